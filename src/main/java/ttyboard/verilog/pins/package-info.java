/** Binds the top module's ports to the board's signals. */
@NullMarked
package ttyboard.verilog.pins;

import org.jspecify.annotations.NullMarked;
