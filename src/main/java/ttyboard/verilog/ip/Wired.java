package ttyboard.verilog.ip;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import ttyboard.format.BadInputException;
import ttyboard.verilog.project.Hierarchy.Use;
import ttyboard.verilog.source.Constants;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.source.Tokens;
import ttyboard.verilog.source.Unit;
import ttyboard.verilog.source.Unit.Connection;

/**
 * What can be told about a module from the instances of it alone.
 *
 * @param signals the text of what is on each port, in the order written
 * @param widths of the ports that are wired to a whole signal or to a slice of one
 */
record Wired(Token module, Map<String, String> signals, Map<String, Integer> widths) {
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
  static Wired of(List<Use> uses, String family, Function<Unit, Constants> constants) {
    Wired wired =
        new Wired(uses.get(0).instance().module(), new LinkedHashMap<>(), new LinkedHashMap<>());
    for (Use use : uses) {
      List<Connection> connections = use.instance().connections();
      List<String> order = new ArrayList<>(order(family, connections.size()));
      if (order.contains("clk_in1") && inputComesFirst(use)) {
        Collections.rotate(order, 1);
      }
      for (int i = 0; i < connections.size(); i++) {
        Connection connection = connections.get(i);
        String port =
            connection.port().isEmpty() && i < order.size() ? order.get(i) : connection.port();
        wired.signals.putIfAbsent(port, Tokens.text(connection.value()));
        width(connection.value(), use.parent(), constants.apply(use.parent()))
            .ifPresent(bits -> wired.widths.merge(port, bits, Math::max));
      }
    }
    return wired;
  }

  /** Older versions of the Clocking Wizard list the input first, and no output drives an input. */
  static boolean inputComesFirst(Use use) {
    List<Connection> connections = use.instance().connections();
    String first = connections.isEmpty() ? "" : Tokens.text(connections.get(0).value());
    return use.instance().byPosition()
        && use.parent().ports().stream()
            .anyMatch(port -> port.keyword().equals("input") && port.name().is(first));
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

  private static Optional<Integer> width(List<Token> value, Unit parent, Constants constants) {
    try {
      if (value.size() == 1 && value.get(0).text().matches("\\d{1,4}'.*")) {
        return Optional.of(Integer.parseInt(value.get(0).text().split("'")[0]));
      }
      if (value.size() == 1) {
        return parent.signal(value.get(0).text()).map(signal -> constants.range(signal).width());
      }
      if (Tokens.is(value, 1, "[") && Tokens.close(value, 1) == value.size() - 1) {
        Unit.Declaration slice =
            new Unit.Declaration(value.get(0), "", value.subList(1, value.size()), List.of());
        return Optional.of(constants.range(slice).width());
      }
      return Optional.empty();
    } catch (BadInputException notConstant) {
      return Optional.empty();
    }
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
