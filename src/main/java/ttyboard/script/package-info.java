/** The script language: parse, play, check and record. */
@NullMarked
package ttyboard.script;

import org.jspecify.annotations.NullMarked;
