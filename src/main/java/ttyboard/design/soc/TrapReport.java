package ttyboard.design.soc;

import java.util.Set;
import ttyboard.riscv.UnhandledTrap;

/** Says what trap stopped a program, and what usually lies behind one like it. */
final class TrapReport {
  private static final Set<Integer> FLOATING_POINT_OPCODES =
      Set.of(0x07, 0x27, 0x43, 0x47, 0x4b, 0x4f, 0x53);

  private TrapReport() {}

  static String of(UnhandledTrap trap) {
    String lead =
        trap.handler() == 0
            ? "trap with no handler: "
            : String.format("trap with no working handler at 0x%08x: ", trap.handler());
    return lead + trap.describe() + hint(trap);
  }

  private static String hint(UnhandledTrap trap) {
    int bits = trap.instruction().orElse(-1);
    return switch (trap.cause()) {
      case ENVIRONMENT_CALL ->
          "; there is no operating system: to halt, store 0x5555 at 0x00100000";
      case INSTRUCTION_ACCESS_FAULT ->
          trap.pc() == 0 ? "; did the program return with nowhere to return to?" : "";
      case ILLEGAL_INSTRUCTION -> {
        if (bits == 0) {
          yield "; did the program run off its end?";
        }
        yield FLOATING_POINT_OPCODES.contains(bits & 0x7f)
            ? "; there is no floating point: build with " + Firmware.ARCHITECTURE_FLAGS
            : "";
      }
      default -> "";
    };
  }
}
