package ttyboard.verilog.elab;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ttyboard.signal.DebugPort.Halt;
import ttyboard.verilog.rtl.BitString;
import ttyboard.verilog.rtl.Evaluator;
import ttyboard.verilog.rtl.Expr;
import ttyboard.verilog.rtl.Exprs;
import ttyboard.verilog.rtl.Rtl;
import ttyboard.verilog.rtl.Signal;
import ttyboard.verilog.rtl.Stmt;
import ttyboard.verilog.rtl.Uses;
import ttyboard.verilog.source.Token;

/** Runs the {@code initial} blocks, which leaves each register and memory with its first value. */
final class PowerOn implements Evaluator.World {
  private static final int MAX_PRINTED = 1 << 20;

  /**
   * Ends the block that is running. The others still run, as they would in that instant of a
   * simulation.
   */
  private static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final transient Halt how;

    Stopped(Halt how) {
      this.how = how;
    }
  }

  private final Context context;
  private final Token top;
  private final StringBuilder printed = new StringBuilder();
  private final Map<Signal, List<Rtl.Drive>> drivers = new HashMap<>();

  /** The nets that have been worked out since a variable last changed. */
  private final Map<Signal, BitString> nets = new HashMap<>();

  private @Nullable Halt halt;

  PowerOn(Context context, Token top) {
    this.context = context;
    this.top = top;
    for (Rtl.Drive drive : context.drives) {
      Exprs.places(drive.target())
          .forEach(
              place ->
                  drivers
                      .computeIfAbsent(requireNonNull(Exprs.root(place)), key -> new ArrayList<>(1))
                      .add(drive));
    }
  }

  void run() {
    Stream.concat(context.firstValues.stream(), context.initials.stream())
        .forEach(this::checkUndriven);
    context.firstValues.forEach(this::run);
    context.initials.forEach(this::run);

    context.evaluator.within(
        this,
        top,
        () -> {
          context.evaluator.flush();
          return this;
        });
    for (Stmt.Assign assign : context.resetValues) {
      if (assign.target() instanceof Expr.Ref ref && !ref.signal().hasFirst()) {
        run(
            new Context.Start(
                assign.at(), new Stmt.Assign(assign.at(), ref, assign.value(), true)));
      }
    }
  }

  /**
   * Warns where a start gives a value to bits that a continuous assignment or an instance drives.
   */
  private void checkUndriven(Context.Start start) {
    for (Stmt.Assign assign : Uses.of(start.code()).assignments) {
      for (Expr chain : Exprs.places(assign.target())) {
        Signal signal = requireNonNull(Exprs.root(chain));
        if (signal.isNet() || !context.driven.containsKey(signal)) {
          continue;
        }
        drivers.getOrDefault(signal, List.of()).stream()
            .filter(
                drive ->
                    Exprs.places(drive.target()).stream()
                        .anyMatch(driven -> overlap(fixedPart(driven), fixedPart(chain))))
            .findFirst()
            .ifPresent(
                drive ->
                    context.warnings.add(
                        assign.at(),
                        signal.name()
                            + " is driven at "
                            + drive.at().place()
                            + ", so this value has no effect"));
      }
    }
  }

  /** What a chain of selects leads to before its first index that can change. */
  private Evaluator.Place fixedPart(Expr chain) {
    Expr fixed = chain;
    for (Expr step = chain; step instanceof Expr.Select select; step = select.of()) {
      fixed = select.index() instanceof Expr.Const ? fixed : select.of();
    }
    return context.evaluator.place(fixed);
  }

  private static boolean overlap(Evaluator.Place a, Evaluator.Place b) {
    return a.signal().equals(b.signal()) && a.from() < b.to() && b.from() < a.to();
  }

  private void run(Context.Start start) {
    try {
      context.evaluator.within(
          this, start.at(), () -> Optional.ofNullable(context.evaluator.run(start.code())));
    } catch (Stopped stopped) {
      halt = halt == null || halt.success() ? stopped.how : halt;
    }
  }

  String printed() {
    return printed.toString();
  }

  @Nullable Halt halt() {
    return halt;
  }

  @Override
  public BitString bits(Signal signal, boolean writing) {
    if (writing && !nets.isEmpty()) {
      nets.clear();
    }
    return writing || !drivers.containsKey(signal) ? signal.first() : net(signal);
  }

  /** What the continuous assignments make of the values so far. */
  private BitString net(Signal signal) {
    BitString bits = nets.get(signal);
    if (bits != null) {
      return bits;
    }
    bits = new BitString(signal.width());
    nets.put(signal, bits);
    Evaluator evaluator = context.evaluator;
    for (Rtl.Drive drive : drivers.getOrDefault(signal, List.of())) {
      BigInteger value = evaluator.value(drive.value());
      int offset = drive.target().width();
      for (Expr chain : Exprs.places(drive.target())) {
        offset -= chain.width();
        Evaluator.Place place = evaluator.place(chain);
        if (place.signal().equals(signal) && place.from() < place.to()) {
          int count = (int) (place.to() - place.from());
          bits.set(
              (int) place.from(),
              count,
              value
                  .shiftRight((int) (offset + place.from() - place.offset()))
                  .or(bits.get((int) place.from(), count)));
        }
      }
    }
    return bits;
  }

  @Override
  public void act(Stmt statement, Evaluator evaluator) {
    if (statement instanceof Stmt.Print print) {
      String text =
          print.message().format(print.values().stream().map(evaluator::value).toList(), 0);
      evaluator.spend(text.length());
      printed.append(printed.length() < MAX_PRINTED ? text : "");
    } else if (statement instanceof Stmt.Stop stop) {
      throw new Stopped(new Halt(stop.success(), stop.reason()));
    } else {
      new MemoryLoader(context, (Stmt.Load) statement).load();
    }
  }
}
