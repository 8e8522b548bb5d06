package ttyboard.script;

import org.jspecify.annotations.Nullable;
import ttyboard.signal.Datasheet;
import ttyboard.signal.Probe;

/** Where a script's output goes. Without a screen, only {@link #print} matters. */
public interface ScriptOutput {
  /** A pixel of the monitor. */
  record Spot(int x, int y) {}

  /** Whole lines, which are safe for a terminal. */
  void print(String text);

  default void caption(String text) {}

  default void view(Datasheet.View view) {}

  /** Pins the magnifier on a spot, or with null takes it away. */
  default void magnify(@Nullable Spot spot) {}

  default void focus(Datasheet.Focus focus) {}

  /** Pins a signal in the signals pane. */
  default void watch(Probe probe) {}

  /** Pauses the board until the user resumes it. */
  default void pause() {}
}
