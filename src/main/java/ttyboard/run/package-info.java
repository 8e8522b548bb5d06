/** A run: the thread that owns board time, its pace, and the cables that leave the program. */
@NullMarked
package ttyboard.run;

import org.jspecify.annotations.NullMarked;
