package ttyboard.verilog.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.syntax.DataType.Declarator;
import ttyboard.verilog.syntax.DataType.Dimension;
import ttyboard.verilog.syntax.Expression.Argument;

/** What stands in a module, an interface or a package, or among a block's declarations. */
public sealed interface Item {
  Token at();

  /**
   * Ports, nets or variables.
   *
   * @param direction {@code input}, {@code output}, {@code inout}, {@code ref} or empty
   * @param net as in {@code wire} or {@code wand}; or empty
   * @param lifetime {@code automatic}, {@code static}, {@code const} or empty
   */
  record Variables(
      Token at,
      String direction,
      String net,
      String lifetime,
      DataType type,
      List<Declarator> names)
      implements Item {
    public Variables with(List<Declarator> others) {
      return new Variables(at, direction, net, lifetime, type, others);
    }
  }

  /** The values of type parameters are types. */
  record Parameters(Token at, boolean local, boolean isType, DataType type, List<Declarator> names)
      implements Item {}

  record Typedef(Token at, DataType type, List<Dimension> dimensions) implements Item {}

  /** {@code import at::name}, where the name may be {@code *}. */
  record Import(Token at, Token name) implements Item {}

  record Genvar(Token at) implements Item {}

  /** A continuous assignment. A weak one gives way to any other driver. */
  record Assign(Token at, Expression target, Expression value, boolean weak) implements Item {}

  /** {@code initial} or one of the {@code always} keywords. No events means {@code @*}. */
  record Procedure(Token at, List<Event> events, Statement body) implements Item {
    public boolean isClocked() {
      return events.stream().anyMatch(event -> !event.edge().isEmpty());
    }
  }

  /**
   * A use of a module, an interface or a gate, which its token names.
   *
   * @param wildcard whether {@code .*} connects the other ports
   */
  record Instance(
      Token at,
      List<Argument> parameters,
      Token name,
      List<Dimension> dimensions,
      List<Argument> connections,
      boolean wildcard)
      implements Item {
    public boolean byPosition() {
      return connections.stream().anyMatch(connection -> connection.name() == null);
    }

    public boolean isGate() {
      return ItemParser.GATES.contains(at.text());
    }
  }

  record Defparam(Token at, Expression target, Expression value) implements Item {}

  /** A function or a task. Its arguments are the declarations that have a direction. */
  record Routine(
      Token at,
      boolean task,
      String lifetime,
      DataType result,
      List<Item> declarations,
      List<Statement> body)
      implements Item {}

  /** A generate block. */
  record Block(Token at, @Nullable Token name, List<Item> items) implements Item {}

  /** A generate {@code case}, or with no key a chain of generate {@code if}. */
  record Branch(Token at, @Nullable Expression key, List<Arm> arms, @Nullable Block otherwise)
      implements Item {}

  /**
   * @param declares whether it declares its genvar itself
   */
  record Loop(
      Token at,
      Token variable,
      boolean declares,
      Expression start,
      Expression condition,
      Expression next,
      Block body)
      implements Item {}

  record Modport(Token at, List<Variables> ports) implements Item {}

  /** A task such as {@code $error} that runs while the design is elaborated. */
  record Report(Token at, Expression.SystemCall call) implements Item {}

  /** Legal code that the parser only passes over. */
  record Foreign(Token at, String construct, List<Token> tokens) implements Item {}

  record Arm(List<Expression> labels, Block body) {}

  /** The edge is {@code posedge}, {@code negedge}, {@code edge} or empty. */
  record Event(String edge, Expression signal, @Nullable Expression guard) {}
}
