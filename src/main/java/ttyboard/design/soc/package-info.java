/** A RISC-V computer with the board's devices mapped in. */
@NullMarked
package ttyboard.design.soc;

import org.jspecify.annotations.NullMarked;
