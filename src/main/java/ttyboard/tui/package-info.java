/** The screen: its state, its keys and its loop. */
@NullMarked
package ttyboard.tui;

import org.jspecify.annotations.NullMarked;
