package ttyboard.run;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ttyboard.signal.Probe;
import ttyboard.signal.Time;

/**
 * What the signals pane shows at one moment.
 *
 * @param tree null if the design's signals cannot be seen, and the status then says why
 * @param glanced the values that the pane has asked for, less those that would take a wait
 * @param clock the edge that a step runs to, as {@code ↑clk}; "" if none is chosen
 */
public record SignalsView(
    @Nullable Tree tree,
    List<Row> rows,
    Map<Probe, BigInteger> glanced,
    Axis axis,
    String clock,
    Status status) {
  public static final SignalsView NONE =
      new SignalsView(null, List.of(), Map.of(), new Axis(0, 0, Time.NS, -1), "", Status.NONE);

  public record Tree(String top, List<Probe> declared) {}

  /**
   * @param value at the cursor; null if it is not known there
   */
  public record Row(Probe probe, @Nullable BigInteger value, List<Column> wave) {}

  /**
   * @param value at its end; null if it is not known
   * @param changes within it: 0, 1, or 2 for more
   */
  public record Column(@Nullable BigInteger value, int changes) {}

  /**
   * @param cursor the time that the values are for
   * @param step the time of one column
   * @param cursorColumn -1 while the cursor is at the present
   */
  public record Axis(long now, long cursor, long step, int cursorColumn) {}

  public record Status(String text, boolean bad) {
    public static final Status NONE = new Status("", false);
  }
}
