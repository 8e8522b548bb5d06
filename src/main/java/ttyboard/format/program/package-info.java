/** Programs for the RISC-V computer. */
@NullMarked
package ttyboard.format.program;

import org.jspecify.annotations.NullMarked;
