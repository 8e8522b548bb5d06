package ttyboard.verilog.source;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import ttyboard.verilog.source.Unit.Instance;

/** Follows an input down the hierarchy to see whether it is a reset, and at which level. */
public final class Resets {
  private static final Pattern NAME = Pattern.compile("(?i)(?<!fi|wo|bu)rst|(?<!p)reset|clr|clear");

  /**
   * A signal that follows the input.
   *
   * @param same whether it is high when the input is
   * @param named whether it, or a signal on the way to it, is named like a reset
   */
  private record Copy(String unit, String signal, boolean same, boolean named) {
    Copy onto(String newUnit, String newSignal, boolean high) {
      return new Copy(newUnit, newSignal, same == high, named || isResetName(newSignal));
    }
  }

  private final Map<String, Unit> units;

  public Resets(Map<String, Unit> units) {
    this.units = units;
  }

  public static boolean isResetName(String name) {
    return NAME.matcher(name).find();
  }

  /** The level at which a port, or one bit such as {@code sw[15]}, holds registers in reset. */
  public Optional<Boolean> activeLevel(Unit top, String input) {
    Deque<Copy> queue = new ArrayDeque<>();
    queue.add(new Copy(top.name().text(), input, true, isResetName(input)));
    Set<Copy> seen = new HashSet<>();
    while (!queue.isEmpty()) {
      Copy copy = queue.remove();
      Unit unit = units.get(copy.unit());
      if (unit != null && seen.add(copy)) {
        Optional<Boolean> level = testedAt(unit.tokens(), copy);
        if (level.isPresent()) {
          return level;
        }
        queue.addAll(copies(unit, copy));
      }
    }
    return Optional.empty();
  }

  /** Looks for a clocked block that starts by testing the signal. */
  private static Optional<Boolean> testedAt(List<Token> tokens, Copy copy) {
    for (int at = 0; copy.named() && at < tokens.size(); at++) {
      if (Synthesis.opensEvents(tokens, at)
          && Tokens.inside(tokens, at).stream().anyMatch(Token::isEdge)) {
        Level tested = Level.of(Synthesis.firstCondition(tokens, Tokens.close(tokens, at)));
        if (tested.signal().equals(copy.signal())) {
          return Optional.of(tested.high() == copy.same());
        }
      }
    }
    return Optional.empty();
  }

  /** Up to the semicolon, or nothing if that is too far off for a plain copy. */
  private static List<Token> shortExpression(List<Token> tokens, int from) {
    List<Token> near = tokens.subList(from, Math.min(from + 12, tokens.size()));
    int end = Tokens.find(near, 0, ";");
    return near.subList(0, end < near.size() ? end : 0);
  }

  private List<Copy> copies(Unit unit, Copy copy) {
    List<Copy> copies = new ArrayList<>();
    List<Token> tokens = unit.tokens();
    for (int at = 2; at < tokens.size(); at++) {
      // Through wires, and through the registers of a synchroniser.
      if (tokens.get(at).is("=") || tokens.get(at).is("<=")) {
        Level source = Level.of(shortExpression(tokens, at + 1));
        if (source.signal().equals(copy.signal())) {
          copies.add(copy.onto(copy.unit(), tokens.get(at - 1).text(), source.high()));
        }
      }
    }
    for (Instance instance : unit.instances()) {
      Unit child = units.get(instance.module().text());
      for (int i = 0; child != null && i < instance.connections().size(); i++) {
        Level source = Level.of(instance.connections().get(i).value());
        String port = instance.connections().get(i).port();
        if (source.signal().equals(copy.signal())) {
          boolean positional = port.isEmpty() && i < child.ports().size();
          String inner = positional ? child.portNames().get(i) : port;
          copies.add(copy.onto(child.name().text(), inner, source.high()));
        }
      }
    }
    return copies;
  }
}
