package ttyboard.verilog.elab;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import ttyboard.format.BadInputException;
import ttyboard.verilog.elab.Context.Setting;
import ttyboard.verilog.rtl.Numbers;
import ttyboard.verilog.rtl.Reals;
import ttyboard.verilog.rtl.Warnings;
import ttyboard.verilog.source.Unsupported;
import ttyboard.verilog.syntax.Expression;
import ttyboard.verilog.syntax.Unit;

/**
 * What can be told of one module alone: the sizes of its signals and the values of its constants.
 */
public final class Constants {
  /** The two ends of a vector or an array, as written. */
  public record Range(int left, int right) {
    public int width() {
      return Math.abs(left - right) + 1;
    }

    /** How far an element lies from the right-hand end, or -1 if it is outside. */
    public int offset(int index) {
      int offset = left >= right ? index - right : right - index;
      return offset >= 0 && offset < width() ? offset : -1;
    }

    public int index(int offset) {
      return left >= right ? right + offset : right - offset;
    }
  }

  /**
   * The unpacked dimensions of a signal, and its bits. Several packed ranges count as one vector.
   */
  public record Shape(List<Range> unpacked, Range bits) {}

  private final Expressions expressions;

  /**
   * @param parameters values in place of the module's own, by name
   */
  public Constants(Unit unit, Map<String, Expression> parameters, Inputs inputs) {
    Context context = Elaborator.start(inputs, new Warnings());
    Scope scope =
        Scope.of(context, unit.checked(), unit.name().text(), context.outside(unit), null);
    Map<String, Setting> settings = new HashMap<>();
    parameters.forEach(
        (name, value) -> settings.put(name, new Setting(value.at(), value, context.outside(unit))));
    Declarations declarations = new Declarations(scope).given(settings, Body.NO_INTERFACES);
    declarations.declare(unit.parameters());
    declarations.declare(unit.items());
    expressions = new Expressions(scope);
  }

  public Shape shape(Expression signal) {
    Type type = expressions.operand(signal).type();
    List<Range> unpacked = new ArrayList<>();
    while (type instanceof Type.Array array && !array.packed()) {
      unpacked.add(new Range(array.left(), array.right()));
      type = array.element();
    }
    if (!type.isIntegral()) {
      throw signal.at().error(signal.at().text() + " is not made of bits alone; make it a vector");
    }
    boolean plain = type instanceof Type.Array array && array.count() == array.width();
    return new Shape(
        unpacked,
        plain
            ? new Range(((Type.Array) type).left(), ((Type.Array) type).right())
            : new Range(type.width() - 1, 0));
  }

  /** The width of an expression, if the module's own names are enough to tell it. */
  public OptionalInt width(Expression expression) {
    try {
      return OptionalInt.of(expressions.operand(expression).width());
    } catch (BadInputException | Unsupported unknown) {
      return OptionalInt.empty();
    }
  }

  public double real(Expression expression) {
    return Reals.value(expressions.constant(expression, BasicTypes.REAL).value());
  }

  /** A constant as a string. */
  public String text(Expression expression) {
    return Numbers.text(
        expressions.constant(expression, expressions.operand(expression).type()).value());
  }
}
