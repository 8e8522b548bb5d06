/** Marks a class: a process for each submission, under limits, and the reports of the marks. */
@NullMarked
package ttyboard.grade;

import org.jspecify.annotations.NullMarked;
