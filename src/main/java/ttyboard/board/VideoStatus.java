package ttyboard.board;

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

  record OutOfRange(Rates rates, VideoMode nearest) implements VideoStatus {
    @Override
    public String headline() {
      return "out of range";
    }
  }

  record Locked(VideoMode mode, Rates rates, Match match) implements VideoStatus {
    @Override
    public String headline() {
      return match == Match.MEASURED ? "measured " + mode.name() : mode.name();
    }
  }

  /** Where a picture's size comes from. */
  enum Match {
    KNOWN,
    /** A known mode's counts. */
    OTHER_CLOCK,
    /** The lit area. */
    MEASURED
  }

  /** The measured frequencies of the two sync lines. */
  record Rates(double lineHertz, double frameHertz) {
    static Rates of(VideoMode mode) {
      return new Rates(mode.lineHertz(), mode.frameHertz());
    }

    public long lines() {
      return Math.round(lineHertz / frameHertz);
    }

    @Override
    public String toString() {
      return String.format(
          Locale.ROOT, "%.2f kHz, %.1f Hz, %d lines", lineHertz / 1000, frameHertz, lines());
    }
  }
}
