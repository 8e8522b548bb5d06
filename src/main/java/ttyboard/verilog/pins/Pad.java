package ttyboard.verilog.pins;

/** One bit of a board signal. */
public record Pad(Group group, int bit) {
  /** Its bit in the word of inputs. */
  public int inputBit() {
    return group.inputBit + bit;
  }

  /** Its bit among all outputs. */
  int outputBit() {
    return group.outputBit + bit;
  }
}
