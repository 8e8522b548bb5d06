package ttyboard.signal;

import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number of any width, in which some bits may not matter.
 *
 * @param value has zeros where the bits do not matter
 * @param ignored has ones there
 */
public record BitPattern(BigInteger value, BigInteger ignored) {
  private static final Pattern FORM =
      Pattern.compile("(?i)0x(_*[0-9a-fx][0-9a-fx_]*)|0b(_*[01x][01x_]*)|(\\d[\\d_]*)");

  /** In characters: enough for 16,384 binary digits with a separator after each. */
  private static final int LONGEST = 1 << 15;

  /** Reads {@code 12}, {@code 0x1x} or {@code 0b10xx}; null if the word is none of them. */
  public static @Nullable BitPattern parse(String word) {
    Matcher form = FORM.matcher(word.startsWith("+") ? word.substring(1) : word);
    if (word.length() > LONGEST || !form.matches()) {
      return null;
    }
    int group = form.group(1) != null ? 1 : form.group(2) != null ? 2 : 3;
    int radix = group == 1 ? 16 : group == 2 ? 2 : 10;
    String digits = form.group(group).replace("_", "").toLowerCase(Locale.ROOT);
    String mask = digits.replaceAll("[^x]", "0").replace('x', Character.forDigit(radix - 1, radix));
    return new BitPattern(
        new BigInteger(digits.replace('x', '0'), radix), new BigInteger(mask, radix));
  }

  /** The bits above the last digit have to be zero. */
  public boolean matches(BigInteger actual) {
    return actual.andNot(ignored).equals(value);
  }

  /** The bits that a value needs to match. An {@code x} needs none. */
  public int width() {
    return value.bitLength();
  }
}
