/** What stands on the desk: monitor, keyboard, mouse, serial port, digits and lights. */
@NullMarked
package ttyboard.board;

import org.jspecify.annotations.NullMarked;
