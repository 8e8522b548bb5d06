package ttyboard.board;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import ttyboard.signal.Time;

/** Works out the rate and the frame of a serial line from the times of its edges alone. */
final class SerialSniffer {
  private static final List<Integer> USUAL_RATES =
      List.of(
          300, 600, 1200, 2400, 4800, 9600, 14400, 19200, 38400, 57600, 115200, 230400, 460800,
          921600, 1_000_000, 2_000_000, 3_000_000);

  /** The strictest first, so that bytes with a parity bit are not taken for longer ones. */
  private static final List<String> FRAMES =
      List.of("7E1", "7O1", "8E1", "8O1", "8N1", "7N1", "6N1", "5N1");

  /** A start bit, eight zeros and a parity bit. */
  private static final int LONGEST_LOW = 10;

  private static final double SLACK = 0.025;

  /** A fall at each even index. When it is full it starts again, after a pause. */
  private final long[] edges = new long[256];

  private int count;
  private long lastEdge;
  private long longestLow;
  private boolean fresh;
  private OptionalInt baud = OptionalInt.empty();

  void edge(long now, boolean high) {
    longestLow = high && count > 0 ? Math.max(longestLow, now - lastEdge) : longestLow;
    if (count == edges.length && !high && now - lastEdge > 2 * longestLow) {
      count = 0;
    }
    lastEdge = now;
    if (count < edges.length && high == (count % 2 == 1)) {
      // A glitch says nothing of the rate.
      if (count > 0 && now - edges[count - 1] <= 50 * Time.NS) {
        count--;
      } else {
        edges[count++] = now;
      }
      fresh = true;
    }
  }

  /** The rate that the pulses show; empty while they are too few or too alike to tell. */
  OptionalInt baud() {
    if (fresh) {
      fresh = false;
      baud = count < 4 ? OptionalInt.empty() : measure();
    }
    return baud;
  }

  private OptionalInt measure() {
    long[] pulses =
        IntStream.range(1, count)
            .mapToLong(i -> edges[i] - edges[i - 1])
            .distinct()
            .sorted()
            .toArray();
    // A reset can cut one pulse short, so the second shortest may be the bit.
    double own =
        Arrays.stream(pulses)
            .limit(2)
            .filter(pulse -> kindsOfLow((double) pulse) > (pulse == pulses[0] ? 1 : 2))
            .mapToDouble(pulse -> (double) Time.SECOND / pulse)
            .findFirst()
            .orElse(0);
    for (int rate : USUAL_RATES) {
      if (own > 0 ? Math.abs(rate / own - 1) < 0.04 : kindsOfLow((double) Time.SECOND / rate) > 0) {
        return OptionalInt.of(rate);
      }
    }
    return own > 0 ? OptionalInt.of((int) Math.round(own)) : OptionalInt.empty();
  }

  /**
   * How many lengths of pulse there are, in bits of this time; 0 if the pulses are not made of such
   * bits.
   */
  private int kindsOfLow(double bit) {
    int lengths = 0;
    int misfits = 0;
    for (int i = 1; i < count; i++) {
      double bits = (edges[i] - edges[i - 1]) / bit;
      long whole = Math.round(bits);
      if (whole >= 1 && whole <= LONGEST_LOW && Math.abs(bits / whole - 1) < SLACK) {
        lengths |= 1 << whole;
      } else if (i % 2 == 1 || bits < 1) {
        misfits++;
      }
    }
    return misfits > count / 12 ? 0 : Integer.bitCount(lengths);
  }

  /** The first usual frame in which all that was heard is right at this rate. */
  Optional<SerialFormat> frame(SerialFormat cable, long now) {
    return FRAMES.stream()
        .map(frame -> cable.withFrame(frame).orElseThrow())
        .filter(
            format ->
                rightFrames(format, now)
                    >= (format.parity() != 'N' && format.dataBits() == 7 ? 4 : 1))
        .findFirst();
  }

  /** How many whole frames were heard, or -1 if one of them is wrong. */
  private int rightFrames(SerialFormat format, long now) {
    double bit = (double) Time.SECOND / format.baud();
    long end = count == edges.length ? edges[count - 1] : now;
    int frames = 0;
    int next = 0;
    while (next < count && edges[next] + (format.stopBit() + 0.5) * bit < end) {
      long start = edges[next];
      int frame = 0;
      for (int i = 0; i <= format.stopBit(); i++) {
        while (next < count && edges[next] <= start + (i + 0.5) * bit) {
          next++;
        }
        frame |= (~next & 1) << i;
      }
      if (!format.hasStopBit(frame) || !format.hasRightParity(frame)) {
        return -1;
      }
      frames++;
    }
    return frames;
  }
}
