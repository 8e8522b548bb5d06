package ttyboard.format.rom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static ttyboard.format.Samples.hex;
import static ttyboard.format.Samples.utf8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import ttyboard.format.Samples;
import ttyboard.testing.Tools;

class RomFilesTest {
  private static final String COE =
      "memory_initialization_radix=16;\nmemory_initialization_vector=\n";

  @TempDir Path folder;

  private static Rom read(String name, byte[] bytes) {
    return RomFiles.parse(bytes, Path.of(name), 0, 8).rom();
  }

  private static Rom read(String name, String text) {
    return read(name, utf8(text));
  }

  private static int[] words(Rom rom) {
    return IntStream.range(0, rom.depth()).map(rom::intWord).toArray();
  }

  static List<String> coeForms() {
    return List.of(
        COE + "0a,\nff,\n3;\n",
        COE + "0A FF 03;",
        COE + "a\nff\n3",
        COE + "0a, ff, 03,\n",
        COE + "0a,ff,03,\n\n;",
        COE + "0a; first\n; 12, 34\nff;\n03; 56",
        COE + "0x0a,\t0xff,\t0x03;\032",
        ";3*8\n; see http://example.com/a=b\n" + COE + "0a,ff,03;",
        ";memory_initialization_radix=2;\n" + COE + "0a,ff,03;",
        "MEMORY_INITIALIZATION_RADIX=16;\r\nMEMORY_INITIALIZATION_VECTOR=\r\n0A,FF,03;",
        "memory_initialization_radix  = 2;\n;between\nmemory_initialization_vector = 1010 11111111 11",
        "memory_initialization_radix=10; memory_initialization_vector=10,255,3;",
        "radix=8;\ncoefdata=12,377,3;");
  }

  @ParameterizedTest
  @MethodSource("coeForms")
  void everyFormOfCoe(String text) {
    assertThat(words(read("a.coe", text))).containsExactly(10, 255, 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"GBK", "UTF-16", "x-UTF-16LE-BOM", "UTF-8", "windows-1252"})
  void commentsMayBeInAnyEncoding(String charset) {
    byte[] bytes = ("; 字库 é\n" + COE + "1,2;").getBytes(Charset.forName(charset));
    assertThat(words(read("a.txt", bytes))).containsExactly(1, 2);
  }

  @Test
  void negativeWordsExtendToTheMemorysWidth() {
    Rom rom = read("a.coe", COE.replace("16", "10") + "123,-2,-29");
    assertThat(rom.width()).isEqualTo(8);
    assertThat(rom.word(2)).isEqualTo(-29);
    assertThat(rom.hex(1, 5)).isEqualTo("1e");
    assertThat(rom.hex(2, 32)).isEqualTo("ffffffe3");
    assertThat(rom.hex(1, 72)).isEqualTo("fffffffffffffffffe");
    assertThat(rom.hex(3, 12)).isEqualTo("000");
  }

  @Test
  void wideWordsKeepEveryBit() {
    String wide = "8123456789abcdef".repeat(5);
    Rom rom = read("a.coe", COE + "ffffffff,1," + wide + ",2");
    assertThat(rom.width()).isEqualTo(320);
    assertThat(rom.hex(2, 320)).isEqualTo(wide);
    assertThat(rom.word(0)).isEqualTo(0xffffffffL);
    assertThat(rom.firstWiderThan(32)).isEqualTo(2);
    assertThat(words(rom)).containsExactly(-1, 1, 0x89abcdef, 2);
  }

  @Test
  void readmemHasAddressesCommentsAndUnderscores() {
    Rom rom = read("a.mem", "// top\n@2 de_ad/* 1\n2 */BEEF//3\n@0 1x\n@a\n0007");
    assertThat(words(rom)).containsExactly(0x10, 0, 0xdead, 0xbeef, 0, 0, 0, 0, 0, 0, 7);
    assertThat(rom.width()).isEqualTo(16);
  }

  @ParameterizedTest
  @CsvSource({
    "a.mem,0001_0001,17",
    "a.txt,00010001,17",
    "a.mem,0011,17",
    "a.hex,00000011,17",
    "a.memb,11,3",
    "a.mif,011,3",
    "a.bin,011,3"
  })
  void theNameAndTheDigitsTellBinaryFromHex(String name, String word, int value) {
    assertThat(words(read(name, word + "\n"))).containsExactly(value);
  }

  @Test
  void mifHasRangesAndRuns() {
    Rom rom = read("a.mif", Samples.MIF);
    assertThat(words(rom)).containsExactly(7, 10, -1, 20, 30, 7, 1, 2, 1, 2, 1, 7);
    assertThat(rom.width()).isEqualTo(8);
  }

  @Test
  void rawBinaryIsLittleEndian() {
    byte[] bytes = hex("01 02 03 84 05");
    assertThat(words(read("a.bin", bytes))).containsExactly(1, 2, 3, 0x84, 5);
    assertThat(words(Rom.ofBytes(bytes, 32, "a"))).containsExactly(0x84030201, 5);
    assertThat(Rom.ofBytes(bytes, 40, "a").hex(0, 40)).isEqualTo("0584030201");
  }

  static List<Arguments> faults() {
    return List.of(
        arguments("a.coe", "", "a.coe: is empty"),
        arguments("a.coe", COE + ";", "a.coe: has no words in it"),
        arguments(
            "a.coe", COE + "1,\n2g,", "a.coe:4: expected a number in radix 16, but found '2g'"),
        arguments("a.coe", COE + "1，2", "a.coe:3: expected a number in radix 16, but found '1，2'"),
        arguments("a.coe", "1,2", "a.coe:1: expected 'memory_initialization_radix', but found '1'"),
        arguments("a.coe", COE.replace("16", "12"), "a.coe:1: expected a radix of 2, 8, 10 or 16"),
        arguments(
            "a.coe", COE + "f".repeat(2049), "a.coe:3: a word is wider than the limit of 8192"),
        arguments("a.mem", "1\n@80000000 1", "a.mem:2: an address must be from 0 to ffffff"),
        arguments("a.mem", "@ffffff 1ffffffff", "a.mem: has more than the limit of 8388608 words"),
        arguments("a.mem", "1\n/* 2", "a.mem:2: the comment that opens with /* is never closed"),
        arguments("a.out", "\1\0\0\2", "a.out: is not text; if it is raw binary"),
        arguments("a.mif", Samples.MIF.replace("END;", ""), "a.mif:13: expected 'END'"),
        arguments("a.mif", Samples.MIF.replace("1 : 10", "C : 10"), "a.mif:10: an address must be"),
        arguments(
            "a.mif", Samples.MIF.replace(": 10", ": 256"), "a.mif:10: expected a word that fits"),
        arguments("a.mif", "DEPTH=99999999999;", "a.mif:1: DEPTH must be from 1 to 16777216"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultIsNamedWithItsLine(String name, String text, String message) {
    assertThatThrownBy(() -> read(name, text)).hasMessageStartingWith(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.coe", "a.mif", "a.mem", "a.memb", "a.bin"})
  void whatIsWrittenReadsBack(String name) {
    Rom rom = read("a.hex", "0123456789abcdef01 ff 800000000000000000");
    Path file = folder.resolve(name);
    RomFormat.forWriting(file).write(rom, 72, 4, file);
    Rom back = RomFiles.read(file, 0, 72);
    assertThat(IntStream.range(0, back.depth()).mapToObj(at -> back.word(at).toString(16)))
        .containsExactly("123456789abcdef01", "ff", "800000000000000000", "0");
  }

  @Test
  void icarusReadsOurFilesAndWeReadAsItDoes() throws IOException {
    Tools.require("iverilog", "vvp");
    Path own = Files.writeString(folder.resolve("own.mem"), "@1 a_b/*c*/ 12 // d\n@0 fff\n");
    Rom rom = RomFiles.read(own);
    RomFormat.READMEMH.write(rom, 12, 3, folder.resolve("h.mem"));
    RomFormat.READMEMB.write(rom, 12, 3, folder.resolve("b.memb"));
    Files.writeString(
        folder.resolve("t.v"),
        """
        module t;
          reg [11:0] a[0:2], h[0:2], b[0:2];
          initial begin
            $readmemh("own.mem", a); $readmemh("h.mem", h); $readmemb("b.memb", b);
            $display("%h %h %h", {a[0], a[1], a[2]}, {h[0], h[1], h[2]}, {b[0], b[1], b[2]});
          end
        endmodule
        """);
    ProcessBuilder icarus = new ProcessBuilder("sh", "-c", "iverilog t.v && vvp a.out");
    assertThat(Tools.run(icarus.directory(folder.toFile()), new byte[0]).out())
        .isEqualTo("fff0ab012 fff0ab012 fff0ab012\n");
  }
}
