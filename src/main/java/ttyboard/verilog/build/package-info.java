/** Runs Verilator and the C++ compiler, and keeps what they make. */
@NullMarked
package ttyboard.verilog.build;

import org.jspecify.annotations.NullMarked;
