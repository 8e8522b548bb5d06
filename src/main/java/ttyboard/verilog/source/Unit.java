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
   * @param ranges what stands in each pair of square brackets before the name
   */
  public record Declaration(Token name, String keyword, List<List<Token>> ranges) {}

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
        .reduce((first, second) -> first.ranges().isEmpty() ? second : first);
  }
}
