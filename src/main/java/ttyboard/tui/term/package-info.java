/** The terminal itself: raw mode, input sequences, colours, and what is worth sending. */
@NullMarked
package ttyboard.tui.term;

import org.jspecify.annotations.NullMarked;
