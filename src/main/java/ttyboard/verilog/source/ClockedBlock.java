package ttyboard.verilog.source;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * An edge-triggered {@code always} block at the top of a module, and its assignments. Positions are
 * indices into the module's tokens.
 *
 * @param always its first token
 * @param start the first token of its statement
 * @param end the token after its last
 */
record ClockedBlock(int always, int start, int end, List<Assignment> assignments) {
  /**
   * @param operator where its {@code =}, {@code <=} or the like stands
   * @param semicolon where it ends
   * @param targets the variables that it writes
   * @param loops the headers of the loops round it
   */
  record Assignment(
      int start,
      int operator,
      int semicolon,
      boolean blocking,
      List<String> targets,
      List<List<Token>> loops) {}

  private static final Set<String> BLOCKING =
      Set.of("=", "++", "--", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=");
  private static final Set<String> ALWAYS =
      Set.of("always", "always_ff", "always_comb", "always_latch");
  private static final int MAX_NESTING = 2000;

  static List<ClockedBlock> in(List<Token> tokens) {
    return withUnclocked(tokens).stream()
        .filter(block -> tokens.subList(block.always, block.start).stream().anyMatch(Token::isEdge))
        .toList();
  }

  /** Also the blocks that have no edge. */
  static List<ClockedBlock> withUnclocked(List<Token> tokens) {
    List<ClockedBlock> blocks = new ArrayList<>();
    int depth = 0;
    for (int at = 1; at + 2 < tokens.size(); at++) {
      depth += Outline.scope(tokens.get(at));
      if (depth == 0 && ALWAYS.contains(tokens.get(at).text()) && !generated(tokens.get(at - 1))) {
        int start = (tokens.get(at + 1).is("@") ? Tokens.close(tokens, at + 2) : at) + 1;
        Walker walker = new Walker(tokens);
        int end = walker.statement(start, List.of(), 0);
        if (end < tokens.size()) {
          blocks.add(new ClockedBlock(at, start, end, walker.assignments));
        }
      }
    }
    return blocks;
  }

  /** Whether a block after this token is the whole body of a generate construct. */
  private static boolean generated(Token before) {
    return before.is(")") || before.is("else") || before.is(":");
  }

  /** The names that appear in the module's tasks and functions, which act on them unseen. */
  static Set<String> namesInRoutines(List<Token> tokens) {
    Set<String> names = new HashSet<>();
    boolean inside = false;
    for (Token token : tokens) {
      inside =
          token.is("task")
              || token.is("function")
              || inside && !token.text().matches("endtask|endfunction");
      if (inside) {
        names.add(token.text());
      }
    }
    return names;
  }

  /** Whether this token is a variable, and not a port or a member that follows a dot. */
  static boolean names(List<Token> tokens, int at, String variable) {
    return tokens.get(at).is(variable) && !Tokens.is(tokens, at - 1, ".");
  }

  List<Assignment> writing(String variable) {
    return assignments.stream().filter(one -> one.targets.contains(variable)).toList();
  }

  /** Finds where statements end. On anything that it cannot follow it runs off the end. */
  private static final class Walker {
    private final List<Token> tokens;
    private final List<Assignment> assignments = new ArrayList<>();

    Walker(List<Token> tokens) {
      this.tokens = tokens;
    }

    int statement(int at, List<List<Token>> loops, int nesting) {
      if (at + 2 >= tokens.size() || nesting > MAX_NESTING) {
        return tokens.size();
      }
      int afterHead = Tokens.close(tokens, at + 1) + 1;
      int deeper = nesting + 1;
      switch (tokens.get(at).text()) {
        case "begin" -> {
          int next = afterLabel(at + 1);
          while (next < tokens.size() && !tokens.get(next).is("end")) {
            next = statement(next, loops, deeper);
          }
          return afterLabel(next + 1);
        }
        case "if" -> {
          int next = statement(afterHead, loops, deeper);
          return Tokens.is(tokens, next, "else") ? statement(next + 1, loops, deeper) : next;
        }
        case "case", "casex", "casez" -> {
          int next = afterHead;
          while (next < tokens.size() && !tokens.get(next).is("endcase")) {
            boolean bare = tokens.get(next).is("default") && !Tokens.is(tokens, next + 1, ":");
            next = statement((bare ? next : Tokens.find(tokens, next, ":")) + 1, loops, deeper);
          }
          return next + 1;
        }
        case "for", "while", "repeat", "foreach" -> {
          List<List<Token>> inner = new ArrayList<>(loops);
          inner.add(Tokens.inside(tokens, at + 1));
          return statement(afterHead, inner, deeper);
        }
        case "unique", "unique0", "priority" -> {
          return statement(at + 1, loops, deeper);
        }
        case "#" -> {
          return statement(afterHead, loops, deeper);
        }
        case "disable", "forever", "fork", "do", "@", "wait", "assert", "end", "else", "always" -> {
          return tokens.size();
        }
        default -> {
          return simple(at, loops);
        }
      }
    }

    private int afterLabel(int at) {
      return Tokens.is(tokens, at, ":") ? at + 2 : at;
    }

    private int simple(int start, List<List<Token>> loops) {
      int semicolon = Tokens.find(tokens, start, ";");
      List<String> targets = new ArrayList<>();
      int at = start;
      while (at < semicolon
          && !tokens.get(at).is("<=")
          && !BLOCKING.contains(tokens.get(at).text())) {
        if (tokens.get(at).isName()) {
          targets.add(tokens.get(at).text());
        }
        at = tokens.get(at).is("{") ? at + 1 : Math.max(at, Tokens.close(tokens, at)) + 1;
      }
      if (at == start && at + 1 < semicolon) {
        targets.add(tokens.get(at + 1).text());
      }
      if (at < semicolon) {
        assignments.add(
            new Assignment(start, at, semicolon, !tokens.get(at).is("<="), targets, loops));
      }
      return semicolon + 1;
    }
  }
}
