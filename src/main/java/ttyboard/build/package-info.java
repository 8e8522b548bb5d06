/** A step of the build, which is no part of the program. */
@NullMarked
package ttyboard.build;

import org.jspecify.annotations.NullMarked;
