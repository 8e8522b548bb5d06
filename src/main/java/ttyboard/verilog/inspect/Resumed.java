package ttyboard.verilog.inspect;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import ttyboard.verilog.netlist.Action;
import ttyboard.verilog.netlist.Logic;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Rewriter;
import ttyboard.verilog.netlist.Store;
import ttyboard.verilog.rtl.BitString;

/** Copies a netlist so that it starts where a running one stands. */
final class Resumed extends Rewriter {
  private final Map<Store, Store> stores;

  private Resumed(Netlist from, Map<Store, Store> stores) {
    super(from);
    this.stores = stores;
  }

  /** The registers, latches and memories whose contents can change. */
  static List<Store> state(Netlist netlist) {
    Set<Store> state = new LinkedHashSet<>();
    netlist.registers().forEach(register -> state.add(register.node().store()));
    netlist.feedbacks().forEach(feedback -> state.add(feedback.node().store()));
    netlist.blocks().forEach(block -> state.addAll(Action.written(block.actions())));
    return List.copyOf(state);
  }

  /**
   * @param contents gives all the words of a store, the one at address 0 lowest
   */
  static Netlist of(Netlist netlist, Function<Store, BitString> contents) {
    Map<Store, Store> stores = new HashMap<>();
    state(netlist).forEach(store -> stores.put(store, store.startingAt(contents.apply(store))));
    Logic logic = netlist.logic();
    UnaryOperator<Node> resumed =
        node -> logic.state(node.kind(), requireNonNull(stores.get(node.store())));
    return new Resumed(
            new Netlist(
                logic,
                netlist.inputs(),
                netlist.outputs(),
                netlist.registers().stream()
                    .map(
                        one ->
                            new Netlist.Register(
                                resumed.apply(one.node()), triggers(one.triggers()), one.next()))
                    .toList(),
                netlist.feedbacks().stream()
                    .map(one -> new Netlist.Feedback(resumed.apply(one.node()), one.next()))
                    .toList(),
                netlist.blocks().stream()
                    .map(
                        one ->
                            new Netlist.Block(
                                triggers(one.triggers()), actions(one.actions(), stores)))
                    .toList()),
            stores)
        .run();
  }

  /** Power-on is over, so none fires for it. */
  private static List<Netlist.Trigger> triggers(List<Netlist.Trigger> triggers) {
    return triggers.stream()
        .map(one -> new Netlist.Trigger(one.signal(), one.anyChange(), false))
        .toList();
  }

  private static List<Action> actions(List<Action> actions, Map<Store, Store> stores) {
    List<Action> moved = new ArrayList<>();
    for (Action action : actions) {
      if (action instanceof Action.When when) {
        moved.add(
            new Action.When(
                when.condition(), actions(when.yes(), stores), actions(when.no(), stores)));
      } else if (action instanceof Action.Repeat repeat) {
        moved.add(new Action.Repeat(repeat.index(), actions(repeat.body(), stores)));
      } else if (action instanceof Action.Write write) {
        moved.add(
            new Action.Write(
                requireNonNull(stores.get(write.memory())),
                write.address(),
                write.data(),
                write.mask()));
      }
    }
    return moved;
  }

  @Override
  protected Node rewrite(Node node) {
    boolean stored =
        node.is(Node.Kind.REGISTER) || node.is(Node.Kind.FEEDBACK) || node.is(Node.Kind.READ);
    Store store = stored ? stores.get(node.store()) : null;
    if (store == null) {
      return super.rewrite(node);
    }
    return copy(
        node.is(Node.Kind.READ)
            ? from.logic().read(store, node.operand(0))
            : from.logic().state(node.kind(), store));
  }
}
