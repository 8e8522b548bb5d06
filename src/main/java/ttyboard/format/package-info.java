/** Reading and writing files, with errors for the user, and waveform dumps. */
@NullMarked
package ttyboard.format;

import org.jspecify.annotations.NullMarked;
