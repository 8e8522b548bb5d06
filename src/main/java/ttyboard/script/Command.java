package ttyboard.script;

import java.math.BigDecimal;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import ttyboard.signal.Datasheet;
import ttyboard.signal.Radix;

/** What a script's lines are parsed into. A press or a click becomes several of these. */
sealed interface Command {
  /** Whether it can hold or fail by what the design does. */
  default boolean checks() {
    return this instanceof Expect || this instanceof WaitHalt;
  }

  default boolean looksInside() {
    return this instanceof PrintSignal
        || this instanceof Watch
        || this instanceof Expect expect && expect.check() instanceof Check.Signal;
  }

  /** Does something, and if {@code awaited}, goes on only when it has left the wire. */
  record Do(Input input, boolean awaited) implements Command {}

  /** Ends the test before it, and turns the power off and on. */
  record StartTest(String name, BigDecimal points) implements Command {}

  record Wait(Span span) implements Command {}

  /** Waits until this long after the start of the test, or without one, of the run. */
  record WaitUntil(Span span) implements Command {}

  record WaitHalt(Span within) implements Command {}

  record Expect(Check check, Span within) implements Command {}

  record Print(Reading reading) implements Command {}

  record PrintSignal(String name, Radix radix) implements Command {}

  /** Pins a signal in the pane. */
  record Watch(String name) implements Command {}

  record Pause() implements Command {}

  record Screenshot(Path file) implements Command {}

  record Caption(String text) implements Command {}

  record SetView(Datasheet.View view) implements Command {}

  record Magnify(ScriptOutput.@Nullable Spot spot) implements Command {}

  record SetFocus(Datasheet.Focus focus) implements Command {}

  /** What {@code print} can show. */
  enum Reading {
    TEXT,
    SERIAL,
    DIGITS,
    LEDS,
    MODE,
    MATRIX,
    TIME;

    /** Whether it takes a moment to show what an input has done. */
    boolean lags() {
      return this != LEDS && this != TIME;
    }
  }
}
