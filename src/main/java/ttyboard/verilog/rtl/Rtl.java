package ttyboard.verilog.rtl;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import ttyboard.signal.DebugPort.Halt;
import ttyboard.signal.Shape;
import ttyboard.verilog.source.Token;

/**
 * A whole design with its hierarchy flattened, after its {@code initial} blocks have run.
 *
 * @param ports those of the top module
 * @param innerOutputs the outputs of every instance, whose logic is checked even if nothing uses it
 * @param declared gives every signal that keeps a value, for whoever comes to look inside
 * @param printed what the {@code initial} blocks printed, one character a byte
 * @param halt how they ended the run, if they did
 */
public record Rtl(
    List<Port> ports,
    List<Signal> innerOutputs,
    List<Drive> drives,
    List<Join> joins,
    List<Procedure> processes,
    Supplier<List<Declared>> declared,
    String printed,
    @Nullable Halt halt) {
  public record Port(String name, boolean input, Signal signal) {}

  public record Declared(Signal signal, Shape shape) {}

  /** A continuous assignment, a gate or a port's connection. Its target's selects are constant. */
  public record Drive(Token at, Expr target, Expr value, boolean weak) {}

  /** Makes a port one net with what it is connected to. Both are as wide. */
  public record Join(Token at, Expr inner, Expr outer) {}

  /** An {@code always} block. With no events it is combinational. */
  public record Procedure(Token at, List<Event> events, Stmt body) {}

  /**
   * A signal of one bit rises; or a signal of any width changes. A falling edge is an inverse's
   * rise.
   */
  public record Event(Expr signal, boolean anyChange) {}
}
