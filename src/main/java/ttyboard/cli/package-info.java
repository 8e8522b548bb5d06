/** Commands and options: puts the parts together. */
@NullMarked
package ttyboard.cli;

import org.jspecify.annotations.NullMarked;
