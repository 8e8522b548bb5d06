package ttyboard.verilog.ip;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import ttyboard.signal.Time;
import ttyboard.verilog.project.Hierarchy.Use;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.syntax.Expression.Argument;
import ttyboard.verilog.syntax.Item.Instance;
import ttyboard.verilog.syntax.Unit;

/**
 * Writes a module of its own for each PLL. Its clocks stop in reset, and run a while before it is
 * locked.
 */
final class PllModels {
  /** What an MMCM that names no period is taken to get. */
  private static final double DEFAULT_HERTZ = 100e6;

  private final ClockTracer tracer;
  private final Clocks clocks;
  private final Consumer<String> notes;
  private int count;

  PllModels(ClockTracer tracer, Clocks clocks, Consumer<String> notes) {
    this.tracer = tracer;
    this.clocks = clocks;
    this.notes = notes;
  }

  /** Gives the module, and has the instance use it. */
  Unit write(Use use, InstanceEdits edits) {
    Instance written = use.instance();
    PllSettings settings = tracer.settings(use);
    Pll pll = Pll.of(settings);
    double hertz = input(use, pll, settings);
    String name = written.at().text() + "$" + count++;
    ModuleWriter model = new ModuleWriter(name);
    List<Argument> wired =
        written.connections().stream().filter(one -> one.value() != null).toList();
    List<String> ports = wired.stream().map(one -> String.valueOf(one.name())).distinct().toList();
    String reset = ports.stream().filter(pll.reset()::equalsIgnoreCase).findFirst().orElse("1'b0");
    List<String> taps = new ArrayList<>();
    for (String port : ports) {
      List<String> bits = new ArrayList<>();
      for (Pll.Output output : pll.outputs(port)) {
        Optional<String> tap = tap(hertz, output, port, settings);
        tap.ifPresent(taps::add);
        bits.add(0, tap.map(clock -> clock + " & !" + reset).orElse("1'b0"));
      }
      if (!port.matches("\\w+")) {
        throw settings.refuse("has no port " + port);
      } else if (!bits.isEmpty()) {
        model.output(port, bits.size(), "{" + String.join(", ", bits) + "}");
      } else if (pll.idle().stream().anyMatch(port::equalsIgnoreCase)) {
        model.output(port, 1, "0");
      } else if (!port.equalsIgnoreCase(pll.locked())) {
        model.input(port);
      }
    }
    ports.stream()
        .filter(pll.locked()::equalsIgnoreCase)
        .forEach(
            port ->
                model.output(
                    port,
                    1,
                    Clocks.lock(
                        model, taps.isEmpty() ? clocks.tap(hertz / 1e6, 0) : taps.get(0), reset)));
    edits.replace(
        use,
        new Instance(
            written.at().with(Token.Kind.WORD, name),
            List.of(),
            written.name(),
            List.of(),
            wired,
            false));
    return ModuleWriter.parse(name, model.text());
  }

  private double input(Use use, Pll pll, PllSettings settings) {
    if (settings.port(pll.input()).isEmpty()) {
      throw settings.refuse("has no clock on its input " + pll.input());
    }
    OptionalDouble traced = tracer.hertz(use, pll.input());
    if (traced.isPresent()) {
      return traced.getAsDouble();
    }
    double stated =
        pll.statedHertz() == 0 && pll.input().equals("CLKIN1") ? DEFAULT_HERTZ : pll.statedHertz();
    if (!(stated >= Clocks.MIN_MHZ * 1e6 && stated <= Clocks.MAX_MHZ * 1e6)) {
      throw settings.refuse(
          "is not fed by an oscillator of the board, and does not say what period its input has");
    }
    notes.accept(
        "%s: %s is not fed straight from an oscillator of the board; assuming the %s MHz that it is set up for"
            .formatted(
                use.instance().at().place(), settings.kind(), ModuleWriter.decimal(stated / 1e6)));
    return stated;
  }

  private Optional<String> tap(double input, Pll.Output output, String port, PllSettings settings) {
    double hertz = input * output.ratio();
    if (output.equals(Pll.Output.UNUSED)) {
      return Optional.empty();
    } else if (!(hertz >= Clocks.MIN_MHZ * 1e6 && hertz <= Clocks.MAX_MHZ * 1e6)) {
      throw settings.refuse("would run " + port + " at " + (float) (hertz / 1e6) + " MHz");
    }
    return Optional.of(
        clocks.tap(
            hertz / 1e6, output.degrees() + 360 * output.picoseconds() * hertz / Time.SECOND));
  }
}
