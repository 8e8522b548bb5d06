/** A user's project, made into a design through Verilator. */
@NullMarked
package ttyboard.verilog;

import org.jspecify.annotations.NullMarked;
