package ttyboard.script;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ttyboard.board.Board;
import ttyboard.format.BadInputException;
import ttyboard.format.text.Spelling;
import ttyboard.signal.Time;

/** A duration of board time: picoseconds, or frames of whatever mode the monitor has found. */
public record Span(long amount, boolean frames) {
  static final List<String> UNITS = List.of("ms", "s", "us", "ns", "min", "frames", "frame");

  private static final long LONGEST = 30 * 24 * 3600 * Time.SECOND;

  /** Frames are counted in thousandths, so that {@code 1.5 frames} works. */
  private static final long FRAME = 1000;

  private static final Pattern FORM =
      Pattern.compile("(0x\\p{XDigit}+?|0b[01]+|\\d+\\.?\\d*|\\.\\d+) *(fr\\w*|[g-zG-Zµ]\\w*|)");

  public static Span of(long time) {
    return new Span(time, false);
  }

  /** Reads {@code 200us}, {@code 1.5s} or {@code 3 frames}. */
  public static Span parse(String text) {
    Matcher form = FORM.matcher(text);
    if (text.length() > 40 || !form.matches()) {
      throw new BadInputException("'" + text + "' is not a duration, such as 50ms, 2s or 3 frames");
    }
    String number = form.group(1);
    String unit = form.group(2);
    long scale =
        switch (unit) {
          case "ns" -> Time.NS;
          case "us", "µs" -> Time.US;
          case "ms" -> Time.MS;
          case "s" -> Time.SECOND;
          case "min" -> 60 * Time.SECOND;
          case "frame", "frames" -> FRAME;
          case "" ->
              throw new BadInputException("'" + text + "' needs a unit, as in " + text + "ms");
          default -> throw new BadInputException(Spelling.unknown("unit", unit, UNITS));
        };
    boolean frames = unit.startsWith("frame");
    BigInteger whole = Words.integer(number);
    BigDecimal count = whole == null ? new BigDecimal(number) : new BigDecimal(whole);
    BigDecimal amount = count.multiply(BigDecimal.valueOf(scale));
    long most = frames ? LONGEST / Time.SECOND * 60 * FRAME : LONGEST;
    if (amount.compareTo(BigDecimal.valueOf(most)) > 0) {
      throw new BadInputException("'" + text + "' is too long; the most is 30 days");
    }
    return new Span(amount.setScale(0, RoundingMode.HALF_UP).longValueExact(), frames);
  }

  /** The length on this board now. For frames it changes when the monitor locks. */
  public long time(Board board) {
    return frames ? (long) ((double) amount / FRAME * board.monitor.framePeriod()) : amount;
  }
}
