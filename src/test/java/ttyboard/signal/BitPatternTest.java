package ttyboard.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BitPatternTest {
  @ParameterizedTest
  @CsvSource({
    "0b10xx, 8 9 10 11",
    "0b1x0X, 8 9 12 13",
    "0xx3, 3 19 35 51",
    "0x1_x, 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31",
    "12, 12",
    "0x0c, 12",
    "0bx, 0 1"
  })
  void matchesTheseValuesBelow64(String word, String values) {
    BitPattern pattern = BitPattern.parse(word);
    assertThat(
            IntStream.range(0, 64)
                .filter(value -> pattern.matches(BigInteger.valueOf(value)))
                .mapToObj(String::valueOf))
        .containsExactly(values.split(" "));
  }

  @Test
  void hasAnyWidth() {
    BitPattern pattern = BitPattern.parse("0x1" + "x".repeat(50));
    assertThat(pattern.width()).isEqualTo(201);
    assertThat(pattern.matches(BigInteger.ONE.shiftLeft(200).add(BigInteger.TEN))).isTrue();
    assertThat(pattern.matches(BigInteger.ONE.shiftLeft(199))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "x", "1x", "0x", "0b_", "0b12", "-1", "0xg"})
  void otherWordsAreNone(String word) {
    assertThat(BitPattern.parse(word)).isNull();
  }
}
