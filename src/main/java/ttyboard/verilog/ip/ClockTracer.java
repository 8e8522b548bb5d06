package ttyboard.verilog.ip;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.elab.Constants;
import ttyboard.verilog.project.Hierarchy;
import ttyboard.verilog.project.Hierarchy.Use;
import ttyboard.verilog.source.Keywords;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.syntax.Expression;
import ttyboard.verilog.syntax.Item;
import ttyboard.verilog.syntax.Item.Instance;
import ttyboard.verilog.syntax.Trees;
import ttyboard.verilog.syntax.Unit;

/** Follows a clock back through wires, ports, buffers and PLLs to an oscillator of the board. */
final class ClockTracer {
  private static final Set<String> BUFFERS =
      Keywords.words("BUF BUFG BUFGP BUFH BUFGCE BUFHCE IBUF IBUFG BUFIO2 BUFIO2FB");
  private static final Set<Double> UNKNOWN = Set.of(Double.NaN);
  private static final int MAX_STEPS = 2000;
  private static final int MAX_WIDTH = 64;

  /** One bit of a signal, counted from its right-hand end. */
  private record Bit(Expression.Name signal, int offset) {
    boolean is(Bit other) {
      return signal.at().is(other.signal.at().text()) && offset == other.offset;
    }
  }

  private final Hierarchy hierarchy;
  private final Function<Unit, Constants> constants;
  private final Function<String, OptionalLong> portHertz;
  private int steps;

  ClockTracer(
      Hierarchy hierarchy,
      Function<Unit, Constants> constants,
      Function<String, OptionalLong> portHertz) {
    this.hierarchy = hierarchy;
    this.constants = constants;
    this.portHertz = portHertz;
  }

  PllSettings settings(Use use) {
    return new PllSettings(use, constants.apply(use.parent()), hierarchy);
  }

  /** The frequency on the lowest bit of an instance's input; empty if it leads to no oscillator. */
  OptionalDouble hertz(Use use, String port) {
    steps = 0;
    Set<Double> found = onPort(use, port);
    if (found.stream().filter(hertz -> !hertz.isNaN()).count() > 1) {
      throw use.instance()
          .at()
          .error(
              use.parent().name().text()
                  + " is used with different clocks on this "
                  + use.instance().at().text()
                  + "; give each clock a module of its own");
    }
    return found.size() == 1
        ? found.stream().mapToDouble(hertz -> hertz).filter(Double::isFinite).findFirst()
        : OptionalDouble.empty();
  }

  private Set<Double> onPort(Use use, String port) {
    return use.instance().connections().stream()
        .filter(one -> port.equalsIgnoreCase(one.name()))
        .findFirst()
        .map(one -> trace(use.parent(), one.value(), 0))
        .orElse(UNKNOWN);
  }

  private Set<Double> trace(Unit unit, @Nullable Expression value, int offset) {
    return ++steps > MAX_STEPS
        ? UNKNOWN
        : bit(unit, value, offset)
            .map(
                bit ->
                    unit.direction(bit.signal.at().text()).equals("input")
                        ? above(unit, bit)
                        : drivers(unit, bit))
            .filter(found -> !found.isEmpty())
            .orElse(UNKNOWN);
  }

  private Set<Double> above(Unit unit, Bit bit) {
    String port = bit.signal.at().text();
    Set<Double> found = new HashSet<>();
    if (unit.name().equals(hierarchy.top().name())) {
      OptionalLong element =
          portHertz.apply(port + "[" + range(unit, bit.signal).index(bit.offset) + "]");
      (element.isPresent() || bit.offset > 0 ? element : portHertz.apply(port))
          .ifPresent(hertz -> found.add((double) hertz));
    }
    for (Use use : hierarchy.uses(unit)) {
      Expression.Argument given = unit.connections(use.instance()).get(port);
      found.addAll(
          trace(
              use.parent(),
              given != null ? given.value() : use.instance().wildcard() ? bit.signal : null,
              bit.offset));
    }
    return found;
  }

  private Set<Double> drivers(Unit unit, Bit bit) {
    Set<Double> found = new HashSet<>();
    for (Item.Variables all : Trees.all(unit.items(), Item.Variables.class)) {
      all.names().stream()
          .filter(
              one ->
                  !all.net().isEmpty()
                      && one.value() != null
                      && one.name().is(bit.signal.at().text()))
          .forEach(one -> found.addAll(trace(unit, one.value(), bit.offset)));
    }
    for (Item.Assign assign : Trees.all(unit.items(), Item.Assign.class)) {
      position(unit, assign.target(), bit)
          .ifPresent(offset -> found.addAll(trace(unit, assign.value(), offset)));
    }
    for (Instance instance : unit.instances()) {
      for (int i = 0; i < instance.connections().size(); i++) {
        int index = i;
        position(unit, instance.connections().get(i).value(), bit)
            .ifPresent(offset -> found.addAll(output(new Use(unit, instance), index, offset)));
      }
    }
    return found;
  }

  /** What an instance puts out on one of its connections; nothing if that is an input. */
  private Set<Double> output(Use use, int index, int offset) {
    Instance instance = use.instance();
    String module = instance.at().text();
    String named = instance.connections().get(index).name();
    Unit child = hierarchy.units().get(module);
    if (child != null) {
      String port =
          named != null ? named : index < child.ports().size() ? child.portNames().get(index) : "";
      return child.direction(port).equals("output")
          ? trace(child, new Expression.Name(child.name().with(Token.Kind.WORD, port)), offset)
          : Set.of();
    } else if (BUFFERS.contains(module) && named == null) {
      return index == 0
          ? trace(
              use.parent(),
              instance.connections().get(instance.connections().size() - 1).value(),
              0)
          : Set.of();
    } else if (BUFFERS.contains(module)) {
      return "O".equals(named) || "DIVCLK".equals(named) ? onPort(use, "I") : Set.of();
    } else if (Pll.isPll(module)) {
      Pll pll = Pll.of(settings(use));
      List<Pll.Output> outputs = pll.outputs(String.valueOf(named));
      return offset >= outputs.size()
          ? Set.of()
          : onPort(use, pll.input()).stream()
              .map(hertz -> hertz * outputs.get(offset).ratio())
              .collect(Collectors.toSet());
    }
    return Set.of();
  }

  /** Where in an expression a bit is. */
  private OptionalInt position(Unit unit, @Nullable Expression within, Bit bit) {
    if (within == null
        || Trees.targets(within).stream().noneMatch(name -> name.is(bit.signal.at().text()))) {
      return OptionalInt.empty();
    }
    return IntStream.range(0, Math.min(width(unit, within), MAX_WIDTH))
        .filter(offset -> bit(unit, within, offset).filter(bit::is).isPresent())
        .findFirst();
  }

  private Optional<Bit> bit(Unit unit, @Nullable Expression value, int offset) {
    if (value instanceof Expression.Name name) {
      return Optional.of(new Bit(name, offset));
    } else if (value instanceof Expression.Index index && offset == 0) {
      return selected(unit, index.of(), index.index(), 0);
    } else if (value instanceof Expression.Part part && part.at().is(":")) {
      return selected(unit, part.of(), part.right(), offset);
    } else if (value instanceof Expression.Concat concat && concat.count() == null) {
      int rest = offset;
      for (int i = concat.parts().size() - 1; i >= 0; i--) {
        int width = width(unit, concat.parts().get(i));
        if (rest < width) {
          return bit(unit, concat.parts().get(i), rest);
        }
        rest -= width;
      }
    }
    return Optional.empty();
  }

  private Optional<Bit> selected(Unit unit, Expression of, Expression index, int offset) {
    if (!(of instanceof Expression.Name name && index instanceof Expression.Numeral)) {
      return Optional.empty();
    }
    int lowest = range(unit, name).offset((int) constants.apply(unit).real(index));
    return lowest < 0 ? Optional.empty() : Optional.of(new Bit(name, lowest + offset));
  }

  /** A name that the module itself does not declare is taken for one bit. */
  private Constants.Range range(Unit unit, Expression.Name name) {
    Constants known = constants.apply(unit);
    return known.width(name).isEmpty() ? new Constants.Range(0, 0) : known.shape(name).bits();
  }

  private int width(Unit unit, Expression value) {
    return constants.apply(unit).width(value).orElse(1);
  }
}
