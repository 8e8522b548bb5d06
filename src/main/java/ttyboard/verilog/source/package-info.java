/** Verilog as tokens: enough reading to find modules and ports, and to edit a copy. */
@NullMarked
package ttyboard.verilog.source;

import org.jspecify.annotations.NullMarked;
