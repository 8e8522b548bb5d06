/** The comic reader. */
@NullMarked
package ttyboard.design.comic;

import org.jspecify.annotations.NullMarked;
