/** Chinese text on the LED matrix. */
@NullMarked
package ttyboard.design.hanzi;

import org.jspecify.annotations.NullMarked;
