package ttyboard.verilog.synth;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ttyboard.verilog.netlist.Action;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Netlist.Block;
import ttyboard.verilog.netlist.Netlist.Register;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.netlist.Rewriter;
import ttyboard.verilog.netlist.Store;

/** Makes registers of a small memory whose every address is a constant, such as a delay line. */
final class ShiftRegisters extends Rewriter {
  private static final int MAX_WORDS = 64;

  private final Map<Store, Block> writers;
  private final Map<List<Object>, Node> words = new HashMap<>();

  private ShiftRegisters(Netlist from, Map<Store, Block> writers) {
    super(from);
    this.writers = writers;
  }

  static Netlist dissolve(Netlist netlist) {
    Map<Store, Block> writers = new HashMap<>();
    Set<Store> unfit = new HashSet<>();

    for (Block block : netlist.blocks()) {
      Action.written(block.actions()).stream()
          .filter(memory -> writers.put(memory, block) != null || memory.words() > MAX_WORDS)
          .forEach(unfit::add);
      Action.walk(
          block.actions(),
          action -> {
            if (action instanceof Action.Repeat repeat) {
              unfit.addAll(Action.written(repeat.body()));
            } else if (action instanceof Action.Write write && !write.address().isConstant()) {
              unfit.add(write.memory());
            }
          });
    }
    writers.keySet().removeAll(unfit);
    if (!writers.isEmpty()) {
      Node.cone(netlist.roots()).stream()
          .filter(node -> node.is(Kind.READ) && !node.operand(0).isConstant())
          .forEach(node -> writers.remove(node.store()));
    }
    return writers.isEmpty() ? netlist : new ShiftRegisters(netlist, writers).run();
  }

  @Override
  protected Node rewrite(Node node) {
    Block writer = node.is(Kind.READ) ? writers.get(node.store()) : null;
    if (writer == null) {
      return super.rewrite(node);
    }
    Store memory = node.store();
    int address = (int) node.operand(0).max();
    return copy(
        words.computeIfAbsent(
            List.of(memory, address),
            key -> {
              Node word = from.logic().state(Kind.REGISTER, memory.word(address));
              define(
                  new Register(
                      word, writer.triggers(), after(writer.actions(), memory, address, word)));
              return word;
            }));
  }

  private Node after(List<Action> actions, Store memory, int address, Node before) {
    Node value = before;
    for (Action action : actions) {
      if (action instanceof Action.When when) {
        value =
            from.logic()
                .mux(
                    when.condition(),
                    after(when.yes(), memory, address, value),
                    after(when.no(), memory, address, value));
      } else if (action instanceof Action.Write write
          && write.memory() == memory
          && write.address().max() == address) {
        value = from.logic().blend(write.mask(), write.data(), value);
      }
    }
    return value;
  }
}
