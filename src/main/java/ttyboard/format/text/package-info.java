/** Users' text: its encodings, and how it is made safe to show. */
@NullMarked
package ttyboard.format.text;

import org.jspecify.annotations.NullMarked;
