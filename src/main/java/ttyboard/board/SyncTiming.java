package ttyboard.board;

import ttyboard.signal.Time;
import ttyboard.signal.VideoMode;

/**
 * One frame's measurement of the sync lines: periods and pulses in picoseconds, and which way the
 * pulses go.
 */
record SyncTiming(
    long line,
    long linePulse,
    boolean linePositive,
    long frame,
    long framePulse,
    boolean framePositive) {
  /** How far the line rate and the count of lines may be from a mode's, as a fraction. */
  private static final double LINE_RATE_SLACK = 0.05;

  private static final double LINE_COUNT_SLACK = 0.03;

  VideoStatus.Rates rates() {
    return new VideoStatus.Rates((double) Time.SECOND / line, (double) Time.SECOND / frame);
  }

  int lines() {
    return (int) Math.round((double) frame / line);
  }

  int pulseLines() {
    return (int) Math.round((double) framePulse / line);
  }

  /** Whether only jitter lies between the two, as from a fractional divider. */
  boolean resembles(SyncTiming other) {
    return Math.abs(line - other.line) <= line / 200
        && Math.abs(linePulse - other.linePulse) <= line / 200
        && Math.abs(frame - other.frame) <= line * 3 / 2
        && linePositive == other.linePositive
        && framePositive == other.framePositive;
  }

  /** Whether the counters are the mode's own, at whatever clock. */
  boolean countsExactly(VideoMode mode) {
    return lines() == mode.vertical().total() && pulseError(mode) < 0.05;
  }

  /** The same, but for the usual slips of one in a comparison. */
  boolean counts(VideoMode mode) {
    return Math.abs(lines() - mode.vertical().total()) <= 1 && pulseError(mode) < 1.5;
  }

  boolean hasLineRateOf(VideoMode mode) {
    return rateError(mode) <= LINE_RATE_SLACK;
  }

  boolean hasRatesOf(VideoMode mode) {
    return hasLineRateOf(mode) && countError(mode) <= LINE_COUNT_SLACK;
  }

  boolean hasPolarityOf(VideoMode mode) {
    return linePositive == mode.horizontal().positive()
        && framePositive == mode.vertical().positive();
  }

  /** The count of lines weighs most: the usual mistake is the right counters on a wrong clock. */
  double distance(VideoMode mode) {
    return 20 * countError(mode) + rateError(mode);
  }

  /** In the mode's pixels. A pulse's share of the line does not depend on the clock. */
  private double pulseError(VideoMode mode) {
    return Math.abs(
        (double) linePulse / line * mode.horizontal().total() - mode.horizontal().sync());
  }

  private double rateError(VideoMode mode) {
    return Math.abs(Math.log(rates().lineHertz() / mode.lineHertz()));
  }

  private double countError(VideoMode mode) {
    return Math.abs(Math.log((double) frame / line / mode.vertical().total()));
  }
}
