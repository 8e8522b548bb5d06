package ttyboard.verilog;

import static org.assertj.core.api.Assertions.assertThat;
import static ttyboard.verilog.Student.xdc;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ttyboard.verilog.pins.Group;
import ttyboard.verilog.pins.Pad;
import ttyboard.verilog.pins.PortBit;
import ttyboard.verilog.pins.Wiring;

/** Binding ports to the board. The pins are those of Digilent's master files. */
class WiringTest {
  private Student student;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    student = new Student(folder);
  }

  private Pad pad(String port, int index) {
    return student.pads().get(new PortBit(port, index));
  }

  private void design(String ports, String pins) {
    student.file("top.v", "module top #(parameter N = 3) (" + ports + "); endmodule");
    student.file("pins.xdc", pins.isEmpty() ? "" : xdc(pins));
  }

  @ParameterizedTest
  @CsvSource({"nexys4ddr, c=E3 a=L16 b=K15", "nexys4, c=E3 a=U8 b=V9", "basys3, c=W5 a=V16 b=E19"})
  void theBoardIsToldFromThePins(String board, String pins) {
    design("input c, a, output b", pins);
    assertThat(student.assemble().wiring.board().name()).isEqualTo(board);
    assertThat(pad("c", -1)).isEqualTo(new Pad(Group.CLK, 0));
    assertThat(pad("a", -1)).isEqualTo(new Pad(Group.SW, 1));
    assertThat(pad("b", -1)).isEqualTo(new Pad(Group.LED, 1));
  }

  @Test
  void theClockPinOutweighsPmodsThatLookLikeAnotherBoard() {
    design("input c, output x, y, z", "c=W5 x=K3 y=L3 z=M2");
    assertThat(student.assemble().wiring.board().name()).isEqualTo("basys3");
  }

  @Test
  void optionsOverride() {
    design("input a", "a=U8");
    assertThat(pad("a", -1)).isEqualTo(new Pad(Group.SW, 9));
    student.board = "Nexys4";
    assertThat(pad("a", -1)).isEqualTo(new Pad(Group.SW, 1));
    student.file("other.txt", xdc("a=U9")).xdcs.add(student.folder.resolve("other.txt"));
    assertThat(pad("a", -1)).isEqualTo(new Pad(Group.SW, 0));
    student.board = "basis3";
    assertThat(student.refusal()).contains("did you mean 'basys3'?");
  }

  @Test
  void pinsCountAndNamesDoNot() {
    design(
        "input [2**N/2-1:1] sw, output [0:$clog2(N)] led",
        "sw[1]=N17 sw[3]=C12 sw[4]=J15 led[2]=T10 ghost=H17");
    assertThat(student.pads())
        .containsOnly(
            Map.entry(new PortBit("sw", 1), new Pad(Group.BTN, 0)),
            Map.entry(new PortBit("sw", 3), new Pad(Group.RESET_N, 0)),
            Map.entry(new PortBit("led", 2), new Pad(Group.SEG, 0)));
  }

  @Test
  void withNoConstraintsTheMasterNamesBindAndTheRestAreListed() {
    design(
        "input CLK100MHZ, btnU, input [1:0] SW, input extra, output CG, output [3:0] vgaRed, output odd",
        "");
    assertThat(pad("CLK100MHZ", -1)).isEqualTo(new Pad(Group.CLK, 0));
    assertThat(pad("btnU", -1)).isEqualTo(new Pad(Group.BTN, 1));
    assertThat(pad("SW", 1)).isEqualTo(new Pad(Group.SW, 1));
    assertThat(pad("CG", -1)).isEqualTo(new Pad(Group.SEG, 6));
    assertThat(pad("vgaRed", 3)).isEqualTo(new Pad(Group.VGA_R, 3));
    assertThat(student.assemble().notes).singleElement().asString().endsWith(": extra, odd");
  }

  @Test
  void aUartOnAPmodGetsOneNoteAndCanBeMoved() {
    design("input c, rx, output tx", "c=E3 rx=C17 tx=D18");
    assertThat(student.assemble().notes)
        .singleElement()
        .asString()
        .contains("not modelled", "rx, tx");
    student.binds.putAll(Map.of("rx", "uart_rx", "tx", "uart_tx"));
    assertThat(pad("tx", -1)).isEqualTo(new Pad(Group.UART_TX, 0));
    assertThat(student.assemble().notes).isEmpty();
    student.binds.put("rx", "uart_r");
    assertThat(student.refusal()).contains("did you mean 'uart_rx'?");
  }

  @Test
  void swappedUartPinsAreNoticed() {
    design("input rx, output tx", "rx=D4 tx=C4");
    assertThat(student.assemble().notes).hasSize(2).allMatch(note -> note.endsWith("swapped?"));
  }

  @Test
  void ofRivalConstraintsTheBestFitIsUsed() {
    design("input c, a, output b", "c=W5 a=V16 b=E19");
    student.file("master.xdc", xdc("c=E3 SW[0]=J15"));
    Wiring wiring = student.assemble().wiring;
    assertThat(wiring.board().name()).isEqualTo("basys3");
    assertThat(student.pads()).hasSize(3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "set_property PACKAGE_PIN K15 [get_ports x[1]]",
        "set_property PACKAGE_PIN K15 [get_ports {x[1]}]",
        "set_property PACKAGE_PIN K15 [get_ports \"x[1]\"]",
        "\tset_property package_pin k15 [ get_ports { x[1] } ]\t\r\n",
        "set_property -dict { PACKAGE_PIN K15   IOSTANDARD LVCMOS33 } [get_ports { x[1] }]; #IO_L24P Sch=led[1]",
        "set_property -dict {IOSTANDARD LVCMOS33 PACKAGE_PIN K15} [get_ports x[1]] // note",
        "set_property -dict {\n  PACKAGE_PIN K15\n} \\\n  [get_ports x[1]]",
        "set_property LOC K15 [get_ports x[1]]",
        "set_property LOC K15 [get_cells {x_OBUF[1]_inst}]",
        "set_property PACKAGE_PIN H17 [get_ports x[1]]; set_property PACKAGE_PIN K15 [get_ports x[1]]"
      })
  void everyFormOfConstraintIsRead(String line) {
    design("output [1:0] x", "");
    student.file(
        "pins.xdc",
        """
        // stray { comment
        #set_property PACKAGE_PIN H17 [get_ports x[0]]
        create_clock -name c -waveform {0 5} -period 10.00 -add [get_ports clk]
        set_property IOSTANDARD LVCMOS33 [get_ports {x[*]}]
        set_property CFGBVS VCCO [current_design]
        set_property CLOCK_DEDICATED_ROUTE FALSE [get_nets k_IBUF]
        set_property LOC SLICE_X0Y0 [get_cells x_reg]
        set_false_path -from [get_clocks c]
        """
            + line);
    assertThat(student.pads()).containsOnly(Map.entry(new PortBit("x", 1), new Pad(Group.LED, 1)));
    assertThat(student.assemble().notes).containsExactly("no pin in the constraints: part of x");
  }

  @Test
  void aSpoiltConstraintIsNotedAndTheNextIsRead() {
    design("output a, b", "");
    student.file("pins.xdc", "set_property PACKAGE_PIN H17 [get_ports {a}\n" + xdc("b=K15"));
    assertThat(pad("b", -1)).isEqualTo(new Pad(Group.LED, 1));
    assertThat(student.assemble().notes.get(0))
        .endsWith("pins.xdc:1: cannot read the pin on this line");
  }
}
