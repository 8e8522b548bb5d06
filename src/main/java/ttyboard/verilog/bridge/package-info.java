/** Runs the compiled model in a child process, behind the pins. */
@NullMarked
package ttyboard.verilog.bridge;

import org.jspecify.annotations.NullMarked;
