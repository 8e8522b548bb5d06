package ttyboard.verilog.compile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Netlist.Register;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.rtl.Numbers;
import ttyboard.verilog.rtl.Op;

/** The nodes of a netlist in order, and how often each is used. */
final class Graph {
  final Netlist netlist;

  /** Each after its operands. */
  final List<Node> nodes;

  private final int[] uses;
  private final Map<Node, Register> registers = new HashMap<>();
  private final Map<Node, Node> nexts = new HashMap<>();

  Graph(Netlist netlist) {
    this.netlist = netlist;
    uses = new int[netlist.logic().size()];
    @Nullable Node[] found = new Node[uses.length];
    Deque<Node> waiting = new ArrayDeque<>(netlist.roots());
    netlist.registers().forEach(register -> registers.put(register.node(), register));
    netlist.registers().forEach(register -> waiting.add(register.node()));
    netlist.feedbacks().forEach(feedback -> waiting.add(feedback.node()));
    netlist.registers().forEach(register -> nexts.put(register.node(), register.next()));
    netlist.feedbacks().forEach(feedback -> nexts.put(feedback.node(), feedback.next()));
    while (!waiting.isEmpty()) {
      Node node = waiting.pop();
      if (uses[node.id()]++ == 0) {
        found[node.id()] = node;
        for (int i = 0; i < node.count(); i++) {
          waiting.push(node.operand(i));
        }
      }
    }
    nodes = Arrays.stream(found).filter(Objects::nonNull).toList();
  }

  /** One more than the highest id. */
  int size() {
    return uses.length;
  }

  int uses(Node node) {
    return uses[node.id()];
  }

  Register register(Node node) {
    return requireNonNull(registers.get(node));
  }

  /** All logic that some nodes hang on, also through the next values of registers and feedbacks. */
  Set<Node> reach(Collection<Node> roots) {
    Set<Node> seen = new HashSet<>();
    Deque<Node> waiting = new ArrayDeque<>(roots);
    while (!waiting.isEmpty()) {
      Node node = waiting.pop();
      if (seen.add(node)) {
        waiting.addAll(nexts.containsKey(node) ? List.of(nexts.get(node)) : node.operands());
      }
    }
    return seen;
  }

  /** The outputs, and the next values of the feedbacks. */
  List<Node> followed() {
    List<Node> roots = new ArrayList<>(netlist.outputs().values());
    netlist.feedbacks().forEach(feedback -> roots.add(feedback.next()));
    return roots;
  }

  /** What is followed all the time, and not only read at an edge. */
  List<Node> unclocked() {
    List<Node> roots = followed();
    netlist.triggers().forEach(trigger -> roots.add(trigger.signal()));
    return roots;
  }

  static boolean isChoice(Node node) {
    return node.is(Kind.MUX) || node.is(Kind.SELECT);
  }

  /**
   * Visits the conditions of a tree of choices, and the values that it may give. Each comes once.
   */
  static void walkChoices(Node tree, Consumer<Node> condition, Consumer<Node> leaf) {
    Set<Node> seen = new HashSet<>();
    Deque<Node> waiting = new ArrayDeque<>(List.of(tree));
    while (!waiting.isEmpty()) {
      Node node = waiting.pop();
      if (isChoice(node)) {
        condition.accept(node.operand(0));
        for (int arm = 1; arm < node.count(); arm++) {
          if (seen.add(node.operand(arm))) {
            waiting.push(node.operand(arm));
          }
        }
      } else {
        leaf.accept(node);
      }
    }
  }

  /** The inputs, registers and feedbacks that some logic reads. */
  static Set<Node> support(Collection<Node> roots) {
    Set<Node> seen = Node.cone(roots);
    seen.removeIf(node -> node.count() > 0 || node.isConstant());
    return seen;
  }

  static List<Node> leaves(Node tree) {
    List<Node> leaves = new ArrayList<>();
    walkChoices(tree, condition -> {}, leaves::add);
    return leaves;
  }

  /** The constant that a value adds to a register, if it is such a sum; else 0. */
  static long step(Node value, Node register) {
    boolean sum = value.is(Op.ADD) && value.operand(0) == register && value.operand(1).isConstant();
    return sum ? Numbers.signed(value.operand(1).value(), value.width()).longValue() : 0;
  }

  /** The terms that a value adds to a register, if it is such a sum of a few; else none. */
  static List<Node> addends(Node value, Node register) {
    List<Node> terms = new ArrayList<>();
    for (Node sum = value; sum.is(Op.ADD) && terms.size() < 3; sum = sum.operand(0)) {
      terms.add(sum.operand(1));
      if (sum.operand(0) == register) {
        return terms;
      }
    }
    return List.of();
  }

  /** What a value is a copy of, but for its width and a constant that is added. */
  static Node copied(Node value) {
    if (value.is(Kind.CONCAT) && value.count() == 2 && value.operand(0).isZero()) {
      return copied(value.operand(1));
    }
    boolean same =
        value.is(Kind.SLICE) && value.offset() == 0
            || (value.is(Op.ADD) && value.operand(1).isConstant());
    return same ? copied(value.operand(0)) : value;
  }
}
