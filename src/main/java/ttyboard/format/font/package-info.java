/** Fonts: their files, and their forms in a ROM. */
@NullMarked
package ttyboard.format.font;

import org.jspecify.annotations.NullMarked;
