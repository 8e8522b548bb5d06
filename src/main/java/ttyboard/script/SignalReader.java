package ttyboard.script;

import org.jspecify.annotations.Nullable;
import ttyboard.board.Board;
import ttyboard.signal.BitPattern;
import ttyboard.signal.Inspector;
import ttyboard.signal.Probe;
import ttyboard.signal.Radix;

/** What a script reads inside the design, through the debug port. */
final class SignalReader {
  private final Desk desk;

  /** Set while an expect waits, since a value may last for one clock only. */
  private Inspector.@Nullable Breakpoint awaited;

  private @Nullable Board awaitedOn;

  SignalReader(Desk desk) {
    this.desk = desk;
  }

  private Inspector inspector() {
    return SignalValues.inspector(desk.board().pins.debug);
  }

  Probe find(String name) {
    return inspector().find(name);
  }

  String text(String name, Radix radix) {
    Probe probe = find(name);
    return radix.text(probe, inspector().read(probe));
  }

  /** The value in the form in which another was written. */
  String textLike(String name, String other) {
    Probe probe = find(name);
    return SignalValues.like(other, probe, inspector().read(probe));
  }

  /** If it has not, the board is interrupted as soon as it has, until {@link #release}. */
  boolean has(String name, String value) {
    if (awaited != null && desk.board().equals(awaitedOn)) {
      return awaited.hit();
    }
    Probe probe = find(name);
    BitPattern pattern = SignalValues.parse(probe, value);
    if (pattern.matches(inspector().read(probe))) {
      return true;
    }
    awaited = inspector().breakOn(probe, pattern);
    awaitedOn = desk.board();
    return false;
  }

  /** Whether the value that is awaited has come. */
  boolean arrived() {
    return awaited != null && awaited.hit();
  }

  void release() {
    if (awaited != null) {
      awaited.close();
      awaited = null;
    }
  }
}
