/** Models of Xilinx IP cores and primitives. */
@NullMarked
package ttyboard.verilog.ip;

import org.jspecify.annotations.NullMarked;
