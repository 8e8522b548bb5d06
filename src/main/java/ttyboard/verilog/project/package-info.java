/** Finds a project's files, its top module and the modules below that. */
@NullMarked
package ttyboard.verilog.project;

import org.jspecify.annotations.NullMarked;
