package ttyboard.tui.pane;

import com.googlecode.lanterna.input.KeyStroke;
import ttyboard.tui.term.Canvas;

/** A box over the screen that takes the keys until it is closed. */
public sealed interface Overlay permits Menu, TextBox {
  /** Draws itself in the middle of the canvas. */
  void draw(Canvas canvas);

  void key(KeyStroke key);
}
