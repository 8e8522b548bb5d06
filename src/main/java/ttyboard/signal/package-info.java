/** Time, wires and pins, and the facts that a design and the board share. */
@NullMarked
package ttyboard.signal;

import org.jspecify.annotations.NullMarked;
