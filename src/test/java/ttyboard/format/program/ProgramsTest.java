package ttyboard.format.program;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ttyboard.design.soc.Toolchain;
import ttyboard.format.BadInputException;
import ttyboard.testing.Tools;

class ProgramsTest {
  /** li a0, 42; ret */
  private static final byte[] CODE = HexFormat.of().parseHex("1305a00267800000");

  private static final String INTEL_HEX =
      ":0200000480007A\n:080100001305A0026780000056\n:040000058000010472\n:00000001FF\n";

  private static Program parse(String name, String text) {
    return Programs.parse(text.replace("~", "\n").getBytes(UTF_8), Path.of(name));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rars.txt    | 02a00513~00008067~
          rars        | 00000010101000000000010100010011~00000000000000001000000001100111~
          rars.hex    | :0400000002A0051342~:040004000000806711~:00000001FF~
          quartus.hex | :0400000002A0051342~:040001000000806714~:00000001FF~
          bytes.mem   | 13 05 A0 02 67 80 00 00
          halves.mem  | 0513 02a0 8067 0000
          wide.mem    | 0000806702a00513
          words.coe   | memory_initialization_radix=16;~memory_initialization_vector=2a00513,8067;
          """)
  void imagesAreLittleEndianAndHaveNoAddress(String name, String text) {
    Program program = parse(name, text);
    assertThat(program.image()).isEqualTo(CODE);
    assertThat(program.placed()).isFalse();
  }

  @Test
  void rawBinaryIsTakenAsItIs() {
    assertThat(Programs.parse(CODE, Path.of("a.bin")).image()).isEqualTo(CODE);
  }

  @Test
  void intelHexHasAnAddressAndAnEntryInAnyEncoding() {
    byte[] saved = ("\n" + INTEL_HEX.toLowerCase()).replace("\n", " \r\n").getBytes(UTF_16);
    Program program = Programs.parse(saved, Path.of("a.txt"));
    assertThat(program.image()).isEqualTo(CODE);
    assertThat(program.start()).isEqualTo(0x8000_0100L);
    assertThat(program.entry()).isEqualTo(0x8000_0104L);
  }

  @Test
  void intelHexSegmentAddressesAreParagraphs() {
    Program program = parse("a.hex", ":020000021234B6~:0100010055A9~:010004006695~:00000001FF");
    assertThat(program.start()).isEqualTo(0x12341);
    assertThat(program.image()).containsExactly(0x55, 0, 0, 0x66);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.hex | :0100010055A9~:0100010055AA | a.hex:2: the checksum is AA, not A9
          a.hex | :0100010055A9~              | a.hex:1: ends without the record :00000001FF
          a.hex | :0100010055A9~:0200010055A8 | a.hex:2: the record is not as long as
          a.hex | :0100010055A9~hello         | a.hex:2: is not an Intel HEX record
          a.hex | :00000009F7                 | a.hex:1: there is no record of type 9
          a.hex | :00000001FF                 | a.hex: has no data
          a.S   | li a0, 1                    | a.S: is source code
          a.elf | 00000013                    | a.elf: is not an ELF file
          a.mem | 000000000000000000000013    | a.mem: has words of 96 bits
          """)
  void saysWhereAFileIsWrong(String name, String text, String message) {
    assertThatThrownBy(() -> parse(name, text))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void anElfGivesItsSegmentsEntryAndTohost() {
    Program program = Programs.parse(elf(), Path.of("a.out"));
    assertThat(program.image()).isEqualTo(CODE);
    assertThat(program.start()).isEqualTo(0x8000_0000L);
    assertThat(program.segments().get(0).size()).isEqualTo(64);
    assertThat(program.entry()).isEqualTo(0x8000_0004L);
    assertThat(program.toHost()).hasValue(0x8000_0020L);
  }

  @Test
  void anElfNeedsNoSections() {
    byte[] bare = elf();
    bare[48] = 0;
    assertThat(Programs.parse(bare, Path.of("a.out")).image()).isEqualTo(CODE);
  }

  @ParameterizedTest
  @CsvSource({"-march=rv32i, -mabi=ilp32", "-march=rv64i, -mabi=lp64"})
  void anElfAndItsHexHaveTheImageThatObjcopyMakes(String march, String mabi, @TempDir Path folder)
      throws IOException {
    Path source =
        Files.writeString(folder.resolve("a.s"), "_start: nop; .data; .word 7; .bss; .zero 9\n");
    Path elf = Toolchain.gcc(folder.resolve("a.elf"), march, mabi, "-Wl,-Ttext=0x80000000", source);
    for (String format : new String[] {"binary", "ihex"}) {
      Tools.run(Toolchain.OBJCOPY, "-O", format, elf.toString(), folder.resolve(format).toString());
    }
    byte[] image = Files.readAllBytes(folder.resolve("binary"));
    assertThat(Programs.read(elf).image()).isEqualTo(image);
    assertThat(Programs.read(folder.resolve("ihex")).image()).isEqualTo(image);
    Path object = Toolchain.gcc(folder.resolve("a.o"), "-c", march, mabi, source);
    assertThatThrownBy(() -> Programs.read(object)).hasMessageContaining("is an object file");
  }

  @Property(seed = "4", tries = 3000)
  void aDamagedFileIsReadOrRefusedByName(@ForAll long seed, @ForAll boolean isElf) {
    Random random = new Random(seed);
    byte[] bytes = isElf ? elf() : INTEL_HEX.getBytes(UTF_8);
    for (int i = random.nextInt(4); i >= 0; i--) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
    }
    int length = random.nextInt(4) == 0 ? random.nextInt(bytes.length) : bytes.length;
    try {
      assertThat(Programs.parse(Arrays.copyOf(bytes, length), Path.of("f")).image()).isNotEmpty();
    } catch (BadInputException e) {
      assertThat(e).hasMessageStartingWith("f:");
    }
  }

  /** Laid out from the ELF specification: header, segment, code, symbol, names, two sections. */
  private static byte[] elf() {
    ByteBuffer file = ByteBuffer.allocate(196).order(ByteOrder.LITTLE_ENDIAN);
    words(file, 0x464c457f, 0x010101, 0, 0, 243 << 16 | 2, 1, 0x80000004, 52, 116, 0);
    words(file, 32 << 16 | 52, 40 << 16 | 1, 1 << 16 | 2);
    words(file, 1, 84, 0x1000, 0x80000000, CODE.length, 64, 7, 4);
    file.put(CODE);
    words(file, 1, 0x80000020, 8, 1 << 16);
    file.put("\0tohost\0".getBytes(UTF_8));
    words(file, 0, 2, 0, 0, 92, 16, 1, 0, 4, 16);
    words(file, 0, 3, 0, 0, 108, 8, 0, 0, 1, 0);
    return file.array();
  }

  private static void words(ByteBuffer file, int... words) {
    Arrays.stream(words).forEach(file::putInt);
  }
}
