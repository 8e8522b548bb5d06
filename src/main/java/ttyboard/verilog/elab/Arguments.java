package ttyboard.verilog.elab;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import ttyboard.format.text.Spelling;
import ttyboard.verilog.syntax.Expression.Argument;

/** Matches ports, parameters or arguments to their names. */
final class Arguments {
  private Arguments() {}

  /**
   * @param kind what one of them is called in a message
   */
  static Map<String, Argument> byName(
      List<Argument> arguments, List<String> names, String owner, String kind) {
    Map<String, Argument> matched = new LinkedHashMap<>();
    boolean named = false;
    for (int i = 0; i < arguments.size(); i++) {
      Argument argument = arguments.get(i);
      String name = argument.name();
      if (name == null && named || name != null && !named && i > 0 && !kind.equals("argument")) {
        throw argument.at().error("give every " + kind + " by name, as in .name(value), or none");
      } else if (name == null && i >= names.size()) {
        throw argument
            .at()
            .error(
                "%s has %d %s%s, and this is number %d"
                    .formatted(owner, names.size(), kind, names.size() == 1 ? "" : "s", i + 1));
      } else if (name != null && !names.contains(name)) {
        throw argument
            .at()
            .error(owner + " has no " + kind + " named " + name + Spelling.hint(name, names));
      } else if (matched.put(name == null ? names.get(i) : name, argument) != null
          && name != null) {
        throw argument.at().error("the " + kind + " " + name + " is given twice");
      }
      named = name != null;
    }
    return matched;
  }
}
