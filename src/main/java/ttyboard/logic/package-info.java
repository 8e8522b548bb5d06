/** Reusable FPGA-side blocks. */
@NullMarked
package ttyboard.logic;

import org.jspecify.annotations.NullMarked;
