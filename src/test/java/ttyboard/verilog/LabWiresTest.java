package ttyboard.verilog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ttyboard.testing.Cli;
import ttyboard.testing.Tools;

/** The wires of a lab, and the likely causes that a failed check gives. */
class LabWiresTest {
  private Student student;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    student = new Student(folder);
  }

  private Tools.Result run(String ports, String body, String script, String... options) {
    student
        .file("top.v", "module top(input clk, " + ports + ");\n" + body + "\nendmodule")
        .file("s.script", script);
    List<Object> words =
        new ArrayList<>(
            List.of(
                "run",
                student.folder,
                "--headless",
                "--script",
                student.folder.resolve("s.script")));
    words.addAll(List.of(options));
    return Cli.run(words.toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "5N1, none",
    "5O2, odd",
    "6E1, even",
    "6N2, none",
    "7E1, even",
    "7O1, odd",
    "7N2, none",
    "8E1, even",
    "8O2, odd",
    "8N2, none",
    "8N1, none"
  })
  void sigrokDecodesEachFrame(String frame, String parity) {
    Tools.require("sigrok-cli");
    String dump = student.folder.resolve("d.vcd").toString();
    String bytes = "\\x00\\x1f\\x15\\x07\\x01";
    assertThat(
            run(
                    "input RsRx, output RsTx",
                    "assign RsTx = RsRx;",
                    "send \"%s\"\nexpect serial \"%1$s\"\nwait 5ms".formatted(bytes),
                    "--baud",
                    "9600",
                    "--frame",
                    frame,
                    "--vcd",
                    dump)
                .status())
        .isZero();
    String decoder =
        "uart:rx=uart_rx:baudrate=9600:data_bits=%s:parity=%s".formatted(frame.charAt(0), parity);
    List<String> lines =
        Tools.run(
                "sigrok-cli",
                "-I",
                "vcd:downsample=1000",
                "-i",
                dump,
                "-P",
                decoder,
                "--protocol-decoder-samplenum",
                "-A",
                "uart=rx-data:rx-parity-err:rx-warnings")
            .out()
            .lines()
            .toList();
    assertThat(lines)
        .map(line -> line.substring(line.indexOf(": ") + 2))
        .containsExactly("00", "1F", "15", "07", "01");
    int bits = 1 + frame.charAt(0) - '0' + (parity.equals("none") ? 0 : 1) + frame.charAt(2) - '0';
    assertThat(
            Double.parseDouble(lines.get(1).split("-")[0])
                - Double.parseDouble(lines.get(0).split("-")[0]))
        .isCloseTo(bits * 1e6 / 9600, within(3.0));
  }

  @Test
  void contactsBounceOnlyWhenAskedAndAlikeInEveryRun() {
    String ports = "input btnC, input [15:0] sw, output reg [15:0] led = 0";
    String body =
        "reg [1:0] was = 0; always @(posedge clk) begin was <= {sw[3], btnC}; led <= led + (btnC > was[0]) + 256 * (sw[3] > was[1]); end";
    String script = "press center\nswitch 3 on\nwait 50ms\nprint leds";
    assertThat(run(ports, body, script).out()).isEqualTo("0x0101\n");
    String bounced = run(ports, body, script, "--bounce").out();
    assertThat(bounced)
        .matches("0x0[2-9a-f]0[2-9a-f]\n")
        .isEqualTo(run(ports, body, script, "--bounce").out());
  }

  @ParameterizedTest
  @CsvSource({"keyboard, 0x00aa", "mouse, 0xaa00"})
  void aDeviceThatIsPluggedInSendsItsSelfTest(String device, String bytes) {
    String body =
        "reg [21:0] bits = 0; always @(negedge PS2Clk) bits <= {PS2Data, bits[21:1]}; assign led = {bits[8:1], bits[19:12]};";
    assertThat(
            run(
                    "input PS2Clk, PS2Data, output [15:0] led",
                    body,
                    "wait 1s\nexpect leds 0\nplug " + device + "\nexpect leds " + bytes,
                    "--ps2",
                    device)
                .status())
        .isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
21 | ~(4'b1 << i) | ~shape                  | scanned at 12 Hz
16 | 4'b1 << i    | ~shape                  | anodes seem to be inverted
16 | ~(4'b1 << i) | shape                   | segments seem to be inverted
16 | ~(4'b1 << i) | ~{<<{shape}}            | segments seem to be in reverse order
""")
  void wrongDigitsGetTheirCause(int bit, String anodes, String segments, String cause) {
    student.file(
        "x.sv",
"""
module scan(input clk, output [3:0] an, output [6:0] seg);
  reg [23:0] n = 0; always @(posedge clk) n <= n + 1;
  wire [1:0] i = n[%d +: 2];
  wire [6:0] shape = i == 3 ? 7'h06 : i == 2 ? 7'h5b : i == 1 ? 7'h4f : 7'h66;
  assign an = %s, seg = %s;
endmodule
"""
            .formatted(
                bit,
                anodes,
                segments.replace(
                    "{<<{shape}}",
                    "{shape[0], shape[1], shape[2], shape[3], shape[4], shape[5], shape[6]}")));
    assertThat(
            run(
                    "output [3:0] an, output [6:0] seg",
                    "scan u(clk, an, seg);",
                    "expect digits \"1234\" within 300ms")
                .err())
        .contains(cause);
  }

  @Test
  void otherFailuresGetTheirCause() {
    assertThat(run("output [3:0] led", "assign led = 0;", "expect leds 0x10 within 1ms").err())
        .contains("no port is bound to LED 4");
    assertThat(run("output [3:0] led", "assign led = 0;", "expect serial \"a\" within 1ms").err())
        .contains("no port is bound to uart_tx");
    assertThat(
            run(
                    "input RsRx, output [3:0] led",
                    "assign led = !RsRx;",
                    "send \"a\"\nexpect leds 8 within 1ms")
                .err())
        .contains("115200 baud, 8N1", "--baud");
    assertThat(
            run(
                    "input btnC, output reg led",
                    "wire rst = btnC; always @(posedge clk) if (rst) led <= 1;",
                    "expect leds 1 within 1ms")
                .err())
        .contains("--start-reset");
  }

  @Test
  void aDesignThatSendsParityIsToldFromACableThatExpectsNone() {
    // "abcd" in 7E1, back to back at 115200 baud.
    String body =
        "reg [9:0] t = 0; reg [243:0] bits = {4'hf, 10'b1_1_1100100_0, 10'b1_0_1100011_0, 10'b1_1_1100010_0, 10'b1_1_1100001_0, ~200'b0};"
            + "always @(posedge clk) begin t <= t == 867 ? 0 : t + 1; if (t == 0) bits <= {1'b1, bits[243:1]}; end assign RsTx = bits[0];";
    assertThat(run("output RsTx", body, "expect serial \"abcd\" within 5ms").err())
        .contains("--frame 7E1");
    assertThat(
            run("output RsTx", body, "expect serial \"abcd\" within 5ms", "--frame", "7E1")
                .status())
        .isZero();
  }
}
