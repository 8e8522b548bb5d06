package ttyboard.verilog.ip;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import ttyboard.format.BadInputException;
import ttyboard.verilog.elab.Constants;
import ttyboard.verilog.project.Hierarchy;
import ttyboard.verilog.project.Hierarchy.Use;
import ttyboard.verilog.source.Limits;
import ttyboard.verilog.syntax.DataType;
import ttyboard.verilog.syntax.Expression;
import ttyboard.verilog.syntax.Expression.Argument;
import ttyboard.verilog.syntax.Item;
import ttyboard.verilog.syntax.Trees;
import ttyboard.verilog.syntax.Unit;

/**
 * The parameters of one PLL, by their names in any case. Its clocks are made before the design is
 * elaborated, so a value must follow from the module that the PLL stands in.
 */
final class PllSettings {
  private static final Pattern NUMBER =
      Pattern.compile("(?i)\\s*(-?\\d+(?:\\.\\d*)?)\\s*(|ps|ns|hz|khz|mhz)\\s*");
  private static final Map<String, Double> UNITS = Map.of("ns", 1e3, "khz", 1e3, "mhz", 1e6);

  private final Use use;
  private final Constants constants;
  private final Set<String> overridden;
  private final Map<String, Argument> given = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  PllSettings(Use use, Constants constants, Hierarchy hierarchy) {
    this.use = use;
    this.constants = constants;
    if (use.instance().byPosition()
        || use.instance().wildcard()
        || !use.instance().dimensions().isEmpty()
        || use.instance().parameters().stream().anyMatch(one -> one.name() == null)) {
      throw refuse("is modelled only as a single instance with its ports and parameters named");
    }
    InstanceEdits.parameters(use).stream()
        .filter(one -> one.value() != null)
        .forEach(one -> given.put(String.valueOf(one.name()), one));
    overridden = overridden(use.parent(), hierarchy);
  }

  /** The parameters of a module whose values may not be those of its own text. */
  private static Set<String> overridden(Unit unit, Hierarchy hierarchy) {
    Set<String> names = new HashSet<>();
    List<String> order = unit.parameterNames();
    for (Use use : hierarchy.uses(unit)) {
      List<Argument> set = use.instance().parameters();
      for (int i = 0; i < set.size(); i++) {
        names.add(
            Objects.requireNonNullElse(set.get(i).name(), i < order.size() ? order.get(i) : ""));
      }
      hierarchy.units().values().stream()
          .flatMap(any -> Trees.all(any.items(), Item.Defparam.class).stream())
          .map(Item.Defparam::target)
          .filter(
              target ->
                  target instanceof Expression.Member member
                      && (member.of() instanceof Expression.Index
                          || member.of().at().is(use.instance().name().text())))
          .forEach(target -> names.add(target.at().text()));
    }
    unit.items().stream()
        .flatMap(item -> Trees.blocks(item).stream())
        .flatMap(block -> Trees.all(block.items(), Item.Parameters.class).stream())
        .forEach(inner -> inner.names().forEach(one -> names.add(one.name().text())));
    return names;
  }

  String kind() {
    return use.instance().at().text();
  }

  boolean has(String name) {
    return given.containsKey(name);
  }

  /** What a port is connected to. */
  Optional<Expression> port(String name) {
    return use.instance().connections().stream()
        .filter(one -> name.equalsIgnoreCase(one.name()))
        .map(Argument::value)
        .filter(Objects::nonNull)
        .findFirst();
  }

  /** A number, or a string that holds one. With a unit, it comes in picoseconds or in hertz. */
  double number(String name, double otherwise) {
    Optional<Expression> value = value(name);
    if (value.isEmpty()) {
      return otherwise;
    }
    Matcher written = NUMBER.matcher(isText(value.get(), 0) ? constants.text(value.get()) : "");
    if (written.matches()) {
      return Double.parseDouble(written.group(1))
          * UNITS.getOrDefault(written.group(2).toLowerCase(Locale.ROOT), 1.0);
    } else if (isText(value.get(), 0)) {
      throw value.get().at().error(name + " must be a number");
    }
    return constants.real(value.get());
  }

  boolean is(String name, String word) {
    return value(name)
        .filter(value -> constants.text(value).strip().equalsIgnoreCase(word))
        .isPresent();
  }

  BadInputException refuse(String cause) {
    return use.instance().at().error(kind() + " " + cause);
  }

  void refuseIf(boolean asked, String feature) {
    if (asked) {
      throw refuse("uses " + feature + ", which is not modelled");
    }
  }

  private Optional<Expression> value(String name) {
    Optional<Expression> value = Optional.ofNullable(given.get(name)).map(Argument::value);
    value
        .flatMap(one -> overriddenIn(one, new HashSet<>()))
        .ifPresent(
            parameter -> {
              throw value
                  .orElseThrow()
                  .at()
                  .error(
                      "%s of %s depends on %s, which is set from outside %s or by a generate block; write the value here"
                          .formatted(name, kind(), parameter, use.parent().name().text()));
            });
    return value;
  }

  private Optional<String> overriddenIn(Expression value, Set<String> seen) {
    if (value instanceof Expression.Numeral
        || value instanceof Expression.Text
        || value instanceof Expression.Scoped) {
      return Optional.empty();
    } else if (value instanceof Expression.Name) {
      String name = value.at().text();
      return overridden.contains(name)
          ? Optional.of(name)
          : declared(name)
              .filter(inner -> seen.add(name))
              .flatMap(inner -> overriddenIn(inner, seen));
    }
    List<Expression> operands = operands(value);
    // A function, say, may read any parameter.
    return operands.isEmpty()
        ? overridden.stream().sorted().findFirst()
        : operands.stream().flatMap(operand -> overriddenIn(operand, seen).stream()).findFirst();
  }

  private static List<Expression> operands(Expression value) {
    if (value instanceof Expression.Unary unary) {
      return List.of(unary.operand());
    } else if (value instanceof Expression.Binary binary) {
      return List.of(binary.left(), binary.right());
    } else if (value instanceof Expression.Choice choice) {
      return List.of(choice.condition(), choice.yes(), choice.no());
    }
    return value instanceof Expression.SystemCall call ? call.arguments() : List.of();
  }

  private boolean isText(Expression value, int depth) {
    if (value instanceof Expression.Choice choice) {
      return isText(choice.yes(), depth);
    }
    return value instanceof Expression.Text
        || value instanceof Expression.Concat
        || value instanceof Expression.Name
            && depth < Limits.NESTING
            && declared(value.at().text()).filter(inner -> isText(inner, depth + 1)).isPresent();
  }

  private Optional<Expression> declared(String name) {
    return Stream.concat(use.parent().parameters().stream(), use.parent().items().stream())
        .flatMap(
            item -> item instanceof Item.Parameters all ? all.names().stream() : Stream.empty())
        .filter(one -> one.name().is(name))
        .map(DataType.Declarator::value)
        .filter(Objects::nonNull)
        .findFirst();
  }
}
