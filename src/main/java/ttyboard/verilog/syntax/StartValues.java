package ttyboard.verilog.syntax;

import java.util.List;

/** Which registers without an initial value start at their reset values. All others start at 0. */
public enum StartValues {
  ZERO,
  /** Intel's registers can only clear, so Quartus stores one that a reset sets upside down. */
  ASYNCHRONOUS_RESETS,
  ALL_RESETS;

  /** The assignments of a process that give such values. */
  public List<Statement.Assign> of(Item.Procedure process) {
    boolean applies =
        this == ALL_RESETS
            || this == ASYNCHRONOUS_RESETS
                && process.events().stream()
                    .anyMatch(
                        event ->
                            Trees.brief(event.signal()).equals(Level.testedBy(process).signal()));
    return applies ? Level.resetAssignments(process) : List.of();
  }
}
