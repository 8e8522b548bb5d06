package ttyboard.verilog.elab;

import ttyboard.verilog.rtl.Expr;
import ttyboard.verilog.rtl.Op;
import ttyboard.verilog.rtl.Signal;
import ttyboard.verilog.source.Token;

/** The warnings that the declarations alone can give. Those about logic come from the netlist. */
final class Lint {
  private final Context context;

  Lint(Context context) {
    this.context = context;
  }

  void check() {
    for (Signal signal : context.signals) {
      boolean plain =
          signal.kind() == Signal.Kind.WIRE
              || signal.kind() == Signal.Kind.VARIABLE
              || signal.kind() == Signal.Kind.IMPLICIT;
      if (!plain
          || signal.hasFirst()
          || context.driven.containsKey(signal)
          || context.assigned.contains(signal)) {
        continue;
      }
      String direction = context.directions.get(signal);
      if ("output".equals(direction)) {
        context.warnings.add(
            signal.at(), "nothing drives the output " + signal.name() + ", so it is 0");
      } else if (direction == null && context.mentioned.contains(signal)) {
        context.warnings.add(
            signal.at(),
            signal.kind() == Signal.Kind.IMPLICIT
                ? signal.name() + " is not declared, and nothing drives it; is it misspelt?"
                : "nothing drives " + signal.name() + ", so it is 0");
      }
    }
  }

  /** Warns if an enum or an array is given anything but one of its own kind. */
  static void checkAssigned(Context context, Type target, Type given, Token at) {
    if (target.word() instanceof Type.Enumeration && !target.word().isEnumOf(given.word())) {
      context.warnings.add(
          at,
          "an enum takes only its own names; anything else needs a cast, as in state_t'(value)");
    } else if (given.isAggregate()
        && given.word() instanceof Type.Enumeration
        && !given.word().isEnumOf(target.word())) {
      context.warnings.add(
          at, "an array of enums can be assigned only to an array of the same enum");
    } else if (given instanceof Type.Array
        && given.isAggregate()
        && target.isAggregate()
        && (given.word().signed() != target.word().signed()
            || given.isFourState() != target.isFourState())) {
      context.warnings.add(
          at, "the elements of these two arrays differ in sign, or are bit against logic");
    }
  }

  /** Warns if this is an implicit net, and what it is connected to has more than its one bit. */
  static void checkImplicit(Context context, Expr net, int width, Token at) {
    if (width > 1 && net instanceof Expr.Ref ref && ref.signal().kind() == Signal.Kind.IMPLICIT) {
      context.warnings.add(
          at,
          "%s is not declared, so it has 1 bit and loses the other %d; declare it as wire [%d:0]"
              .formatted(ref.signal().name(), width - 1, width - 1));
    }
  }

  /** How many low bits of a value can be other than 0, so that a plain {@code 1} has one. */
  static int significantBits(Expr value) {
    if (value instanceof Expr.Const known) {
      return known.value().bitLength();
    } else if (value instanceof Expr.Choice choice) {
      return Math.max(significantBits(choice.yes()), significantBits(choice.no()));
    } else if (value instanceof Expr.Apply apply
        && (apply.op() == Op.AND || apply.op() == Op.OR || apply.op() == Op.XOR)) {
      int left = significantBits(apply.left());
      int right = significantBits(apply.right());
      return apply.op() == Op.AND ? Math.min(left, right) : Math.max(left, right);
    }
    return value instanceof Expr.Extend extend && !extend.signed()
        ? significantBits(extend.of())
        : value.width();
  }
}
