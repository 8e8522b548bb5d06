package ttyboard.script;

import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Pattern;
import ttyboard.format.BadInputException;
import ttyboard.format.text.Spelling;
import ttyboard.signal.BitPattern;
import ttyboard.signal.DebugPort;
import ttyboard.signal.Inspector;
import ttyboard.signal.Probe;
import ttyboard.signal.Radix;

/** Finds the signals inside a design, and reads the values that a user gives for them. */
public final class SignalValues {
  private static final Pattern NAME = Pattern.compile("[A-Za-z_][\\w$]*");
  private static final Pattern NEGATIVE = Pattern.compile("-\\d[\\d_]{0,9999}");

  private SignalValues() {}

  /** Refuses a design whose signals cannot be seen. */
  public static Inspector inspector(DebugPort port) {
    Inspector inspector = port.inspector();
    if (inspector == null) {
      throw new BadInputException(port.whyOpaque());
    }
    return inspector;
  }

  /** Refuses a word that could be the value of no signal. */
  static String checked(String word) {
    if (BitPattern.parse(word) == null
        && !NAME.matcher(word).matches()
        && !NEGATIVE.matcher(word).matches()) {
      throw new BadInputException(
          "'"
              + Spelling.brief(word)
              + "' is not a value; write 12, -3, 0x0c, 0b11xx or an enum's name");
    }
    return word;
  }

  /**
   * A number, perhaps with bits that do not matter; a negative one; or a name of the signal's enum.
   */
  public static BitPattern parse(Probe probe, String word) {
    BitPattern number = BitPattern.parse(checked(word));
    if (number == null && word.startsWith("-")) {
      BigInteger value = new BigInteger(word.replace("_", ""));
      if (value.bitLength() >= probe.width()) {
        throw tooWide(probe, word);
      }
      return new BitPattern(value.mod(BigInteger.ONE.shiftLeft(probe.width())), BigInteger.ZERO);
    }
    if (number == null) {
      return probe.names().entrySet().stream()
          .filter(entry -> entry.getValue().equals(word))
          .map(entry -> new BitPattern(entry.getKey(), BigInteger.ZERO))
          .findFirst()
          .orElseThrow(
              () ->
                  new BadInputException(
                      probe.path()
                          + " has no value named '"
                          + Spelling.brief(word)
                          + "'"
                          + (probe.names().isEmpty()
                              ? "; write 12, 0x0c or 0b11xx"
                              : Spelling.hint(word, probe.names().values()))));
    }
    if (number.width() > probe.width()) {
      throw tooWide(probe, word);
    }
    return number;
  }

  private static BadInputException tooWide(Probe probe, String word) {
    return new BadInputException(
        Spelling.brief(word)
            + " does not fit "
            + probe.path()
            + ", which has "
            + probe.width()
            + (probe.width() == 1 ? " bit" : " bits"));
  }

  /** A value in the form of the word that it is compared with. */
  static String like(String word, Probe probe, BigInteger value) {
    String form = word.toLowerCase(Locale.ROOT);
    Radix radix =
        form.startsWith("0x") ? Radix.HEX : form.startsWith("0b") ? Radix.BINARY : Radix.DECIMAL;
    String name = probe.names().get(value);
    return radix.text(probe, value) + (name == null ? "" : " (" + name + ")");
  }
}
