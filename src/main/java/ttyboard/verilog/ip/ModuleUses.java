package ttyboard.verilog.ip;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import ttyboard.verilog.elab.Constants;
import ttyboard.verilog.project.Hierarchy.Use;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.syntax.Expression;
import ttyboard.verilog.syntax.Expression.Argument;
import ttyboard.verilog.syntax.Trees;
import ttyboard.verilog.syntax.Unit;

/**
 * What can be told about a module from the instances of it alone.
 *
 * @param signals the text of what is on each port, in the order written
 * @param widths of the ports that are wired to a whole signal or to a slice of one
 */
record ModuleUses(Token module, Map<String, String> signals, Map<String, Integer> widths) {
  /** Vivado's usual port lists, for instances that connect by position. */
  private static final Map<String, List<String>> ORDERS =
      Map.of(
          ".*(wiz|pll|mmcm).*",
          List.of(
              "clk_out1 clk_in1",
              "clk_out1 clk_out2 clk_in1",
              "clk_out1 reset locked clk_in1",
              "clk_out1 clk_out2 reset locked clk_in1"),
          "dist_mem.*",
          List.of("a spo", "a d clk we spo", "a d dpra clk we spo dpo"),
          "blk_mem.*",
          List.of(
              "clka addra douta",
              "clka ena addra douta",
              "clka wea addra dina douta",
              "clka ena wea addra dina douta",
              "clka wea addra dina clkb addrb doutb",
              "clka ena wea addra dina clkb enb addrb doutb"),
          "c_counter.*",
          List.of("CLK Q", "CLK CE Q", "CLK CE SCLR Q", "CLK CE SCLR THRESH0 Q"));

  /**
   * @param family a name that tells the kind of core, for connections by position
   */
  static ModuleUses of(List<Use> uses, String family, Function<Unit, Constants> constants) {
    ModuleUses wired =
        new ModuleUses(uses.get(0).instance().at(), new LinkedHashMap<>(), new LinkedHashMap<>());
    for (Use use : uses) {
      List<Argument> connections = use.instance().connections();
      Constants known = constants.apply(use.parent());
      List<String> order = new ArrayList<>(order(family, connections.size()));
      if (order.contains("clk_in1") && inputComesFirst(use)) {
        Collections.rotate(order, 1);
      }
      for (int i = 0; i < connections.size(); i++) {
        Expression value = connections.get(i).value();
        String port =
            Objects.requireNonNullElse(
                connections.get(i).name(), i < order.size() ? order.get(i) : "");
        wired.signals.putIfAbsent(port, Trees.brief(value));
        if (value != null && isWhole(value)) {
          known.width(value).ifPresent(bits -> wired.widths.merge(port, bits, Math::max));
        }
      }
    }
    return wired;
  }

  /** Older versions of the Clocking Wizard list the input first, and no output drives an input. */
  static boolean inputComesFirst(Use use) {
    List<Argument> connections = use.instance().connections();
    String first = connections.isEmpty() ? "" : Trees.brief(connections.get(0).value());
    return use.instance().byPosition() && use.parent().direction(first).equals("input");
  }

  private static List<String> order(String family, int count) {
    return ORDERS.entrySet().stream()
        .filter(entry -> family.toLowerCase(Locale.ROOT).matches(entry.getKey()))
        .flatMap(entry -> entry.getValue().stream())
        .map(ports -> List.of(ports.split(" ")))
        .filter(ports -> ports.size() == count)
        .findFirst()
        .orElse(List.of());
  }

  /** Whether a value has a width of its own, which a sum or a plain number has not. */
  private static boolean isWhole(Expression value) {
    return value instanceof Expression.Name
        || value instanceof Expression.Part
        || value instanceof Expression.Numeral && value.at().text().indexOf('\'') > 0;
  }

  boolean has(String port) {
    return signals.containsKey(port);
  }

  /** The widest of these ports, or 0 if none is known. */
  int width(String... ports) {
    int widest = 0;
    for (String port : ports) {
      widest = Math.max(widest, widths.getOrDefault(port, 0));
    }
    return widest;
  }
}
