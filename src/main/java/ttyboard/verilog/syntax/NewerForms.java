package ttyboard.verilog.syntax;

import java.util.List;
import java.util.stream.Stream;
import ttyboard.verilog.syntax.DataType.Declarator;

/** Finds the declarations in a Verilog module that only SystemVerilog allows. */
final class NewerForms {
  private final Cursor in;

  NewerForms(Cursor in) {
    this.in = in;
  }

  void find(List<Item> header, List<Item> body) {
    Stream.concat(header.stream(), Trees.all(body, Item.Parameters.class).stream())
        .forEach(item -> parameters((Item.Parameters) item));
    Trees.all(body, Item.Routine.class).forEach(this::routine);
    for (Item item : body) {
      Trees.all(List.copyOf(Trees.blocks(item)), Item.Parameters.class).stream()
          .filter(given -> !given.local())
          .forEach(given -> in.newer(given.at(), "a parameter in a generate block"));
      if (item instanceof Item.Variables port && !port.direction().isEmpty()) {
        port(port);
        if (port.direction().equals("input") && !port.type().isImplicit()) {
          in.newer(port.type().at(), "an input that is a variable");
        }
      }
    }
  }

  private void parameters(Item.Parameters parameters) {
    if (parameters.type() instanceof DataType.Basic basic && basic.keyword().equals("reg")) {
      in.newer(basic.at(), "a parameter of type reg");
    }
    for (Declarator one : parameters.names()) {
      if (!one.dimensions().isEmpty()) {
        in.newer(one.name(), "a parameter that is an array");
      } else if (one.value() == null) {
        in.newer(one.name(), "a parameter with no value");
      }
    }
  }

  private void port(Item.Variables port) {
    for (Declarator one : port.names()) {
      if (!one.dimensions().isEmpty()) {
        in.newer(one.name(), "a port that is an array");
      } else if (one.value() != null && port.direction().equals("input")) {
        in.newer(one.name(), "a default for an input");
      }
    }
  }

  private void routine(Item.Routine routine) {
    List<Item.Variables> ports =
        Trees.all(routine.declarations(), Item.Variables.class).stream()
            .filter(variables -> !variables.direction().isEmpty())
            .toList();
    ports.forEach(this::port);
    if (routine.body().size() > 1) {
      in.newer(routine.body().get(1).at(), "a second statement with no begin and end");
    }
    if (!routine.task() && ports.isEmpty()) {
      in.newer(routine.at(), "a function with no input");
    } else if (!routine.task() && !ports.stream().allMatch(p -> p.direction().equals("input"))) {
      in.newer(routine.at(), "a function with an output");
    }
  }
}
