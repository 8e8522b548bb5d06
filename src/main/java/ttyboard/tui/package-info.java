/** The terminal: panes, keys and picture scaling. */
@NullMarked
package ttyboard.tui;

import org.jspecify.annotations.NullMarked;
