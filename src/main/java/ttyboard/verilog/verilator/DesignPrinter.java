package ttyboard.verilog.verilator;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.syntax.DataType;
import ttyboard.verilog.syntax.DataType.Declarator;
import ttyboard.verilog.syntax.Expression.Argument;
import ttyboard.verilog.syntax.Item;
import ttyboard.verilog.syntax.SourceFile;
import ttyboard.verilog.syntax.StartValues;
import ttyboard.verilog.syntax.Trees;
import ttyboard.verilog.syntax.Unit;

/**
 * Prints syntax trees for Verilator. What the parser let pass comes out as standard SystemVerilog,
 * and {@link ProcessPrinter} makes the blocks act as they do on an FPGA.
 */
public final class DesignPrinter {
  private final Listing listing;
  private final Map<String, Unit> units;
  private final StartValues startValues;
  private final UnaryOperator<String> store;

  /**
   * @param store keeps the text of a memory file, and gives the name to read it by
   */
  public DesignPrinter(
      Listing listing,
      Map<String, Unit> units,
      StartValues startValues,
      UnaryOperator<String> store) {
    this.listing = listing;
    this.units = units;
    this.startValues = startValues;
    this.store = store;
  }

  /** Packages come first, then what stands outside the units, since both must precede their use. */
  public void print(List<SourceFile> files, Unit top) {
    units.values().stream().filter(Unit::isPackage).forEach(unit -> new One(unit).whole());
    Set<Token> printed = new HashSet<>();
    for (SourceFile file : files) {
      // A header that several files include is declared once.
      List<Item> items =
          file.outside().checked().items().stream()
              .filter(item -> !printed.contains(item.at()))
              .toList();
      items.forEach(item -> printed.add(item.at()));
      new One(file.outside()).items(items);
    }
    units.values().stream()
        .filter(unit -> !unit.isPackage())
        .forEach(unit -> new One(unit).whole());
    new One(top).whole();
  }

  /** Prints one unit. */
  private final class One {
    private final Unit unit;
    private final ExpressionPrinter out;
    private final PortDeclarations ports;

    One(Unit unit) {
      this.unit = unit;
      out = new ExpressionPrinter(listing, unit.name());
      ports = new PortDeclarations(unit, units, unit.name().is(listing.top()));
    }

    void whole() {
      if (unit.keyword().is("primitive") || unit.keyword().is("program")) {
        throw unit.keyword()
            .error(
                ((Item.Foreign) unit.items().get(0)).construct()
                    + " is not supported by either engine");
      }
      String keyword = unit.isModule() ? "module" : unit.keyword().text();
      out.put(keyword).name(unit.name());
      List<Item> items = new ArrayList<>(ports.body());
      while (!unit.isPackage() && !items.isEmpty() && items.get(0) instanceof Item.Import) {
        out.declaration(items.remove(0)).put(";");
      }
      if (!unit.isPackage()) {
        out.put("# (").list(unit.parameters(), out::declaration).put(") (");
        if (ports.header().isEmpty()) {
          out.list(unit.ports(), port -> out.name(port.name()));
        }
        out.list(ports.header(), out::declaration).put(")");
      }
      out.put(";");
      items(items, ports.header());
      out.put("end" + keyword);
    }

    void items(List<Item> items) {
      items(items, List.of());
    }

    private void items(List<Item> items, List<Item> header) {
      ProcessPrinter processes =
          new ProcessPrinter(
              out,
              unit,
              Stream.concat(header.stream(), items.stream()).toList(),
              startValues,
              store);
      items.forEach(item -> item(item, processes));
      processes.finish();
    }

    private void item(Item item, ProcessPrinter processes) {
      out.at(item.at());
      if (item instanceof Item.Procedure process) {
        processes.print(process);
      } else if (item instanceof Item.Assign assign) {
        out.put(assign.weak() ? "assign ( weak0 , weak1 )" : "assign")
            .print(assign.target())
            .put("=")
            .print(assign.value())
            .put(";");
      } else if (item instanceof Item.Instance instance) {
        instance(instance);
      } else if (item instanceof Item.Routine routine) {
        String keyword = routine.task() ? "task" : "function";
        out.put(keyword)
            .put(routine.lifetime())
            .type(routine.task() ? DataType.implicit(item.at()) : routine.result())
            .name(item.at());
        // Only in the header can an argument have a default.
        List<Item> arguments =
            routine.declarations().stream()
                .filter(one -> one instanceof Item.Variables all && !all.direction().isEmpty())
                .toList();
        boolean header =
            Trees.all(arguments, Item.Variables.class).stream()
                .anyMatch(all -> all.names().get(0).value() != null);
        (header ? out.put("(").list(arguments, out::declaration).put(")") : out).put(";");
        new StatementPrinter(out, Map.of(), statement -> false)
            .body(
                routine
                    .declarations()
                    .subList(header ? arguments.size() : 0, routine.declarations().size()),
                routine.body());
        out.put("end" + keyword);
      } else if (item instanceof Item.Genvar) {
        out.put("genvar").name(item.at()).put(";");
      } else if (item instanceof Item.Defparam defparam) {
        out.put("defparam").print(defparam.target()).put("=").print(defparam.value()).put(";");
      } else if (item instanceof Item.Modport modport) {
        out.put("modport")
            .name(item.at())
            .put("(")
            .list(modport.ports(), out::declaration)
            .put(") ;");
      } else if (item instanceof Item.Report report) {
        out.print(report.call()).put(";");
      } else if (item instanceof Item.Foreign foreign) {
        foreign.tokens().forEach(out::raw);
      } else if (Trees.blocks(item).isEmpty() && !(item instanceof Item.Branch)) {
        out.declaration(
                item instanceof Item.Variables variables ? processes.declared(variables) : item)
            .put(";");
      } else {
        generate(item);
      }
    }

    /** Verilator does not give an input its default, so the instance does. */
    private void instance(Item.Instance instance) {
      Unit child = units.get(instance.at().text());
      List<Argument> connections = new ArrayList<>(instance.connections());
      for (Declarator input :
          child == null ? List.<Declarator>of() : PortDeclarations.defaults(child)) {
        String name = input.name().text();
        if (child != null
            && !child.connections(instance).containsKey(name)
            && !(instance.wildcard() && unit.words().contains(name))) {
          connections =
              child
                  .connections(
                      new Item.Instance(
                          instance.at(), List.of(), instance.name(), List.of(), connections, false))
                  .entrySet()
                  .stream()
                  .map(
                      one ->
                          new Argument(one.getValue().at(), one.getKey(), one.getValue().value()))
                  .collect(Collectors.toList());
          connections.add(new Argument(instance.name(), name, input.value()));
        }
      }
      if (instance.isGate()) {
        out.raw(instance.at());
      } else {
        out.name(instance.at()).put("#").arguments(instance.parameters());
      }
      out.name(instance.name())
          .dimensions(instance.dimensions())
          .put("(")
          .list(connections, out::argument);
      out.put(!instance.wildcard() ? "" : connections.isEmpty() ? ".*" : ", .*").put(") ;");
    }

    private void generate(Item item) {
      if (item instanceof Item.Loop loop) {
        out.put("for ( genvar")
            .name(loop.variable())
            .put("=")
            .print(loop.start())
            .put(";")
            .print(loop.condition())
            .put(";");
        out.name(loop.variable()).put("=").print(loop.next()).put(")");
        block(loop.body());
      } else if (item instanceof Item.Branch branch) {
        boolean chain = branch.key() == null;
        out.after("case (", branch.key()).put(chain ? "" : ")");
        for (int i = 0; i < branch.arms().size(); i++) {
          out.put(!chain ? "" : i == 0 ? "if (" : "else if (")
              .all(branch.arms().get(i).labels())
              .put(chain ? ")" : ":");
          block(branch.arms().get(i).body());
        }
        if (branch.otherwise() != null) {
          out.put(chain ? "else" : "default :");
          block(branch.otherwise());
        }
        out.put(chain ? "" : "endcase");
      } else if (item instanceof Item.Block block) {
        out.put(block.name() == null ? "" : "if ( 1 )");
        if (block.name() == null) {
          items(block.items());
        } else {
          block(block);
        }
      }
    }

    private void block(Item.Block block) {
      out.put("begin");
      Optional.ofNullable(block.name()).ifPresent(name -> out.put(":").name(name));
      items(block.items());
      out.put("end");
    }
  }
}
