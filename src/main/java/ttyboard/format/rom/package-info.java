/** ROM images, and the files that hold them. */
@NullMarked
package ttyboard.format.rom;

import org.jspecify.annotations.NullMarked;
