package ttyboard.signal;

import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * The red, green and blue pins. They carry runs of pixels instead of edges, and are black outside a
 * run. A pixel is {@code 0xRRGGBB}: the voltage after the resistor ladder, on a scale to 255.
 */
public final class ColorPins {
  /** Whoever is plugged into the pins. The array is only lent for the call. */
  @FunctionalInterface
  public interface Watcher {
    void run(long start, double period, int[] pixels, int offset, int count);
  }

  private Watcher[] watchers = {};
  private BooleanSupplier wanted = () -> true;
  private boolean everyFrame;
  private boolean omitted;
  private long delay;
  private boolean needed;
  private long framesOmitted;
  private long framesDrawn;

  /** Says how many picoseconds a video DAC holds the colour back behind the sync pulses. */
  public void delay(long picoseconds) {
    delay = picoseconds;
  }

  public long delay() {
    return delay;
  }

  /** For a watcher that can do without no frame. The decider is not asked from here on. */
  public void keepEveryFrame() {
    everyFrame = true;
  }

  /** Says who decides whether a frame will be looked at. Until then, every frame is. */
  public void wantFrames(BooleanSupplier decider) {
    wanted = decider;
  }

  /**
   * For a design that can save time on a frame that nobody will see. It asks where a vertical pulse
   * begins, just after the edge, and on false it need drive no colour until it asks again.
   */
  public boolean beginFrame() {
    omitted = !everyFrame && !wanted.getAsBoolean() && !needed;
    framesOmitted += omitted ? 1 : 0;
    framesDrawn += omitted ? 0 : 1;
    return !omitted;
  }

  /** While the monitor is finding the mode from the colour, no frame may be omitted. */
  public void needFrames(boolean need) {
    needed = need;
  }

  /** Whether the pins say nothing of the present frame. */
  public boolean omitted() {
    return omitted;
  }

  /** Of those that the design has asked about. */
  public long framesDrawn() {
    return framesDrawn;
  }

  public long framesOmitted() {
    return framesOmitted;
  }

  public void onRun(Watcher watcher) {
    watchers = Arrays.copyOf(watchers, watchers.length + 1);
    watchers[watchers.length - 1] = watcher;
  }

  /**
   * From {@code start}, shows {@code count} pixels, one each {@code period} picoseconds. Runs come
   * in order and do not overlap. A run lies between two edges of the horizontal sync, and is driven
   * at its start or earlier, but not before the first of those two edges.
   */
  public void drive(long start, double period, int[] pixels, int offset, int count) {
    for (Watcher watcher : watchers) {
      watcher.run(start, period, pixels, offset, count);
    }
  }

  /** Four bits a channel, red highest. A channel c becomes c * 17. */
  public static int rgb444(int word) {
    return ((word & 0xf00) << 8 | (word & 0xf0) << 4 | word & 0xf) * 17;
  }

  /** Five, six and five bits, red highest. Each channel's top bits are repeated below it. */
  public static int rgb565(int word) {
    int red = word >> 11 & 31;
    int green = word >> 5 & 63;
    int blue = word & 31;
    return (red << 3 | red >> 2) << 16 | (green << 2 | green >> 4) << 8 | blue << 3 | blue >> 2;
  }
}
