/** The drawing board. */
@NullMarked
package ttyboard.design.paint;

import org.jspecify.annotations.NullMarked;
