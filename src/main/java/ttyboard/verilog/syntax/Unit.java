package ttyboard.verilog.syntax;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;
import ttyboard.verilog.source.Lexer;
import ttyboard.verilog.source.SourceText;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.source.Token.Kind;

/**
 * A module, an interface or a package.
 *
 * @param parameters those of its header
 * @param items its body, after the imports and ports that its header declares
 * @param words every name in it, its short numbers (decimal ones without size and base), and every
 *     string that has a backslash
 * @param command the first token that could run a program
 * @param digest the same for two units that differ only in layout and comments
 * @param implicitNets false under {@code `default_nettype none}
 * @param verilog whether it has to be plain Verilog, and reads as that
 * @param lapses the breaches of the standard that were let pass, each to be a warning
 * @param fault why it could not be read. It counts only if the unit is used
 */
public record Unit(
    Token keyword,
    Token name,
    List<Item> parameters,
    List<Port> ports,
    List<Item> items,
    Set<String> words,
    @Nullable Token command,
    long digest,
    boolean implicitNets,
    boolean verilog,
    List<Token> lapses,
    @Nullable BadInputException fault) {
  private static final int SHORT_NUMBER = 8;
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\\\\[^\"]*[^\"\\\\]\"");

  /** A port, and what it is connected to inside, which is nearly always the signal of its name. */
  public record Port(Token name, @Nullable Expression inner) {}

  /** How the label of a vendor's core starts. */
  public static final String MODEL = "model-of-";

  /** The warning about a construct that plain Verilog lacks. */
  public static String newer(String construct) {
    return construct + " is SystemVerilog; other tools may refuse it unless the file is named .sv";
  }

  /** The same unit with another body. */
  public Unit with(List<Item> others) {
    return new Unit(
        keyword,
        name,
        parameters,
        ports,
        others,
        words,
        command,
        digest,
        implicitNets,
        verilog,
        lapses,
        fault);
  }

  /** Reads one module of our own. */
  public static Unit own(String label, String verilog) {
    SourceText text = SourceText.own(label, verilog);
    return SourceFile.of(text.file(), Lexer.tokens(text), false).units().get(0).checked();
  }

  public boolean isModule() {
    return !isPackage() && !isInterface();
  }

  public boolean isPackage() {
    return keyword.is("package");
  }

  public boolean isInterface() {
    return keyword.is("interface");
  }

  /** The unit, if it is sound. */
  public Unit checked() {
    if (fault != null) {
      throw fault;
    }
    return this;
  }

  public List<String> portNames() {
    return ports.stream().map(port -> port.name().text()).toList();
  }

  /** Whether a port leads to this signal, as in {@code a} or {@code .p({a, b})}. */
  public boolean hasPortFor(String signal) {
    return ports.stream()
        .anyMatch(
            port ->
                port.inner() instanceof Expression.Name || port.inner() == null
                    ? (port.inner() == null ? port.name() : port.inner().at()).is(signal)
                    : Trees.targets(port.inner()).stream().anyMatch(one -> one.is(signal)));
  }

  /** The parameters that an instance may set, in order. */
  public List<String> parameterNames() {
    return Stream.concat(parameters.stream(), items.stream())
        .flatMap(
            item ->
                item instanceof Item.Parameters given && !given.local()
                    ? given.names().stream()
                    : Stream.empty())
        .map(one -> one.name().text())
        .toList();
  }

  /** What an instance of this unit connects, by the names of the ports. It is not checked. */
  public Map<String, Expression.Argument> connections(Item.Instance instance) {
    Map<String, Expression.Argument> found = new LinkedHashMap<>();
    for (int i = 0; i < instance.connections().size(); i++) {
      Expression.Argument connection = instance.connections().get(i);
      found.put(
          Objects.requireNonNullElse(
              connection.name(), i < ports.size() ? ports.get(i).name().text() : ""),
          connection);
    }
    return found;
  }

  /** The direction that a port or signal is declared with; empty if none. */
  public String direction(String signal) {
    for (Item item : items) {
      if (item instanceof Item.Variables variables
          && !variables.direction().isEmpty()
          && variables.names().stream().anyMatch(one -> one.name().is(signal))) {
        return variables.direction();
      }
    }
    return "";
  }

  /** Its instances of other units, in every generate block, taken or not. */
  public List<Item.Instance> instances() {
    return Trees.all(items, Item.Instance.class).stream().filter(one -> !one.isGate()).toList();
  }

  /** The names of the modules that it uses. Of a broken unit, any name may be one. */
  public Set<String> uses() {
    Set<String> used = new HashSet<>(fault == null ? Set.of() : words);
    instances().forEach(instance -> used.add(instance.at().text()));
    used.remove(name.text());
    return used;
  }

  static Set<String> wordsOf(List<Token> tokens) {
    Set<String> words = new HashSet<>();
    for (Token token : tokens) {
      if (token.kind() == Kind.WORD
          || token.kind() == Kind.STRING && token.text().indexOf('\\') >= 0) {
        words.add(token.text());
      } else if (token.kind() == Kind.ATTRIBUTE) {
        QUOTED.matcher(token.text()).results().forEach(string -> words.add(string.group()));
      } else if (token.kind() == Kind.NUMBER && token.text().length() <= SHORT_NUMBER) {
        words.add(
            token
                .text()
                .substring(
                    Math.max(token.text().indexOf("'d"), token.text().indexOf("'D")) < 0
                        ? 0
                        : token.text().indexOf('\'') + 2));
      }
    }
    return words;
  }
}
