package ttyboard.tui.term;

import java.util.List;
import java.util.function.Consumer;

/** A way to put rectangles of real pixels on whole cells. */
interface ImageProtocol {
  /** The block of cells that is worth sending as one, however little of it has changed. */
  Rect grain();

  /**
   * The sequence that draws a part of some rows of 0xRRGGBB at the cursor.
   *
   * @param onBlack whether the terminal has nothing but black there, which need not be drawn again
   */
  String encode(int[][] rows, Rect part, boolean onBlack);

  /** Hears that the last thing encoded has been sent to these cells. */
  default void placed(Rect cells, StringBuilder out) {}

  /**
   * Makes way for text in some cells, where writing the text is not enough. Other cells that lose
   * their pixels by that go to {@code lost}.
   */
  default void uncover(List<Rect> cells, StringBuilder out, Consumer<Rect> lost) {}
}
