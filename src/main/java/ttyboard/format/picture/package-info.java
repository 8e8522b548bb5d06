/** Pictures: their files, and their forms in a ROM. */
@NullMarked
package ttyboard.format.picture;

import org.jspecify.annotations.NullMarked;
