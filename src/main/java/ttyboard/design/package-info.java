/** The built-in designs, wired from the blocks of {@code logic}. */
@NullMarked
package ttyboard.design;

import org.jspecify.annotations.NullMarked;
