package ttyboard.format.rom;

import java.math.BigInteger;
import java.util.Locale;
import ttyboard.format.BadInputException;

/** Splits the text of a ROM file into words and marks, and reads the words as numbers. */
final class RomScanner {
  private static final char END_OF_DOS_FILE = 0x1a;

  private final String text;
  private final String name;
  private final String marks;
  private final String[] comments;
  private int start;
  private int end;
  private int writtenBits;

  /**
   * @param marks characters that are a token each
   * @param comments what opens a comment, which is punctuation, and what closes it, in pairs
   */
  RomScanner(String text, String name, String marks, String... comments) {
    this.text = text;
    this.name = name;
    this.marks = marks;
    this.comments = comments.clone();
  }

  /** Moves to the next token, past white space, commas and comments. False at the end. */
  boolean next() {
    start = end;
    while (start < text.length()) {
      int comment = commentAt(start);
      if (comment >= 0) {
        skipComment(comments[comment], comments[comment + 1]);
      } else if (separates(text.charAt(start))) {
        start++;
      } else {
        end = start + 1;
        boolean word = !isMark(start);
        while (word && end < text.length() && continuesWord(end)) {
          end++;
        }
        return true;
      }
    }
    end = start;
    return false;
  }

  private void skipComment(String opening, String closing) {
    int close = text.indexOf(closing, start + opening.length());
    if (close < 0 && !closing.equals("\n")) {
      throw error("the comment that opens with " + opening + " is never closed");
    }
    start = close < 0 ? text.length() : close + closing.length();
  }

  private boolean continuesWord(int at) {
    char c = text.charAt(at);
    return digit(c) >= 0 || !(separates(c) || isMark(at) || commentAt(at) >= 0);
  }

  private boolean isMark(int at) {
    return marks.indexOf(text.charAt(at)) >= 0;
  }

  private int commentAt(int at) {
    char c = text.charAt(at);
    for (int i = 0; c > ' ' && digit(c) < 0 && i < comments.length; i += 2) {
      if (text.startsWith(comments[i], at)) {
        return i;
      }
    }
    return -1;
  }

  private static boolean separates(char c) {
    return c == '\n'
        || c == ','
        || c == END_OF_DOS_FILE
        || digit(c) < 0 && (Character.isWhitespace(c) || Character.isSpaceChar(c));
  }

  /** The value of an ASCII digit or letter, in a radix of up to 36; else -1. */
  private static int digit(char c) {
    int letter = (c | ' ') - 'a';
    return c >= '0' && c <= '9' ? c - '0' : letter >= 0 && letter < 26 ? letter + 10 : -1;
  }

  /** Whether the token is this one, in either case. */
  boolean is(String token) {
    return end - start == token.length() && text.regionMatches(true, start, token, 0, end - start);
  }

  boolean atEnd() {
    return start == text.length();
  }

  /** Checks the token and moves past it. */
  void take(String token) {
    if (!is(token)) {
      throw expected("'" + token + "'");
    }
    next();
  }

  /** Drops the rest of the line, unless it starts with these letters. */
  void skipLineUnless(String letters) {
    while (end < text.length() && text.charAt(end) != '\n' && separates(text.charAt(end))) {
      end++;
    }
    if (!text.regionMatches(true, end, letters, 0, letters.length())) {
      int lineEnd = text.indexOf('\n', end);
      end = lineEnd < 0 ? text.length() : lineEnd;
    }
  }

  /** How many digits the token has if they are all binary, and otherwise 0. */
  int binaryDigits() {
    int digits = 0;
    for (int at = start; at < end; at++) {
      char c = text.charAt(at);
      if (c != '0' && c != '1' && "_xXzZ".indexOf(c) < 0) {
        return 0;
      }
      digits += c == '_' ? 0 : 1;
    }
    return text.startsWith("0x", start) ? 0 : digits;
  }

  /** The token's value. Verilog's underscores are skipped, and its x and z digits are 0. */
  BigInteger number(int radix) {
    if (end - start > 2 * Rom.MAX_WIDTH) {
      throw tooWide();
    }
    char sign = start < end ? text.charAt(start) : '0';
    boolean minus = sign == '-';
    int from = minus || sign == '+' ? start + 1 : start;
    if (radix == 16
        && end - from > 2
        && text.charAt(from) == '0'
        && digit(text.charAt(from + 1)) == digit('x')) {
      from += 2;
    }
    int digits = 0;
    long small = 0;
    for (int at = from; at < end; at++) {
      char c = text.charAt(at);
      int digit = digit(c);
      if (digit >= 0 && digit < radix) {
        small = small * radix + digit;
      } else if (radix != 10 && "xXzZ".indexOf(c) >= 0) {
        small *= radix;
      } else if (c != '_') {
        throw notANumber(radix);
      }
      digits += c == '_' ? 0 : 1;
    }
    if (digits == 0) {
      throw notANumber(radix);
    }
    BigInteger value = digits < 16 ? BigInteger.valueOf(small) : large(from, radix);
    writtenBits = radix == 10 ? value.bitLength() : digits * Integer.numberOfTrailingZeros(radix);
    if (writtenBits > Rom.MAX_WIDTH) {
      throw tooWide();
    }
    return minus ? value.negate() : value;
  }

  private BigInteger large(int from, int radix) {
    String digits = text.substring(from, end).toLowerCase(Locale.ROOT);
    return new BigInteger(digits.replace("_", "").replace('x', '0').replace('z', '0'), radix);
  }

  /** The token as a number within bounds. */
  int number(int radix, String what, int least, int most) {
    BigInteger value = number(radix);
    if (value.bitLength() > 31 || value.intValue() < least || value.intValue() > most) {
      throw error(
          "%s must be from %s to %s, not %s"
              .formatted(
                  what, Integer.toString(least, radix), Integer.toString(most, radix), quoted()));
    }
    return value.intValue();
  }

  /** Stores the token, and widens the memory to the digits that it is written with. */
  void store(Rom.Builder rom, int address, int radix) {
    rom.set(address, number(radix));
    rom.reserve(writtenBits, 0);
  }

  BadInputException expected(String what) {
    return error("expected " + what + ", but " + (atEnd() ? "the file ends" : "found " + quoted()));
  }

  BadInputException error(String cause) {
    int line = 1;
    for (int at = 0; at < Math.min(start, text.length() - 1); at++) {
      line += text.charAt(at) == '\n' ? 1 : 0;
    }
    return BadInputException.at(name, line, cause);
  }

  private BadInputException notANumber(int radix) {
    return expected("a number in radix " + radix);
  }

  private BadInputException tooWide() {
    return error("a word is wider than the limit of " + Rom.MAX_WIDTH + " bits");
  }

  private String quoted() {
    return "'"
        + text.substring(start, Math.min(end, start + 32))
        + (end > start + 32 ? "...'" : "'");
  }
}
