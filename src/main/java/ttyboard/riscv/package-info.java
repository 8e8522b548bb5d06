/** The processor, against a small bus interface. */
@NullMarked
package ttyboard.riscv;

import org.jspecify.annotations.NullMarked;
