package ttyboard.verilog;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ttyboard.testing.Rig;

/**
 * The XPM memories. The expected values are what Xilinx's xpm_memory.sv gives for these designs.
 */
class XpmTest {
  private Student student;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    student = new Student(folder).file("words.mem", "a1\nb2\nc3\nd4\n");
  }

  /** Each output's values after eight rising edges, before which {@code n} counts from 0. */
  private List<String> columns(String body, String outputs) {
    student.file(
        "top.v",
        """
        module top(input clk);
          reg [7:0] n = 0;
          always @(posedge clk) n <= n + 1;
          %s
          always @(negedge clk) begin $display("%s", %s); if (n == 8) $finish; end
        endmodule
        """
            .formatted(body, outputs.replaceAll("\\w+,?", "%h"), outputs));
    try (Rig rig = student.run()) {
      List<String[]> rows =
          rig.log().stream()
              .filter(line -> !line.startsWith("note"))
              .map(line -> line.split(" "))
              .toList();
      return IntStream.range(0, rows.get(0).length)
          .mapToObj(
              column -> rows.stream().map(row -> row[column]).collect(Collectors.joining(" ")))
          .toList();
    }
  }

  @Test
  void readOnlyMemories() {
    String body =
        """
        wire [7:0] a, b, c, d, e;
        xpm_memory_sprom #(.MEMORY_SIZE(32), .READ_DATA_WIDTH_A(8), .READ_LATENCY_A(0), .MEMORY_INIT_FILE("words.mem"))
            direct(.clka(clk), .ena(1'b1), .addra(n[1:0]), .douta(a));
        xpm_memory_sprom #(.MEMORY_SIZE(32), .READ_DATA_WIDTH_A(8), .MEMORY_INIT_PARAM("1,2B,c,4d"), .READ_RESET_VALUE_A("E7"))
            listed(.clka(clk), .rsta(n == 5), .ena(1'b1), .regcea(n != 3), .addra(n[1:0]), .douta(b));
        xpm_memory_dprom #(.MEMORY_SIZE(32), .READ_DATA_WIDTH_A(8), .MEMORY_INIT_FILE("words.mem"),
                           .READ_LATENCY_A(1), .READ_RESET_VALUE_A("55"), .READ_LATENCY_B(3))
            both(.clka(clk), .rsta(n == 4), .ena(n != 0 && n != 4), .addra(n[1:0]), .douta(c),
                 .clkb(1'b0), .rstb(1'b0), .enb(n != 2), .regceb(1'b1), .addrb(n[1:0]), .doutb(d));
        xpm_memory_sprom #(.MEMORY_SIZE(32), .READ_DATA_WIDTH_A(8), .READ_LATENCY_A(1), .MEMORY_INIT_FILE("words.mem"),
                           .MEMORY_PRIMITIVE("block"), .RST_MODE_A("ASYNC"))
            cleared(.clka(clk), .rsta(n == 4), .ena(1'b1), .addra(n[1:0]), .douta(e));
        """;
    assertThat(columns(body, "a, b, c, d, e"))
        .containsExactly(
            "b2 c3 d4 a1 b2 c3 d4 a1",
            "00 01 2b 2b 4d e7 2b 0c",
            "55 b2 c3 d4 55 b2 c3 d4",
            "00 00 a1 b2 b2 d4 a1 b2",
            "a1 b2 c3 00 00 b2 c3 d4");
  }

  @Test
  void writeModesAndByteEnables() {
    String body =
        """
        wire [7:0] a, b, c;
        wire [15:0] d;
        `define RAM(MODE) xpm_memory_spram #(.MEMORY_SIZE(32), .WRITE_DATA_WIDTH_A(8), .READ_LATENCY_A(1), .MEMORY_INIT_FILE("words.mem"), .WRITE_MODE_A(MODE))
        `define PORTS .clka(clk), .rsta(1'b0), .ena(n != 2), .wea(n == 1 || n == 2), .addra(n[1:0]), .dina(8'h77)
        `RAM("write_first") through(`PORTS, .douta(a));
        `RAM("read_first") old(`PORTS, .douta(b));
        `RAM("no_change") holds(`PORTS, .douta(c));
        xpm_memory_spram #(.MEMORY_SIZE(32), .WRITE_DATA_WIDTH_A(16), .BYTE_WRITE_WIDTH_A(8), .READ_LATENCY_A(1), .WRITE_MODE_A("write_first"))
            lanes(.clka(clk), .rsta(1'b0), .ena(1'b1), .wea({n == 1, n == 3}), .addra(1'b1), .dina(16'h1234), .douta(d));
        """;
    assertThat(columns(body, "a, b, c, d"))
        .containsExactly(
            "a1 77 77 d4 a1 77 c3 d4",
            "a1 b2 b2 d4 a1 77 c3 d4",
            "a1 a1 a1 d4 a1 77 c3 d4",
            "0000 1200 1200 1234 1234 1234 1234 1234");
  }

  @Test
  void twoPortsOfUnequalWidths() {
    String body =
        """
        wire [15:0] a, b;
        wire [7:0] c;
        xpm_memory_sdpram #(.MEMORY_SIZE(32), .WRITE_DATA_WIDTH_A(8), .READ_DATA_WIDTH_B(16), .READ_LATENCY_B(1),
                            .MEMORY_INIT_FILE("words.mem"), .WRITE_MODE_B("read_first"))
            simple(.clka(clk), .ena(1'b1), .wea(n == 2), .addra(2'd1), .dina(8'h77),
                   .clkb(clk), .rstb(1'b0), .enb(1'b1), .addrb(n[0]), .doutb(a));
        reg slow = 0;
        always @(negedge clk) slow <= n[0];
        xpm_memory_tdpram #(.MEMORY_SIZE(32), .WRITE_DATA_WIDTH_A(16), .WRITE_DATA_WIDTH_B(8), .READ_LATENCY_A(1),
                            .MEMORY_INIT_FILE("words.mem"), .CLOCKING_MODE("independent_clock"), .WRITE_MODE_B("write_first"))
            both(.clka(clk), .rsta(1'b0), .ena(1'b1), .wea(n == 1), .addra(1'b1), .dina(16'h1234), .douta(b),
                 .clkb(slow), .rstb(1'b0), .enb(1'b1), .web(n == 5), .addrb(2'd3), .dinb(8'h99), .doutb(c));
        """;
    assertThat(columns(body, "a, b, c"))
        .containsExactly(
            "b2a1 d4c3 b2a1 d4c3 77a1 d4c3 77a1 d4c3",
            "d4c3 d4c3 1234 1234 1234 9934 9934 9934",
            "00 d4 d4 12 12 99 99 99");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sdpram #(.ECC_MODE(\"both_encode_and_decode\"))|ECC_MODE is not modelled",
        "sprom #(.WAKEUP_TIME(\"use_sleep_pin\"))|WAKEUP_TIME",
        "tdpram #(.MEMORY_PRIMITIVE(\"ultra\"))|UltraRAM is not modelled",
        "spram #(.READ_DATA_WIDTH_A(8))|READ_DATA_WIDTH must equal"
      })
  void whatIsNotModelledIsRefused(String macro, String reason) {
    student.file(
        "top.v", "module top(input clk); xpm_memory_" + macro + " u(.clka(clk)); endmodule");
    assertThat(student.refusal()).startsWith("top.v:1: xpm_memory_").contains(reason);
  }
}
