package ttyboard.verilog.source;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A module, an interface or a package.
 *
 * @param tokens from its first keyword to its last
 * @param signals every declaration at the top of the unit, ports included, in order
 * @param parameters the expression of each parameter
 */
public record Unit(
    Token name,
    List<Token> tokens,
    List<Declaration> ports,
    List<Declaration> signals,
    Map<String, List<Token>> parameters,
    List<Instance> instances) {

  /**
   * A port or a signal.
   *
   * @param keyword its direction, or else its first keyword
   * @param prefix all that stands before the name
   * @param dimensions what stands in each pair of square brackets after the name
   */
  public record Declaration(
      Token name, String keyword, List<Token> prefix, List<List<Token>> dimensions) {
    /** What stands in each pair of square brackets before the name. */
    public List<List<Token>> ranges() {
      return Tokens.bracketed(prefix);
    }

    boolean isArray() {
      return !dimensions.isEmpty();
    }

    /** The type that declares another variable like this one. */
    String type() {
      List<Token> rest =
          prefix.stream().filter(t -> !Keywords.DECLARATIONS.contains(t.text())).toList();
      return prefix.stream().anyMatch(t -> t.is("integer"))
          ? "integer"
          : "reg " + Tokens.spaced(rest);
    }

    /** Whether its type is made of Verilog's own words, and so is no enum, struct or real. */
    private boolean isPlain() {
      for (int at = 0; at < prefix.size(); at = Tokens.close(prefix, at) + 1) {
        String word = prefix.get(at).text();
        if (!word.equals("[") && !word.equals("signed") && !Keywords.DECLARATIONS.contains(word)) {
          return false;
        }
      }
      return !name.text().startsWith("\\");
    }
  }

  /**
   * A use of another module. Without a name it may also be the call of a task.
   *
   * @param open the index, in the unit's tokens, of the bracket that opens its connections
   */
  public record Instance(
      Token module,
      boolean named,
      int open,
      List<Connection> parameters,
      List<Connection> connections) {

    public boolean byPosition() {
      return connections.stream().anyMatch(connection -> connection.port().isEmpty());
    }

    /** What is wired to a port that is connected by name. */
    public Optional<List<Token>> wired(String port) {
      return connections.stream()
          .filter(connection -> connection.port().equals(port))
          .map(Connection::value)
          .findFirst();
    }
  }

  /** One port or parameter of an instance. The name is empty when it goes by position. */
  public record Connection(String port, List<Token> value) {}

  public boolean isModule() {
    return tokens.get(0).text().endsWith("module");
  }

  public boolean isPackage() {
    return tokens.get(0).is("package");
  }

  /** Whether two units differ only in layout and comments. */
  public boolean sameText(Unit other) {
    return Tokens.text(tokens).equals(Tokens.text(other.tokens));
  }

  public List<String> portNames() {
    return ports.stream().map(port -> port.name().text()).toList();
  }

  /** The declaration of a signal, preferring one that gives its width. */
  public Optional<Declaration> signal(String signalName) {
    return signals.stream()
        .filter(signal -> signal.name().is(signalName))
        .reduce((first, second) -> first.prefix().size() > second.prefix().size() ? first : second);
  }

  /** The declaration of a signal that is plain bits. */
  Optional<Declaration> vector(String signalName) {
    return signal(signalName).filter(Declaration::isPlain);
  }

  /** The same unit after an edit. */
  Unit with(List<Token> edited) {
    return Outline.read(edited, edited.indexOf(name));
  }
}
