/** The bat and ball game. */
@NullMarked
package ttyboard.design.pong;

import org.jspecify.annotations.NullMarked;
