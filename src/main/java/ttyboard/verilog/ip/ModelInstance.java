package ttyboard.verilog.ip;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ttyboard.format.text.Spelling;
import ttyboard.verilog.project.FileIndex;
import ttyboard.verilog.project.Hierarchy.Use;
import ttyboard.verilog.source.SourceText;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.syntax.Expression;
import ttyboard.verilog.syntax.Expression.Argument;
import ttyboard.verilog.syntax.Item.Instance;
import ttyboard.verilog.syntax.Literal;
import ttyboard.verilog.syntax.Unit;

/**
 * Rewrites an instance of a bundled model in the model's own terms: its spelling of each name, and
 * only the parameters that it has. A parameter that it neither has nor ignores is refused.
 */
final class ModelInstance {
  private static final Set<String> FILES = Set.of("init_file", "lpm_file");
  private static final String CONNECTED = "has_";

  private final BundledModels.Entry entry;
  private final Unit model;

  private final FileIndex index;

  ModelInstance(BundledModels.Entry entry, Unit model, FileIndex index) {
    this.entry = entry;
    this.model = model;
    this.index = index;
  }

  Instance of(Use use) {
    Instance written = use.instance();
    List<Argument> connections = new ArrayList<>();
    for (Argument given : written.connections()) {
      // An open input is left out, so that it takes its default.
      String port = given.name() == null ? null : spelling(given.name(), model.portNames());
      if (port == null
          || given.value() != null
          || written.wildcard()
          || !model.direction(port).equals("input")) {
        connections.add(new Argument(given.at(), port, given.value()));
      }
    }
    Map<String, Argument> parameters = parameters(use);
    Instance wired =
        new Instance(written.at(), List.of(), written.name(), List.of(), connections, false);
    model
        .connections(wired)
        .forEach(
            (port, given) -> {
              if (given.value() != null && model.parameterNames().contains(CONNECTED + port)) {
                parameters.put(
                    CONNECTED + port,
                    new Argument(
                        given.at(),
                        CONNECTED + port,
                        new Expression.Numeral(given.at().with(Token.Kind.NUMBER, "1"))));
              }
            });
    return new Instance(
        written.at().with(Token.Kind.WORD, entry.name()),
        List.copyOf(parameters.values()),
        written.name(),
        written.dimensions(),
        connections,
        written.wildcard());
  }

  private Map<String, Argument> parameters(Use use) {
    Map<String, Argument> kept = new LinkedHashMap<>();
    List<String> known = model.parameterNames();
    List<Argument> all = InstanceEdits.parameters(use);
    for (int i = 0; i < all.size(); i++) {
      Argument given = all.get(i);
      if (given.name() == null
          && (entry.quartus() || entry.name().startsWith("xpm_") || i >= known.size())) {
        throw given
            .at()
            .error("give the parameters of " + use.instance().at().text() + " by their names");
      }
      String name = given.name() == null ? known.get(i) : spelling(given.name(), known);
      if (known.contains(name)) {
        kept.put(
            name,
            new Argument(
                given.at(),
                name,
                entry.quartus() && given.value() instanceof Expression.Text text
                    ? setting(use, name, text)
                    : given.value()));
      } else if (!entry.ignored().contains(name)) {
        throw given
            .at()
            .error(
                "the parameter "
                    + name
                    + " of "
                    + use.instance().at().text()
                    + " is not modelled"
                    + Spelling.hint(name, known));
      }
    }
    kept.values().removeIf(given -> given.value() == null);
    return kept;
  }

  /** Quartus takes a word in any case, a number in quotes, and UNUSED for the default. */
  private @Nullable Expression setting(Use use, String name, Expression.Text text) {
    String value = SourceText.unquote(text.at()).strip();
    if (value.isEmpty() || value.equalsIgnoreCase("UNUSED")) {
      return null;
    } else if (FILES.contains(name)) {
      boolean certain = isRom(use) && use.parent().items().contains(use.instance());
      if (certain && index.find(value.replace("\\\\", "/"), text.at().file()).isEmpty()) {
        throw text.at().error("cannot find the memory file " + value + " in the project");
      }
      return text;
    }
    return value.matches("\\d+")
        ? new Expression.Numeral(
            text.at().with(Token.Kind.NUMBER, value.length() > 9 ? "'d" + value : value))
        : new Expression.Text(
            text.at().with(Token.Kind.STRING, Literal.quote(value.toUpperCase(Locale.ROOT))));
  }

  /** A ROM is of no use without its file. */
  private boolean isRom(Use use) {
    return entry.name().equals("lpm_rom")
        || InstanceEdits.parameters(use).stream()
            .anyMatch(
                given ->
                    "operation_mode".equalsIgnoreCase(given.name())
                        && given.value() != null
                        && given.value().at().text().equalsIgnoreCase("\"ROM\""));
  }

  private String spelling(String name, List<String> known) {
    return !entry.quartus()
        ? name
        : known.stream().filter(name::equalsIgnoreCase).findFirst().orElse(name);
  }
}
