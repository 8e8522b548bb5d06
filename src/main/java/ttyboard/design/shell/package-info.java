/** The command shell on the UART, the keyboard and the text screen. */
@NullMarked
package ttyboard.design.shell;

import org.jspecify.annotations.NullMarked;
