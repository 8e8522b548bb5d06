package ttyboard.script;

import ttyboard.signal.Datasheet;

/** Where a script's output goes. Without a screen, only {@link #print} matters. */
public interface Audience {
  /** Whole lines, which are safe for a terminal. */
  void print(String text);

  default void caption(String text) {}

  default void view(Datasheet.View view) {}

  default void focus(Datasheet.Focus focus) {}
}
