package ttyboard.verilog.elab;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.rtl.Expr;
import ttyboard.verilog.rtl.Exprs;
import ttyboard.verilog.rtl.Ranges;
import ttyboard.verilog.rtl.Signal;
import ttyboard.verilog.rtl.Stmt;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.syntax.Expression;
import ttyboard.verilog.syntax.Statement;

/** A {@code case} statement: a table where its labels are constants, and else a chain of tests. */
final class Cases {
  /** Labels with wildcards are spelt out while that makes no more runs than this. */
  private static final int MAX_WILD_BITS = 12;

  private static final int MAX_RUNS = 1 << 20;

  private final Expressions expressions;
  private final Statement.Case choice;
  private final Function<@Nullable Statement, Stmt> statements;
  private final String kind;

  Cases(
      Expressions expressions,
      Statement.Case choice,
      Function<@Nullable Statement, Stmt> statements) {
    this.expressions = expressions;
    this.choice = choice;
    this.statements = statements;
    kind = choice.at().text();
  }

  Stmt bind() {
    Context context = expressions.context;
    Token at = choice.at();
    int calls = context.calls();
    Operand key = expressions.operand(choice.key());
    List<Stmt> steps = new ArrayList<>();
    if (context.calls() != calls && key.width() > 0) {
      // The call is made once, however many labels there are.
      Expr held =
          new Expr.Ref(context.signal(expressions.scope, at, Signal.Kind.TEMPORARY, key.type()));
      steps.add(new Stmt.Assign(at, held, key.value(), true));
      key = Operand.of(key.type(), held);
    }
    List<Stmt> arms = new ArrayList<>(choice.arms().size() + 1);
    choice.arms().forEach(arm -> arms.add(statements.apply(arm.body())));
    arms.add(statements.apply(choice.otherwise()));
    steps.add(choice.inside() || !key.type().isIntegral() ? sets(key, arms) : labels(key, arms));
    return Stmt.of(steps);
  }

  private Stmt sets(Operand key, List<Stmt> arms) {
    Comparisons comparisons = new Comparisons(expressions, choice.at());
    return new Stmt.If(
        choice.arms().stream().map(arm -> comparisons.inside(key, arm.labels()).value()).toList(),
        arms);
  }

  /** The key and all labels take the width of the widest, and are signed only if all are. */
  private Stmt labels(Operand key, List<Stmt> arms) {
    List<List<Operand>> given = new ArrayList<>();
    int width = key.width();
    boolean signed = key.signed();
    for (Statement.Arm arm : choice.arms()) {
      List<Operand> labels = new ArrayList<>(arm.labels().size());
      for (Expression written : arm.labels()) {
        Operand label = expressions.operand(written);
        if (label.type().isReal()) {
          throw written.at().unsupported("a real number among the labels of a case");
        } else if (!label.type().isIntegral()) {
          return sets(key, arms);
        }
        width = Math.max(width, label.width());
        signed &= label.signed();
        labels.add(label);
      }
      given.add(labels);
    }
    if (key.value() instanceof Expr.Ref ref) {
      nameValues(ref.signal(), given);
    }
    Expr value = key.at(width, signed);
    List<List<Expr>> labels = new ArrayList<>();
    for (int arm = 0; arm < given.size(); arm++) {
      List<Expr> sized = new ArrayList<>(given.get(arm).size());
      for (Operand label : given.set(arm, List.of())) {
        sized.add(label.at(width, signed));
      }
      labels.add(sized);
    }
    Optional<Ranges> table =
        value instanceof Expr.Const || width > Ranges.KEY_BITS ? Optional.empty() : table(labels);
    if (table.isPresent()) {
      return new Stmt.Case(value, table.get(), arms);
    }
    List<Expr> conditions = new ArrayList<>();
    for (int arm = 0; arm < labels.size(); arm++) {
      Comparisons comparisons = comparisons(arm);
      conditions.add(
          Exprs.nonZero(
              Exprs.concat(
                  labels.get(arm).stream()
                      .map(label -> comparisons.match(value, label, kind))
                      .toList())));
    }
    return new Stmt.If(conditions, arms);
  }

  /** Labels that are all parameters are as good as an enum to whoever looks at the signal. */
  private void nameValues(Signal key, List<List<Operand>> labels) {
    if (!choice.arms().stream()
        .allMatch(arm -> arm.labels().stream().allMatch(Expression.Name.class::isInstance))) {
      return;
    }
    for (int arm = 0; arm < labels.size(); arm++) {
      for (int i = 0; i < labels.get(arm).size(); i++) {
        if (labels.get(arm).get(i).value() instanceof Expr.Const known
            && known.isPlain()
            && known.value().bitLength() <= key.width()) {
          key.nameValue(known.value(), choice.arms().get(arm).labels().get(i).at().text());
        }
      }
    }
  }

  private Comparisons comparisons(int arm) {
    return new Comparisons(expressions, choice.arms().get(arm).labels().get(0).at());
  }

  private Optional<Ranges> table(List<List<Expr>> labels) {
    Ranges.Painter painter = new Ranges.Painter(labels.size());
    long runs = 0;
    for (int arm = labels.size() - 1; arm >= 0; arm--) {
      for (Expr label : labels.get(arm)) {
        if (!(label instanceof Expr.Const known)) {
          return Optional.empty();
        }
        long ignored = Comparisons.ignored(label, kind).longValue();
        long trailing = ignored & ~(ignored + 1);
        long spread = ignored & ~trailing;
        runs += 1L << Long.bitCount(spread);
        if (Long.bitCount(spread) > MAX_WILD_BITS || runs > MAX_RUNS) {
          return Optional.empty();
        } else if (known.isPlain() || !comparisons(arm).isImpossible(label, kind)) {
          long bits = 0;
          do {
            long first = known.value().longValue() | bits;
            painter.paint(first, first | trailing, arm);
            bits = bits - spread & spread;
          } while (bits != 0);
        }
      }
    }
    return Optional.of(painter.ranges());
  }
}
