package ttyboard.riscv;

import java.util.OptionalInt;

/**
 * A trap that had nowhere to go.
 *
 * @param instruction the bits at the pc, unless the pc is outside RAM
 * @param value what {@code mtval} would have held
 * @param handler where {@code mtvec} pointed
 */
public record UnhandledTrap(Cause cause, int pc, OptionalInt instruction, int value, int handler) {
  /** As {@code load access fault at pc 0x80000010, instruction 0x00052503, address 0x00000000}. */
  public String describe() {
    StringBuilder text = new StringBuilder(String.format("%s at pc 0x%08x", cause.label(), pc));
    instruction.ifPresent(
        bits ->
            text.append(", instruction ")
                .append(String.format(Instruction.length(bits) == 2 ? "0x%04x" : "0x%08x", bits)));
    switch (cause) {
      case LOAD_ACCESS_FAULT,
          LOAD_ADDRESS_MISALIGNED,
          STORE_ACCESS_FAULT,
          STORE_ADDRESS_MISALIGNED ->
          text.append(String.format(", address 0x%08x", value));
      default -> {}
    }
    return text.toString();
  }
}
