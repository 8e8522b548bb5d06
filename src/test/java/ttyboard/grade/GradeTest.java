package ttyboard.grade;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ttyboard.format.picture.Pictures;
import ttyboard.testing.Cli;
import ttyboard.testing.Tools;

class GradeTest {
  private static final String SCRIPT =
      """
 test "off" 2
 expect leds 0 within 2ms
 test "on" 3
 switches 1
 wait 1ms
 expect leds 0bx1 within 2ms
 """;
  private static final String PORTS =
      "module top(input CLK100MHZ, input [0:0] SW, output [1:0] LED);\n";
  private static final String RIGHT = PORTS + "assign LED = SW; endmodule\n";
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private Tools.Result grade(String script, String submissions, Object... options)
      throws IOException {
    List<Object> words =
        new ArrayList<>(
            List.of("grade", write("lab.script", script), "--csv", folder.resolve("marks.csv")));
    Stream.of(submissions.split(" "))
        .map(name -> folder.resolve("class/" + name))
        .forEach(words::add);
    words.addAll(List.of(options));
    return Cli.run(words.toArray());
  }

  private List<String> rows() {
    return Tools.read(folder.resolve("marks.csv")).lines().skip(1).toList();
  }

  @Test
  void theWorkedLabGivesTheManualsTable() {
    Path lab = Path.of("demos/lab-tally");
    Tools.Result result =
        Cli.run(
            "grade",
            lab.resolve("lab.script"),
            lab.resolve("class/complete"),
            lab.resolve("class/no-limit"),
            lab.resolve("class/no-video"),
            lab.resolve("class/typo"),
            "--out",
            folder,
            "--bounce");
    assertThat(result.status()).as(result.err()).isZero();
    assertThat(Tools.read(Path.of("man/grading.md")).replaceAll("\\s+", " "))
        .contains(result.out().replaceAll("\\s+", " "));
    assertThat(Pictures.read(folder.resolve("complete/bar.png")).pixels()[0]).isZero();
    assertThat(Pictures.read(folder.resolve("no-limit/bar.png")).pixels()[0]).isEqualTo(0x00ff00);
    assertThat(folder.resolve("no-limit/log.txt"))
        .content()
        .contains("== stops at 40\nFAILED", "8 of 10 points");
    assertThat(lab.resolve("bar.png")).doesNotExist();
  }

  @Test
  void oneThatRunsOutOfTimeOrMemoryLosesOnlyItsOwnMarks() throws IOException {
    write("class/right/top.v", RIGHT);
    write(
        "class/slow/top.v",
        PORTS
            + "reg [63:0] r = 1; always @(posedge CLK100MHZ) r <= r * r + 3; assign LED = {^r, 1'b0}; endmodule");
    write(
        "class/large/top.v",
        PORTS
            + "reg [7:0] m [0:30000000]; reg [24:0] a; always @(posedge CLK100MHZ) begin a <= a + 1; m[a] <= m[a + 5] + 1; end assign LED = m[a]; endmodule");
    assertThat(
            grade("test \"long\"\nwait 600min\nexpect leds 0bx0", "slow", "--limit", "1s").status())
        .isZero();
    assertThat(rows())
        .singleElement()
        .asString()
        .startsWith("slow,0,1,0,")
        .contains("ran out of time (--limit 1s)");
    assertThat(grade(SCRIPT, "large right", "--memory", "48m").status()).isZero();
    assertThat(rows())
        .containsExactly(
            "large,0,5,0,0,ran out of memory (--memory 48m) while it was being built",
            "right,5,5,2,3,");
  }

  @Test
  void aSubmissionReadsNothingOutsideItself() throws IOException {
    Path right = write("class/right/top.v", RIGHT);
    Path words = write("class/right/words.mem", "0 1");
    String rom =
        PORTS + "reg [1:0] m [0:1]; initial $readmemh(\"%s\", m); assign LED = m[SW]; endmodule";
    write("class/include/top.v", "`include \"../right/top.v\"");
    write("class/memory/top.v", rom.formatted(words));
    write("class/neighbour/top.v", rom.formatted("D:/labs/right/words.mem"));
    write(
        "class/project/p.xpr",
        "<Project><FileSet Type=\"DesignSrcs\"><File Path=\"$PPRDIR/../right/top.v\"/></FileSet></Project>");
    write("class/lone.v", "`include \"right/top.v\"");
    Files.createSymbolicLink(write("class/link/notes", "").resolveSibling("top.v"), right);
    Files.createSymbolicLink(
        write("class/folder/notes", "").resolveSibling("src"), right.getParent());
    Files.createSymbolicLink(
        write("class/within/code.txt", RIGHT).resolveSibling("top.v"), Path.of("code.txt"));
    String outward = "include memory neighbour project/p.xpr lone.v link folder";
    for (String name : outward.split(" ")) {
      assertThat(
              Cli.run(
                      "run",
                      folder.resolve("class/" + name),
                      "--headless",
                      "--script",
                      write("lab.script", SCRIPT))
                  .status())
          .as(name)
          .isZero();
    }
    assertThat(grade(SCRIPT, outward + " within").status()).isZero();
    assertThat(rows().stream().map(row -> row.split(",")[1]))
        .containsExactly("0", "0", "0", "0", "0", "0", "0", "5");
    assertThat(rows().get(5)).contains("leads out of the submission");
  }

  @Test
  void aMissingPartCostsOnlyTheTestsThatUseIt() throws IOException {
    write("class/right/top.v", RIGHT);
    assertThat(
            grade(
                    "test \"key\"\npress key9\nscreenshot a.png\ntest \"same\"\nexpect screen a.png\n"
                        + SCRIPT,
                    "right")
                .status())
        .isZero();
    assertThat(rows().get(0)).startsWith("right,5,7,0,0,2,3,").contains("no button key9");
  }

  @Test
  void aMissingSignalCostsOnlyItsTest() throws IOException {
    write("class/right/top.v", RIGHT);
    assertThat(
            grade(
                    "test \"gone\"\nexpect signal count 0\ntest \"there\"\nswitches 1\nexpect signal LED 0bx1",
                    "right")
                .status())
        .isZero();
    assertThat(rows().get(0)).startsWith("right,1,2,0,1,").contains("count");
  }

  @Test
  void aZipIsMarkedWithItsOwnFont() throws IOException {
    Path zip = Files.createDirectories(folder.resolve("class")).resolve("console.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip));
        Stream<Path> files = Files.list(Path.of("demos/verilog-console"))) {
      for (Path file : files.toList()) {
        out.putNextEntry(new ZipEntry(file.getFileName().toString()));
        String text = Files.readString(file);
        // The same glyphs a pixel to the right, which the standard font cannot read.
        out.write(
            (file.endsWith("font.mem")
                    ? Pattern.compile("(?m)(?<=^| )\\p{XDigit}{2}(?= |$)")
                        .matcher(text)
                        .replaceAll(row -> "%02x".formatted(Integer.parseInt(row.group(), 16) >> 1))
                    : text)
                .getBytes(UTF_8));
      }
    }
    grade("type \"hello\"\nexpect text \"hello\" within 200ms", "console.zip");
    assertThat(rows()).containsExactly("console.zip,1,1,1,");
  }

  @Test
  void whatNeedsVerilatorIsNotMarked() throws IOException {
    write("class/right/top.v", RIGHT);
    write("class/other/top.v", PORTS + "int q[$]; assign LED = SW; endmodule");
    Tools.Result result = grade(SCRIPT, "other right", "--jobs", 1);
    assertThat(result.status()).isEqualTo(2);
    assertThat(rows().get(0))
        .startsWith("other,,5,,,")
        .contains("not marked: needs --engine verilator");
    assertThat(rows().get(1)).isEqualTo("right,5,5,2,3,");
    Tools.require("verilator", "g++");
    assertThat(grade(SCRIPT, "other", "--engine", "verilator", "--limit", "10min").status())
        .isZero();
    assertThat(rows()).containsExactly("other,5,5,2,3,");
  }

  @Test
  void aProjectFileMayNotShareItsFolder() throws IOException {
    write("class/right/top.v", RIGHT);
    write(
        "class/p.xpr",
        "<Project><FileSet Type=\"DesignSrcs\"><File Path=\"top.v\"/></FileSet></Project>");
    grade(SCRIPT, "p.xpr right");
    assertThat(rows().get(0)).contains("not marked: its folder also holds");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "wait 1ms|--jobs=1|has no check",
        "expect led 1|--jobs=1|did you mean",
        "design shell;expect leds 0|--jobs=1|built-in design",
        "expect screen lab.script|--jobs=1|lab.script",
        "expect leds 0|nobody|no such file",
        "expect leds 0|--jobs=0|--jobs",
        "expect signal a 1|--engine=verilator|only the built-in engine",
        "expect leds 0|--limit=3 frames|wall time",
        "expect leds 0|--memory=5|--memory",
        "expect leds 0|--board=none|board",
        "expect leds 0|--xdc=none.xdc|none.xdc",
        "expect leds 0|--coe=a=none.coe|none.coe",
        "expect leds 0|--bind=a=none|none",
        "expect leds 0|--frame=9Z9|--frame",
        "expect leds 0|--allow-system|--allow-system",
        "expect leds 0|--junit=@/lab.script|already used",
        "expect leds 0|--junit=@/none/x.xml|no such file",
        "expect leds 0|--out=@/class|a folder of its own"
      })
  void theTeachersMistakeMarksNobody(String script, String option, String message)
      throws IOException {
    write("class/right/top.v", RIGHT);
    Tools.Result result =
        grade(script.replace(';', '\n'), "right", option.replace("@", folder.toString()));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(message);
    assertThat(result.out()).isEmpty();
    assertThat(folder.resolve("marks.csv")).doesNotExist();
  }
}
