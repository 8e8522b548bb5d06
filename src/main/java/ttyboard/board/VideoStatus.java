package ttyboard.board;

import java.util.Comparator;
import java.util.Locale;
import ttyboard.signal.VideoMode;

/** What the monitor makes of the sync pulses. */
public sealed interface VideoStatus {
  /** The mode's name, or the two or three words that a monitor shows instead of a picture. */
  String headline();

  /** The two flags say which of the sync lines is pulsing. */
  record NoSignal(boolean hsync, boolean vsync) implements VideoStatus {
    @Override
    public String headline() {
      return "no signal";
    }
  }

  record OutOfRange(Rates rates) implements VideoStatus {
    @Override
    public String headline() {
      return "out of range";
    }
  }

  record Locked(VideoMode mode, Rates rates) implements VideoStatus {
    @Override
    public String headline() {
      return mode.name();
    }
  }

  /** The measured frequencies of the two sync lines. */
  record Rates(double lineHertz, double frameHertz) {
    /** How far the line rate and the count of lines may be from a mode's, as a fraction. */
    private static final double LINE_RATE_SLACK = 0.05;

    private static final double LINE_COUNT_SLACK = 0.03;

    static Rates of(VideoMode mode) {
      return new Rates(mode.lineHertz(), mode.frameHertz());
    }

    public long lines() {
      return Math.round(lineHertz / frameHertz);
    }

    /** The count of lines weighs most: the usual mistake is the right counters on a wrong clock. */
    public VideoMode nearest() {
      return VideoMode.ALL.stream()
          .min(Comparator.comparingDouble(mode -> 20 * countError(mode) + rateError(mode)))
          .orElseThrow();
    }

    VideoStatus status() {
      for (VideoMode mode : VideoMode.ALL) {
        if (rateError(mode) <= LINE_RATE_SLACK && countError(mode) <= LINE_COUNT_SLACK) {
          return new Locked(mode, this);
        }
      }
      return new OutOfRange(this);
    }

    private double rateError(VideoMode mode) {
      return Math.abs(Math.log(lineHertz / mode.lineHertz()));
    }

    private double countError(VideoMode mode) {
      return Math.abs(Math.log(lineHertz / frameHertz / mode.vertical().total()));
    }

    @Override
    public String toString() {
      return String.format(
          Locale.ROOT, "%.2f kHz, %.1f Hz, %d lines", lineHertz / 1000, frameHertz, lines());
    }
  }
}
