package ttyboard.verilog;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.pins.Group;
import ttyboard.verilog.pins.Wrapper;

/**
 * Finds the cables that a design has ports for and does nothing with, as in a vendor's template for
 * a top module.
 */
final class UnusedCables {
  private UnusedCables() {}

  /** The signals of those cables. The netlist is that of the {@link Wrapper}. */
  static Set<Group> of(Netlist netlist) {
    Node control = requireNonNull(netlist.outputs().get(Wrapper.output(Group.CONTROL_WORD)));
    Function<Group, Node> line =
        group -> netlist.logic().deepSlice(control, Integer.numberOfTrailingZeros(group.mask()), 1);
    // The wrapper itself reads the open-drain lines, to give their levels in the control word.
    List<Node> roots = new ArrayList<>(netlist.roots());
    roots.remove(control);
    Stream.of(Group.VGA_HS, Group.VGA_VS, Group.UART_TX).map(line).forEach(roots::add);
    long read = bitsRead(requireNonNull(netlist.inputs().get(Wrapper.INPUTS)), Node.cone(roots));
    Set<Group> unused = EnumSet.noneOf(Group.class);
    if (line.apply(Group.VGA_HS).isConstant()
        && line.apply(Group.VGA_VS).isConstant()
        && requireNonNull(netlist.outputs().get(Wrapper.output(Group.COLOR_WORD))).isConstant()) {
      unused.addAll(List.of(Group.VGA_HS, Group.VGA_VS));
    }
    if (line.apply(Group.UART_TX).isConstant()) {
      unused.add(Group.UART_TX);
    }
    Stream.of(Group.UART_RX, Group.PS2_DATA, Group.MOUSE_DATA)
        .filter(group -> (read & group.input(1)) == 0)
        .forEach(unused::add);
    if ((read & Group.PS2_CLK.input(1)) != 0) {
      unused.remove(Group.PS2_DATA);
    }
    return unused;
  }

  private static long bitsRead(Node word, Set<Node> logic) {
    long read = 0;
    for (Node node : logic) {
      if (node.operands().contains(word)) {
        read |= node.is(Node.Kind.SLICE) ? -1L >>> Long.SIZE - node.width() << node.offset() : -1;
      }
    }
    return read;
  }
}
