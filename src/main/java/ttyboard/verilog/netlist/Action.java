package ttyboard.verilog.netlist;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import ttyboard.verilog.rtl.Message;

/** What a clocked block does besides loading registers. Every value is that before the edge. */
public sealed interface Action {
  /** Writes the masked bits of a word, if the memory has that word. */
  record Write(Store memory, Node address, Node data, Node mask) implements Action {}

  record When(Node condition, List<Action> yes, List<Action> no) implements Action {}

  /** A loop that stays a loop. Its index says how many turns it has. */
  record Repeat(Node index, List<Action> body) implements Action {}

  /** Each value comes in pieces, the highest first. */
  record Print(Message message, List<List<Node>> values) implements Action {}

  record Stop(boolean success, String reason) implements Action {}

  /** Visits the actions and all inside them. */
  static void walk(List<Action> actions, Consumer<Action> visitor) {
    for (Action action : actions) {
      visitor.accept(action);
      if (action instanceof When when) {
        walk(when.yes, visitor);
        walk(when.no, visitor);
      } else if (action instanceof Repeat repeat) {
        walk(repeat.body, visitor);
      }
    }
  }

  /** The writes, prints and stops that pass a test, each under its conditions and loops. */
  static List<Action> filter(List<Action> actions, Predicate<Action> wanted) {
    List<Action> kept = new ArrayList<>();
    for (Action action : actions) {
      if (action instanceof When when) {
        when(when.condition, filter(when.yes, wanted), filter(when.no, wanted), kept);
      } else if (action instanceof Repeat repeat) {
        List<Action> body = filter(repeat.body, wanted);
        if (!body.isEmpty()) {
          kept.add(new Repeat(repeat.index, body));
        }
      } else if (wanted.test(action)) {
        kept.add(action);
      }
    }
    return kept;
  }

  /** Adds a choice to a list, unless there is nothing to choose. */
  static void when(Node condition, List<Action> yes, List<Action> no, List<Action> into) {
    if (condition.isConstant()) {
      into.addAll(condition.isZero() ? no : yes);
    } else if (!yes.isEmpty() || !no.isEmpty()) {
      into.add(new When(condition, yes, no));
    }
  }

  /** The memories that the actions may write. */
  static Set<Store> written(List<Action> actions) {
    Set<Store> memories = new LinkedHashSet<>();
    walk(
        actions,
        action -> {
          if (action instanceof Write write) {
            memories.add(write.memory);
          }
        });
    return memories;
  }

  /** The nodes that the actions use. */
  static List<Node> nodes(List<Action> actions) {
    List<Node> nodes = new ArrayList<>();
    walk(
        actions,
        action -> {
          if (action instanceof When when) {
            nodes.add(when.condition);
          } else if (action instanceof Write write) {
            nodes.addAll(List.of(write.address, write.data, write.mask));
          } else if (action instanceof Print print) {
            print.values.forEach(nodes::addAll);
          }
        });
    return nodes;
  }

  /** The same actions with other logic behind them. */
  static List<Action> map(List<Action> actions, UnaryOperator<Node> change) {
    List<Action> mapped = new ArrayList<>();
    for (Action action : actions) {
      if (action instanceof When when) {
        when(change.apply(when.condition), map(when.yes, change), map(when.no, change), mapped);
      } else if (action instanceof Repeat repeat) {
        mapped.add(new Repeat(repeat.index, map(repeat.body, change)));
      } else if (action instanceof Write write) {
        mapped.add(
            new Write(
                write.memory,
                change.apply(write.address),
                change.apply(write.data),
                change.apply(write.mask)));
      } else if (action instanceof Print print) {
        mapped.add(
            new Print(
                print.message,
                print.values.stream()
                    .map(pieces -> pieces.stream().map(change).toList())
                    .toList()));
      } else {
        mapped.add(action);
      }
    }
    return mapped;
  }
}
