package ttyboard.verilog.compile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ttyboard.verilog.Netlists;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Node;

/**
 * Each pass takes hold of the kind of design that it is for. {@link MachineTest} holds that none
 * changes a result.
 */
class PassesTest {
  private static final String RASTER =
      """
      module top(input clk, input [7:0] in, output sync, output reg [7:0] color);
        reg [9:0] x;
        always @(posedge %s) x <= x == 799 ? 0 : x + 1;
        %s
      endmodule
      """;

  private static Passes of(String clock, String body) {
    return new Passes(
        Netlists.of(RASTER.formatted(clock, body)),
        Map.of("clk", new Wave(100_000_000, 5000)),
        EnumSet.allOf(FastPath.class),
        PixelPrograms.VIDEO);
  }

  private static List<String> names(Collection<Node> stores) {
    return stores.stream().map(node -> node.store().name().replaceAll(".*\\.", "")).toList();
  }

  @Test
  void aDelayLineOfSyncAndColourIsLeftOutButForTheSync() {
    Passes design =
        of(
            "clk",
            """
            reg [8:0] line [0:2];
            always @(posedge clk) line[0] <= {x < 96, x[7:0] * in};
            for (genvar i = 1; i < 3; i = i + 1) always @(posedge clk) line[i] <= line[i - 1];
            always @(posedge clk) color <= line[2][7:0];
            assign sync = line[2][8];
            """);
    assertThat(design.netlist.blocks()).isEmpty();
    assertThat(
            design.netlist.registers().stream()
                .map(Netlist.Register::node)
                .filter(node -> !design.paint.contains(node)))
        .map(Node::width)
        .containsExactlyInAnyOrder(10, 1, 1, 1);
  }

  @Test
  void aSpritesAddressAndItsLatchRunOnlyWhereTheyAreRead() {
    Passes design =
        of(
            "clk",
            """
            reg [6:0] address;
            reg [7:0] pixel;
            always @(posedge clk) address <= x - in;
            always @* if (address < 100) pixel = address * 3;
            always @(posedge clk) color <= x >= in && x < in + 100 ? pixel : 0;
            assign sync = x < 96;
            """);
    assertThat(names(design.replaced.keySet())).contains("address", "pixel");
    assertThat(design.netlist.feedbacks()).isEmpty();
  }

  @Test
  void soDoPicturesWithGapsAndALatchThatPlacesThem() {
    Passes design =
        of(
            "clk",
            """
            reg [2:0] left, moved;
            reg [7:0] a, b;
            wire [2:0] column = x - left;
            always @(posedge clk) moved <= in;
            always @* if (moved != 0) left = moved;
            always @* case (column) 0, 1: a = 3; 3: a = 5; 6: a = 9; endcase
            always @* case (column) 0, 2: b = 4; 4: b = 6; 7: b = 8; endcase
            always @(posedge clk) color <= x < 100 ? a : b;
            assign sync = x < 96;
            """);
    assertThat(names(design.replaced.keySet())).contains("a", "b").doesNotContain("left");
  }

  @ParameterizedTest
  @CsvSource({"timer + !timer[4], 32", "timer + 1, 0", "in[0] ? 0 : timer + !timer[4], 0"})
  void aGateThatOpensForGoodGivesAClockThatStartsThen(String next, long firstEdge) {
    Passes design =
        of(
            "(clk & open)",
            """
            reg [4:0] timer;
            reg open;
            always @(posedge clk) timer <= %s;
            always @* if (!clk) open = timer[4];
            assign sync = x < 96;
            """
                .formatted(next));
    assertThat(design.clocks).map(clock -> clock.wave().first()).containsExactly(firstEdge);
  }

  @Test
  void aDelayedCounterIsKeptAsADistance() {
    assertThat(
            names(
                of(
                        "clk",
                        "reg [9:0] a, b; always @(posedge clk) {a, b} <= {x, a}; assign sync = b < 96;")
                    .replaced
                    .keySet()))
        .containsExactlyInAnyOrder("a", "b");
  }

  @Test
  void aResetThatEndsSoonAfterPowerOnIsNotTakenToLast() {
    Passes design =
        new Passes(
            Netlists.of(
                """
                module top(input clk, output sync, output reg [7:0] color);
                  reg [19:0] timer;
                  reg [9:0] x;
                  wire ready = timer == 999_999;
                  always @(posedge clk) if (!ready) timer <= timer + 1;
                  always @(posedge clk) x <= !ready ? 0 : x == 799 ? 0 : x + 1;
                  always @(posedge clk) color <= x * x;
                  assign sync = x < 96;
                endmodule
                """),
            Map.of("clk", new Wave(100_000_000, 0)),
            Set.of(),
            PixelPrograms.VIDEO);
    assertThat(
            names(
                design.graph.nodes.stream()
                    .filter(node -> Enables.isBusyStore(node, design.rates))
                    .toList()))
        .contains("x", "color");
  }

  @Test
  void aChainOfDividersComesFromATable() {
    Passes design =
        of(
            "quarter",
            "reg half, quarter; always @(posedge clk) half <= !half; always @(posedge half) quarter <= !quarter; assign sync = x < 96;");
    assertThat(names(design.dividers.keySet())).containsExactlyInAnyOrder("half", "quarter");
    assertThat(design.clocks.get(0).divided().period()).isEqualTo(4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "reg [1:0] phase; always @(posedge clk) phase <= phase + 1; wire tick = phase == 0;",
        "reg [15:0] phase; reg tick; always @(posedge clk) {tick, phase} <= phase + 16'h4000;"
      })
  void theTickOfAPixelComesFromATable(String divider) {
    Passes design =
        of("clk", divider + "always @(posedge clk) if (tick) color <= x; assign sync = x < 96;");
    assertThat(names(design.replaced.keySet())).contains("phase");
    assertThat(design.clocks.get(0).divided().pulses())
        .singleElement()
        .matches(pulse -> pulse.round() == 0 && Long.bitCount(pulse.cycles()) == 1);
  }

  @ParameterizedTest
  @CsvSource({
    "posedge clk, 1, phase == 0",
    "posedge clk or posedge in[0], 1, phase == 0",
    "posedge clk or posedge in[0], 25, phase[1:0] == 3"
  })
  void soDoesOneWithAResetAsAnEnableAndAsAClock(String edges, int top, String tick) {
    Passes design =
        of(
            "tick",
            """
            reg [%d:0] phase;
            wire tick = %s;
            always @(%s) if (in[0]) phase <= 0; else phase <= phase + 1;
            always @(%3$s) if (in[0]) color <= 0; else if (tick) color <= x;
            assign sync = x < 96;
            """
                .formatted(top, tick, edges));
    assertThat(names(design.replaced.keySet())).contains("phase");
    assertThat(design.clocks.get(0).divided().pulses())
        .allMatch(Dividers.Pulse::isSteered)
        .map(Dividers.Pulse::round)
        .containsExactlyInAnyOrder(0, 1);
  }

  @ParameterizedTest
  @CsvSource({"in, true", "count, false"})
  void besideAnotherClockADividerGoesOnlyIfItsLogicIsApartFromThat(String read, boolean goes) {
    Passes design =
        new Passes(
            Netlists.of(
                """
                module top(input clk, other, input [7:0] in, output reg [7:0] seen, count);
                  reg half;
                  always @(posedge clk) half <= !half;
                  always @(posedge other) count <= count + 1;
                  always @(posedge half) seen <= %s;
                endmodule
                """
                    .formatted(read)),
            Map.of("clk", new Wave(100_000_000, 0), "other", new Wave(65_000_000, 0)),
            EnumSet.allOf(FastPath.class),
            null);
    assertThat(names(design.dividers.keySet()).contains("half")).isEqualTo(goes);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "{r[14:0], r[15] ^ r[13] ^ r[12] ^ r[10]}; if (in[1]) color <= r; true",
        "r[0] ? r >> 1 ^ 16'hb400 : r >> 1; if (in[1]) color <= r; true",
        "{r[14:0], r[15] ^ r[13]}; color <= r; false",
        "{r[14:0], r[15] ^ r[13] & r[2]}; if (in[1]) color <= r; false"
      })
  void aRandomRegisterThatIsLinearAndSeldomReadIsNotStepped(String step, String use, boolean goes) {
    Passes design =
        of(
            "clk",
            "reg [15:0] r; always @(posedge clk) begin r <= in[0] ? 1 : %s; %s; end assign sync = x < 96;"
                .formatted(step, use));
    assertThat(names(design.replaced.keySet()).contains("r")).isEqualTo(goes);
  }

  @Test
  void norIsOneBehindAClockGate() {
    Passes design =
        new Passes(
            Netlists.of(TimingPrograms.gatedRandomRegister(0)),
            Map.of("clk", new Wave(100_000_000, 0), "other", new Wave(65_000_000, 0)),
            EnumSet.allOf(FastPath.class),
            null);
    assertThat(names(design.replaced.keySet())).contains("r");
  }

  @Test
  void aColourOnThePixelsEnableAsItsClockIsLeftOut() {
    Netlist netlist =
        Netlists.of(
            """
            module top(input clk, output sync, output reg [7:0] color);
              reg [1:0] phase;
              reg [9:0] x;
              wire tick = phase == 0;
              always @(posedge clk) begin phase <= phase + 1; if (tick) x <= x == 799 ? 0 : x + 1; end
              always @(posedge tick) color <= x * x;
              assign sync = x < 96;
            endmodule
            """);
    assertThat(
            names(
                new Passes(
                        netlist,
                        Map.of("clk", new Wave(100_000_000, 0)),
                        Set.of(),
                        PixelPrograms.VIDEO)
                    .paint))
        .containsExactly("color");
  }
}
