package ttyboard.verilog.synth;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;
import ttyboard.verilog.netlist.Logic;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.rtl.Rtl;
import ttyboard.verilog.rtl.Signal;
import ttyboard.verilog.rtl.Stmt;
import ttyboard.verilog.rtl.Warnings;
import ttyboard.verilog.source.Limits;
import ttyboard.verilog.source.Token;

/** A synthesised design: its netlist, and on demand the logic of any signal inside it. */
public final class Circuit {
  /** Some bits of a signal. In a memory they lie within one word. */
  public record Bits(Signal signal, int offset, int width) {}

  private final Rtl rtl;
  private final Token top;
  private final Warnings warnings;
  private final Survey survey;
  private final Set<Stmt.Loop> unrolled = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Netlist netlist;

  /** Null after one was cut short. */
  private @Nullable Synthesis synthesis;

  /**
   * @param top where to point when the design as a whole is too large
   */
  public Circuit(Rtl rtl, Token top, Warnings warnings) {
    this.rtl = rtl;
    this.top = top;
    this.warnings = warnings;
    survey = new Survey(rtl);
    netlist = attempt(fresh -> fresh.run(rtl, top));
  }

  public Rtl rtl() {
    return rtl;
  }

  /** What the pins, the prints and the stops depend on. */
  public Netlist netlist() {
    return netlist;
  }

  /** The logic of some signals, each an output in their order. */
  public Netlist cone(List<Bits> outputs) {
    Set<Stmt.Loop> before = Collections.newSetFromMap(new IdentityHashMap<>());
    before.addAll(unrolled);
    try {
      return warnings.unless(
          true,
          () ->
              attempt(
                  current -> {
                    if (!current.hasRun()) {
                      current.run(rtl, top);
                    }
                    return current.cone(outputs);
                  }));
    } catch (BadInputException tooLarge) {
      unrolled.retainAll(before);
      throw tooLarge;
    }
  }

  /** Starts again whenever it turns out that a loop has to be unrolled. */
  private Netlist attempt(Function<Synthesis, Netlist> work) {
    while (true) {
      Synthesis current =
          synthesis == null ? new Synthesis(survey, unrolled, top, warnings) : synthesis;
      synthesis = null;
      try {
        Netlist made = work.apply(current);
        synthesis = current;
        return made;
      } catch (Synthesis.Unroll again) {
        unrolled.add(again.loop);
      } catch (Logic.TooLarge e) {
        throw current
            .place()
            .error(
                "this makes too much logic: the design has over " + Limits.NODES + " operations");
      }
    }
  }
}
