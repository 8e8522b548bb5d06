/** Reads the signals inside a running design, without touching the machine that runs it. */
@NullMarked
package ttyboard.verilog.inspect;

import org.jspecify.annotations.NullMarked;
