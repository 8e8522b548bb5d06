/** The parts of the screen, each drawn from a snapshot of the board. */
@NullMarked
package ttyboard.tui.pane;

import org.jspecify.annotations.NullMarked;
