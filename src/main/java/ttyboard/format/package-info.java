/** Files: text, fonts, pictures, ROM images, programs and waveform dumps. */
@NullMarked
package ttyboard.format;

import org.jspecify.annotations.NullMarked;
