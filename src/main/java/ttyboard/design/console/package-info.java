/** The typewriter with a mouse pointer. */
@NullMarked
package ttyboard.design.console;

import org.jspecify.annotations.NullMarked;
