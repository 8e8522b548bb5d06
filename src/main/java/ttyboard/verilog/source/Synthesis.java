package ttyboard.verilog.source;

import java.util.ArrayList;
import java.util.List;

/**
 * Rewrites the {@code always} blocks that act differently on an FPGA than in a simulator, since the
 * board has to show what the FPGA would.
 */
public final class Synthesis {
  private Synthesis() {}

  /**
   * @param powered a signal that rises once, when the FPGA has been configured
   */
  public static List<Token> likeHardware(Unit unit, String powered) {
    Unit registered = unit.with(Registers.cure(Tristates.cure(unit)));
    return eventLists(ArrayLoops.cure(registered), powered);
  }

  private static List<Token> eventLists(List<Token> tokens, String powered) {
    List<Token> result = new ArrayList<>(tokens.size());
    for (int at = 0; at < tokens.size(); at++) {
      result.add(tokens.get(at));
      int close = opensEvents(tokens, at) ? Tokens.close(tokens, at) : tokens.size();
      if (close < tokens.size()) {
        List<Token> events = tokens.subList(at + 1, close);
        if (events.stream().noneMatch(Token::isEdge)) {
          // Gates follow all their inputs, whichever of them the list names.
          result.addAll(Tokens.of("*", tokens.get(at)));
        } else {
          result.addAll(levelSensitiveReset(events, firstCondition(tokens, close), powered));
        }
        at = close - 1;
      }
    }
    return result;
  }

  /** Whether this is the bracket of {@code always @(}. */
  static boolean opensEvents(List<Token> tokens, int at) {
    return tokens.get(at).is("(")
        && Tokens.is(tokens, at - 1, "@")
        && (Tokens.is(tokens, at - 2, "always") || Tokens.is(tokens, at - 2, "always_ff"));
  }

  /** The condition of the {@code if} that a block starts with; empty if it starts otherwise. */
  static List<Token> firstCondition(List<Token> tokens, int endOfEvents) {
    int at = endOfEvents + 1;
    while (Tokens.is(tokens, at, "begin")) {
      at += Tokens.is(tokens, at + 1, ":") ? 3 : 1;
    }
    boolean found = Tokens.is(tokens, at, "if") && Tokens.is(tokens, at + 1, "(");
    return found ? Tokens.inside(tokens, at + 1) : List.of();
  }

  /**
   * An asynchronous reset that is held from power-on has no edge, yet it does reset a flip-flop. So
   * it is given an edge at power-on.
   */
  private static List<Token> levelSensitiveReset(
      List<Token> events, List<Token> condition, String powered) {
    if (events.stream().filter(Token::isEdge).count() < 2) {
      return events;
    }
    Level tested = Level.of(condition);
    List<Token> result = new ArrayList<>();
    int from = 0;
    while (from < events.size()) {
      int end = Math.min(Tokens.find(events, from, "or"), Tokens.find(events, from, ","));
      Token edge = events.get(from);
      List<Token> signal = events.subList(Math.min(from + 1, end), end);
      if (edge.isEdge() && tested.equals(Level.of(signal).when(edge.is("posedge")))) {
        result.add(edge);
        result.addAll(Tokens.of("(", edge));
        result.addAll(signal);
        result.addAll(Tokens.of((edge.is("posedge") ? "& " : "| !") + powered + ")", edge));
      } else {
        result.addAll(events.subList(from, end));
      }
      result.addAll(events.subList(end, Math.min(end + 1, events.size())));
      from = end + 1;
    }
    return result;
  }
}
