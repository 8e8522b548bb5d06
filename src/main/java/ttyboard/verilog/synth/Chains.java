package ttyboard.verilog.synth;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.netlist.Logic;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.rtl.Op;
import ttyboard.verilog.rtl.Ranges;

/**
 * Makes a table of a long chain of choices that only compare one or two keys with constants.
 * Scripts write pictures in this way, as {@code if ({row, col} >= 2 && {row, col} < 6) ...}.
 */
final class Chains {
  /** The first and the last key of a run. */
  private record Run(long first, long last) {}

  /** A link of a chain: the value that it gives while each key is in one of its runs. */
  private record Link(Map<Node, List<Run>> when, Node value) {}

  private static final int FEWEST_LINKS = 12;
  private static final int MAX_RUNS = 1 << 20;
  private static final int MAX_KEY_BITS = 30;

  private Chains() {}

  /** The same value as a table, if the chain from here is long. */
  static Optional<Node> tabulate(Logic logic, Node top) {
    List<Link> links = new ArrayList<>();
    Set<Node> keys = new LinkedHashSet<>();
    Node rest = top;
    while (rest.is(Kind.MUX)) {
      boolean taken = rest.operand(2).is(Kind.MUX) || !rest.operand(1).is(Kind.MUX);
      Map<Node, List<Run>> when = runs(rest.operand(0), taken, 0);
      if (when == null || !admit(keys, when.keySet())) {
        break;
      }
      links.add(new Link(when, rest.operand(taken ? 1 : 2)));
      rest = rest.operand(taken ? 2 : 1);
    }
    return links.size() < FEWEST_LINKS ? Optional.empty() : table(logic, links, rest, keys);
  }

  private static boolean admit(Set<Node> keys, Set<Node> more) {
    int count = keys.size();
    for (Node key : more) {
      count += keys.contains(key) ? 0 : 1;
    }
    if (count > keys.size() && count <= 2) {
      keys.addAll(more);
    }
    return count <= 2;
  }

  private static Optional<Node> table(
      Logic logic, List<Link> links, Node otherwise, Set<Node> keys) {
    List<Node> order =
        keys.stream()
            .sorted(
                Comparator.comparing(
                    key -> links.stream().mapToLong(link -> size(runs(link, key))).sum()))
            .toList();
    Node major = keys.size() == 1 ? logic.bit(false) : order.get(0);
    Node minor = order.get(order.size() - 1);
    if (links.stream().mapToLong(link -> size(runs(link, major)) * runs(link, minor).size()).sum()
        > MAX_RUNS) {
      return Optional.empty();
    }
    Ranges.Painter painter = new Ranges.Painter(links.size());
    for (int arm = links.size() - 1; arm >= 0; arm--) {
      for (Run rows : runs(links.get(arm), major)) {
        for (long row = rows.first; row <= rows.last; row++) {
          for (Run run : runs(links.get(arm), minor)) {
            painter.paint(row << minor.width() | run.first, row << minor.width() | run.last, arm);
          }
        }
      }
    }
    List<Node> values =
        Stream.concat(links.stream().map(Link::value), Stream.of(otherwise)).toList();
    return Optional.of(logic.lookUp(logic.concat(major, minor), painter.ranges(), values));
  }

  private static List<Run> runs(Link link, Node key) {
    List<Run> runs = link.when.get(key);
    return runs == null ? List.of(new Run(0, key.max())) : runs;
  }

  private static long size(List<Run> runs) {
    long size = 0;
    for (Run run : runs) {
      size += run.last - run.first + 1;
    }
    return size;
  }

  /** The keys for which a condition has this value; null if it is of another form. */
  private static @Nullable Map<Node, List<Run>> runs(Node condition, boolean value, int depth) {
    if (!condition.is(Kind.APPLY) || depth > Long.SIZE) {
      return null;
    }
    Node a = condition.operand(0);
    Node b = condition.operand(condition.count() - 1);
    if (condition.is(Op.NOT)) {
      return runs(a, !value, depth + 1);
    } else if (condition.is(Op.AND) || condition.is(Op.OR)) {
      return combined(
          runs(a, value, depth + 1), runs(b, value, depth + 1), condition.is(Op.AND) == value);
    } else if (!b.isConstant()
        || a.width() > MAX_KEY_BITS
        || !condition.is(Op.EQUAL) && !condition.is(Op.LESS)) {
      return null;
    }
    Run run = condition.is(Op.EQUAL) ? new Run(b.max(), b.max()) : new Run(0, b.max() - 1);
    List<Run> runs = new ArrayList<>(2);
    if (value) {
      runs.add(run);
    } else {
      add(runs, 0, run.first - 1);
      add(runs, run.last + 1, a.max());
    }
    return Map.of(a, runs);
  }

  private static @Nullable Map<Node, List<Run>> combined(
      @Nullable Map<Node, List<Run>> a, @Nullable Map<Node, List<Run>> b, boolean both) {
    if (a == null || b == null || !both && (a.size() > 1 || !a.keySet().equals(b.keySet()))) {
      return null;
    }
    Map<Node, List<Run>> all = new LinkedHashMap<>(a);
    for (Map.Entry<Node, List<Run>> added : b.entrySet()) {
      List<Run> runs =
          all.merge(added.getKey(), added.getValue(), both ? Chains::common : Chains::either);
      if (runs.size() > Long.SIZE) {
        return null;
      }
    }
    return all;
  }

  private static List<Run> either(List<Run> some, List<Run> others) {
    List<Run> runs = new ArrayList<>(some);
    runs.addAll(others);
    return runs;
  }

  private static List<Run> common(List<Run> some, List<Run> others) {
    List<Run> runs = new ArrayList<>(1);
    for (Run a : some) {
      for (Run b : others) {
        add(runs, Math.max(a.first, b.first), Math.min(a.last, b.last));
      }
    }
    return runs;
  }

  private static void add(List<Run> runs, long first, long last) {
    if (first <= last) {
      runs.add(new Run(first, last));
    }
  }
}
