/** The monitor's pixels as terminal cells. */
@NullMarked
package ttyboard.tui.picture;

import org.jspecify.annotations.NullMarked;
