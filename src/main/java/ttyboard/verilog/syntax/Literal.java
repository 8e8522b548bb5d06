package ttyboard.verilog.syntax;

import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Pattern;
import ttyboard.format.BadInputException;
import ttyboard.verilog.source.Limits;
import ttyboard.verilog.source.Token;

/**
 * The value of a number as written.
 *
 * @param unknown the bits that are x, which are 0 in the value
 * @param floating the bits that are z or {@code ?}, likewise
 * @param fills whether its top bit is repeated to any width, as that of {@code '1} or {@code 'bz}
 *     is
 * @param cut whether it has more digits than its size holds
 */
public record Literal(
    int width,
    boolean signed,
    boolean sized,
    BigInteger value,
    BigInteger unknown,
    BigInteger floating,
    boolean fills,
    boolean cut) {
  private static final int UNSIZED = 32;
  private static final int MAX_DECIMAL_DIGITS = 10_000;
  private static final Pattern REAL = Pattern.compile("\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

  public static boolean isReal(Token number) {
    String text = number.text();
    return text.indexOf('\'') < 0
        && (text.indexOf('.') >= 0 || text.indexOf('e') >= 0 || text.indexOf('E') >= 0);
  }

  public static double real(Token number) {
    String text = number.text().replace("_", "");
    if (!REAL.matcher(text).matches()) {
      throw notANumber(number);
    }
    return Double.parseDouble(text);
  }

  public static Literal of(Token number) {
    String text = number.text().replace("_", "").toLowerCase(Locale.ROOT);
    int tick = text.indexOf('\'');
    if (tick < 0) {
      return fit(
          UNSIZED, true, false, decimal(number, text), BigInteger.ZERO, BigInteger.ZERO, false);
    }
    if (tick == 0 && text.length() == 2 && "01xz".indexOf(text.charAt(1)) >= 0) {
      return fit(1, false, false, is(text, '1'), is(text, 'x'), is(text, 'z'), true);
    }
    boolean signed = text.startsWith("s", tick + 1);
    int first = tick + (signed ? 3 : 2);
    if (first >= text.length()) {
      throw number.error("this number has no digits after its base");
    }
    BigInteger size =
        tick == 0 ? BigInteger.valueOf(UNSIZED) : decimal(number, text.substring(0, tick));
    if (size.signum() == 0) {
      // Vivado takes a size of 0 as none.
      return of(number.with(number.kind(), text.substring(tick)));
    } else if (size.compareTo(BigInteger.valueOf(Limits.WIDTH)) > 0) {
      throw number.error("a number's size can be at most  " + Limits.WIDTH + " bits");
    }
    String digits = text.substring(first).replace('?', 'z');
    char base = text.charAt(first - 1);
    if (base == 'd' && !digits.equals("x") && !digits.equals("z")) {
      BigInteger value = decimal(number, digits);
      int width = tick == 0 ? Math.max(UNSIZED, value.bitLength()) : size.intValue();
      return fit(width, signed, tick > 0, value, BigInteger.ZERO, BigInteger.ZERO, false);
    }
    int bits = base == 'b' ? 1 : base == 'o' ? 3 : 4;
    BigInteger value = digits(number, digits, bits, '\0');
    int width = tick == 0 ? Math.max(UNSIZED, value.bitLength()) : size.intValue();
    return fit(
        width,
        signed,
        tick > 0,
        value,
        marks(number, digits, bits, 'x', width),
        marks(number, digits, bits, 'z', width),
        tick == 0 && digits.charAt(0) >= 'x');
  }

  /** The bytes of a string, one a character. An escape that means nothing is its letter. */
  public static String text(Token string) {
    String raw = string.text();
    StringBuilder text = new StringBuilder();
    int at = 1;
    while (at < raw.length() - 1) {
      char c = raw.charAt(at++);
      if (c != '\\') {
        text.append(c);
        continue;
      }
      int radix = raw.charAt(at) == 'x' && Character.digit(raw.charAt(at + 1), 16) >= 0 ? 16 : 8;
      int from = radix == 16 ? at + 1 : at;
      int end = from;
      while (end < at + 3 && Character.digit(raw.charAt(end), radix) >= 0) {
        end++;
      }
      int known = "ntrvfa".indexOf(raw.charAt(at));
      if (end > from) {
        text.append((char) (Integer.parseInt(raw, from, end, radix) & 0xff));
      } else if (raw.charAt(at) != '\n') {
        text.append(known >= 0 ? "\n\t\r\013\f\007".charAt(known) : raw.charAt(at));
      }
      at = Math.max(end, at + 1);
    }
    return text.toString();
  }

  /** A string of these bytes that every reader of Verilog ends in the same place. */
  public static String quote(String bytes) {
    StringBuilder text = new StringBuilder("\"");
    for (int i = 0; i < bytes.length(); i++) {
      char c = bytes.charAt(i);
      boolean plain = c < 0x80 && Character.isLetterOrDigit(c) || " %.-_".indexOf(c) >= 0;
      text.append(plain ? String.valueOf(c) : "\\" + Integer.toOctalString(0x200 | c).substring(1));
    }
    return text.append('"').toString();
  }

  private static Literal fit(
      int width,
      boolean signed,
      boolean sized,
      BigInteger value,
      BigInteger unknown,
      BigInteger floating,
      boolean fills) {
    return new Literal(
        width,
        signed,
        sized,
        low(value, width),
        low(unknown, width),
        low(floating, width),
        fills,
        value.bitLength() > width);
  }

  private static BigInteger low(BigInteger value, int width) {
    return value.bitLength() <= width ? value : value.and(ones(width));
  }

  private static BigInteger ones(int width) {
    return BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE);
  }

  private static BigInteger is(String fill, char digit) {
    return fill.charAt(1) == digit ? BigInteger.ONE : BigInteger.ZERO;
  }

  private static BigInteger decimal(Token number, String digits) {
    for (int i = 0; i < digits.length(); i++) {
      if (digits.charAt(i) < '0' || digits.charAt(i) > '9' || i == MAX_DECIMAL_DIGITS) {
        throw notANumber(number);
      }
    }
    if (digits.isEmpty()) {
      throw notANumber(number);
    }
    return digits.length() < 19
        ? BigInteger.valueOf(Long.parseLong(digits))
        : new BigInteger(digits);
  }

  /** The bits under one kind of mark. A mark in the first digit fills the bits above it. */
  private static BigInteger marks(Token number, String digits, int bits, char mark, int width) {
    if (digits.indexOf(mark) < 0) {
      return BigInteger.ZERO;
    }
    int written = digits.length() * bits;
    BigInteger mask = digits(number, digits, bits, mark);
    return digits.charAt(0) == mark && width > written
        ? mask.or(ones(width - written).shiftLeft(written))
        : mask;
  }

  /** In linear time, since a picture may be one number. With no mark, it gives the value. */
  private static BigInteger digits(Token number, String digits, int bits, char mark) {
    if (mark == '\0' && digits.length() * bits < Long.SIZE) {
      long value = 0;
      for (int i = 0; i < digits.length(); i++) {
        value = value << bits | digit(number, digits.charAt(i), bits);
      }
      return BigInteger.valueOf(value);
    }
    byte[] bytes = new byte[(digits.length() * bits + 7) / 8];
    for (int i = 0; i < digits.length(); i++) {
      char c = digits.charAt(digits.length() - 1 - i);
      int digit = digit(number, c, bits);
      int value = mark == '\0' ? digit : c == mark ? -1 : 0;
      for (int bit = 0; bit < bits; bit++) {
        int at = i * bits + bit;
        bytes[bytes.length - 1 - at / 8] |= (byte) ((value >> bit & 1) << at % 8);
      }
    }
    return new BigInteger(1, bytes);
  }

  private static int digit(Token number, char c, int bits) {
    int digit = c == 'x' || c == 'z' ? 0 : c >= 'a' ? c - 'a' + 10 : c <= '9' ? c - '0' : -1;
    if (digit < 0 || digit >= 1 << bits) {
      throw notANumber(number);
    }
    return digit;
  }

  private static BadInputException notANumber(Token number) {
    return number.error("this is not a number, and a name cannot start with a digit");
  }
}
