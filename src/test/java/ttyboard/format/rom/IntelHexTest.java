package ttyboard.format.rom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ttyboard.format.BadInputException;
import ttyboard.format.program.Programs;

/** Intel HEX as Quartus writes it, and records that overlap. */
class IntelHexTest {
  /** Records from pairs such as {@code 1=5678}, an address and its bytes in hex. */
  private static byte[] file(String records) {
    StringBuilder text = new StringBuilder();
    for (String record : records.split(" ", -1)) {
      String[] parts = record.split("=", -1);
      String fields =
          "%02X%04X00%s".formatted(parts[1].length() / 2, Integer.parseInt(parts[0], 16), parts[1]);
      int sum = 0;
      for (byte b : HexFormat.of().parseHex(fields)) {
        sum += b;
      }
      text.append(":%s%02X\n".formatted(fields, -sum & 0xff));
    }
    return (text + ":00000001FF\n").getBytes(StandardCharsets.US_ASCII);
  }

  private static String words(Rom rom) {
    return IntStream.range(0, rom.depth())
        .mapToObj(address -> rom.hex(address, rom.width()))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    0=1234 1=5678 2=9abc                | 1234 5678 9abc
    1=abcdef 0=123456 3=000001          | 123456 abcdef 000000 000001
    0=0102030405 1=060708090a           | 0102030405 060708090a
    0=11112222 2=33334444 4=5555        | 1111 2222 3333 4444 5555
    """)
  void addressesThatCountWordsAreToldByThemselves(String records, String expected) {
    assertThat(Programs.placed(file(records), Path.of("a.hex"))).isFalse();
    assertThat(words(RomFiles.parse(file(records), Path.of("a.hex"), 0, 8).rom()))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    0=1234                | 16 | 1234
    0=1234 3=5678         | 12 | 1234 0000 0000 5678
    0=1234 2=5678 4=9abc  | 16 | 1234 5678 9abc
    0=11112222 2=33334444 | 16 | 1111 2222 3333 4444
    0=0102 2=03           | 8  | 01 02 03
    0=01 1=02             | 16 | 0001 0002
    """)
  void aMemorysWidthSettlesTheRest(String records, int width, String expected) {
    assertThat(words(new IntelHex(file(records), "a.hex").words(width))).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"0=01020304 2=05060708", "0=01 0=02", "0=0102 0=0304 1=0506", "0=01020304 1=05"})
  void recordsThatOverlapAreAnError(String records) {
    assertThatThrownBy(() -> Programs.parse(file(records), Path.of("a.hex")))
        .hasMessageStartingWith("a.hex:2: this record overlaps that of line 1, at address 0x");
  }

  @Property(tries = 300, seed = "3")
  void anyRecordsGiveWordsOrAClearError(@ForAll long seed) {
    Random random = new Random(seed);
    String records =
        IntStream.rangeClosed(0, random.nextInt(4))
            .mapToObj(n -> random.nextInt(9) + "=" + "a5".repeat(random.nextInt(7)))
            .collect(Collectors.joining(" "));
    try {
      Rom rom =
          random.nextBoolean()
              ? new IntelHex(file(records), "a.hex").words(1 + random.nextInt(40))
              : Rom.ofBytes(Programs.parse(file(records), Path.of("a.hex")).image(), 8, "a.hex");
      assertThat(words(rom).split("a5", -1)).hasSameSizeAs(records.split("a5", -1));
    } catch (BadInputException e) {
      assertThat(e).hasMessageStartingWith("a.hex:");
    }
  }
}
