package ttyboard.verilog;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ttyboard.testing.Cli;
import ttyboard.testing.Rig;
import ttyboard.testing.Tools;

class ArchivesTest {
  private static final String TOP =
      "module top(input [15:0] sw, output [15:0] led); reg [15:0] m [0:0]; initial $readmemh(\"m.mem\", m); assign led = m[0]; endmodule";
  private Student student;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    student = new Student(folder);
    student.paths.add(folder.resolve("lab.zip"));
  }

  private static byte[] zip(Charset names, String... namesAndTexts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes, names)) {
      for (int i = 0; i < namesAndTexts.length; i += 2) {
        ZipEntry entry = new ZipEntry(namesAndTexts[i]);
        entry.setTime(0);
        zip.putNextEntry(entry);
        zip.write(namesAndTexts[i + 1].getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, lab/", "UTF-8, lab\\src\\", "GBK, 实验/", "IBM437, übung/"})
  void anArchiveRunsAsItsFolderWould(String names, String folder) throws IOException {
    student.file(
        "lab.zip",
        zip(
            Charset.forName(names),
            folder + "top.v",
            TOP,
            folder + "m.mem",
            "beef",
            "__MACOSX/lab/top.v",
            "module junk(input sw, output led); endmodule"));
    try (Rig rig = student.run()) {
      rig.play("expect leds 0xbeef");
    }
    assertThat(student.folder.toFile().list()).containsExactly("lab.zip");
  }

  @Test
  void aFontIsFoundInsideTheArchive() throws IOException {
    String font = Tools.read(Path.of("demos/verilog-console/font.mem"));
    List<String> entries = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("demos/verilog-console"))) {
      files.forEach(
          file -> entries.addAll(List.of(file.getFileName().toString(), Tools.read(file))));
    }
    // With thinner stems it is no longer the standard font.
    entries.set(entries.indexOf(font), font.replaceAll("\\bc6\\b", "c2"));
    student
        .file("lab.zip", zip(StandardCharsets.UTF_8, entries.toArray(String[]::new)))
        .file("s.script", "type \"HUM\" every 4ms\nexpect text \"HUM\"");
    assertThat(entries).doesNotContain(font);
    assertThat(
            Cli.run(
                    "run",
                    student.paths.get(0),
                    "--headless",
                    "--script",
                    student.folder.resolve("s.script"))
                .err())
        .isEmpty();
  }

  @Test
  void messagesNameFilesByTheArchive() throws IOException {
    student.file("lab.zip", zip(StandardCharsets.UTF_8, "a/top.v", TOP, "m.mem", "0"));
    assertThat(student.check())
        .containsExactly("lab.zip/a/top.v:1: warning: the input sw is never used");
    student.file(
        "lab.zip", zip(StandardCharsets.UTF_8, "a/top.v", "module top(input a)\nendmodule"));
    assertThat(student.refusal()).startsWith("lab.zip/a/top.v:");
  }

  @Test
  void anEntryCannotLeadOutside() throws IOException {
    Path outside = student.folder.resolve("outside.v");
    for (String name :
        List.of(outside.toString(), "../".repeat(12) + outside, "a\\..\\..\\outside.v")) {
      student.file("lab.zip", zip(StandardCharsets.UTF_8, name, TOP));
      assertThat(student.refusal())
          .startsWith("lab.zip: its entry")
          .endsWith("leads outside the archive");
    }
    assertThat(outside).doesNotExist();
  }

  @Test
  void anArchiveThatUnpacksToTooMuchIsRefused() throws IOException {
    byte[] bytes = zip(StandardCharsets.UTF_8, "top.v", TOP);
    // The unpacked size stands 24 bytes into the entry's record in the central directory.
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf("PK\1\2") + 27] = 0x40;
    assertThat(student.file("lab.zip", bytes).refusal())
        .isEqualTo("lab.zip: unpacks to over 512 MB");
  }

  @Test
  void damageGivesTheSameDesignOrAClearError() throws IOException {
    byte[] whole = zip(StandardCharsets.UTF_8, "top.v", TOP, "m.mem", "beef");
    Random random = new Random(7);
    int refused = 0;
    for (int i = 0; i < 200; i++) {
      byte[] bytes =
          Arrays.copyOf(whole, i % 10 == 0 ? random.nextInt(whole.length) + 1 : whole.length);
      bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
      if (student.file("lab.zip", bytes).refusal().equals("no error")) {
        try (Rig rig = student.run()) {
          rig.play("expect leds 0xbeef within 1ms");
        }
      } else {
        refused++;
      }
    }
    assertThat(refused).isBetween(50, 190);
  }
}
