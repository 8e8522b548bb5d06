package ttyboard.verilog;

import static org.assertj.core.api.Assertions.assertThat;
import static ttyboard.verilog.Student.xdc;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ttyboard.verilog.pins.Group;

/** The reasons that are given for a blank screen. */
class BlankScreenCausesTest {
  private Student student;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    student = new Student(folder);
  }

  private static final String COUNTER =
      """
      module counter(input c, input clear, output reg q);
        always @(posedge c) begin if (clear == 1'b1) q <= 0; else q <= !q; end
      endmodule
      """;

  private String trouble(String ports, String body, String pins, long inputs) {
    student.file("top.v", "module top(" + ports + ");" + body + "endmodule\n" + COUNTER);
    student.file("pins.xdc", xdc(pins)).top = "top";
    return student.assemble().bitstream(List.of(), Set.of()).causes().given(inputs, false, false);
  }

  @Test
  void aResetOnASwitchIsFollowedThroughInvertersAndSynchronisers() {
    String ports = "input c, input [1:0] s, output q";
    String body = "reg r; always @(posedge c) r <= ~s[1]; counter u(.c(c), .clear(r), .q(q));";
    assertThat(trouble(ports, body, "c=E3 s[1]=V10", 0))
        .isEqualTo("reset held: s[1] is low while switch 15 is off; turn it on");
    assertThat(trouble(ports, body, "c=E3 s[1]=V10", 0x8000)).isEmpty();
  }

  @Test
  void aResetOfTheWrongPolarityIsExplained() {
    long idle = Group.RESET_N.input(1);
    assertThat(trouble("input c, r, output q", "counter u(c, r, q);", "c=E3 r=C12", idle))
        .contains("reset held: r is high", "active low");
    assertThat(trouble("input c, r, output q", "counter u(c, !r, q);", "c=E3 r=C12", idle))
        .isEmpty();
    assertThat(trouble("input c, r, output q", "counter u(c, !r, q);", "c=E3 r=N17", idle))
        .contains("center button is not pressed");
  }

  @Test
  void anEnableIsNoReset() {
    String body = "reg q; always @(posedge c) if (!go) q <= 0;";
    assertThat(trouble("input c, go", body, "c=E3 go=J15", 0)).isEmpty();
  }

  @Test
  void aLooseClockAndLooseVideoAreNamed() {
    assertThat(trouble("input sys_clk, output q", "", "q=H17", 0))
        .isEqualTo("no clock bound (sys_clk is loose): put a port on pin E3 in the constraints");
    assertThat(trouble("input c, output hsync, vsync", "", "c=E3 hsync=B11", 0))
        .isEqualTo("VGA ports not bound: put a port on pin B12 in the constraints");
    assertThat(trouble("input a, output q", "", "a=J15 q=H17", 0)).isEmpty();
  }
}
