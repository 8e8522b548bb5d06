package ttyboard.verilog.source;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.source.Token.Kind;

/**
 * Carries out {@code `include}, {@code `define} and {@code `ifdef}. In Vivado a macro reaches from
 * one file into the next, in an order that Vivado picks, so a macro that a file does not define
 * itself is taken from the project's other files.
 */
public final class Preprocessor {
  private static final int MAX_DEPTH = 64;
  private static final int MAX_STEPS = Limits.TOKENS;
  private static final Set<String> DIRECTIVES =
      Keywords.words(
          "define undef undefineall include ifdef ifndef elsif else endif resetall timescale default_nettype line pragma");
  private static final Set<String> IGNORED =
      Keywords.words(
          "`celldefine `endcelldefine `end_keywords `nounconnected_drive `protect `endprotect `suppress_faults `nosuppress_faults `enable_portfaults `disable_portfaults `delay_mode_zero `delay_mode_unit `delay_mode_path `delay_mode_distributed");

  /** Where an {@code `ifdef} chain stands. */
  private enum Branch {
    SEEKING,
    TAKING,
    DONE
  }

  private final BiFunction<String, Path, Optional<Path>> includes;
  private final Map<Path, List<Token>> lexed = new HashMap<>();
  private final Map<String, Macro> given = new HashMap<>();
  private final Map<String, Macro> anywhere = new HashMap<>();

  /** Those from files that hold nothing but macros, which {@code `ifdef} sees as well. */
  private final Map<String, Macro> global = new HashMap<>();

  /**
   * @param includes finds the file that a name means when another file includes it
   */
  public Preprocessor(
      Map<String, String> defines, BiFunction<String, Path, Optional<Path>> includes) {
    this.includes = includes;
    defines.forEach(
        (name, text) -> {
          SourceText origin = SourceText.own("--define", text);
          given.put(
              name,
              new Macro(new Token(Kind.WORD, name, origin, 1, 0), null, Lexer.tokens(origin)));
        });
  }

  /** Learns a file's macros, for the files that use them without including it. */
  public void learn(Path file, boolean compiled) {
    if (lex(file).stream().anyMatch(token -> token.kind() == Kind.DIRECTIVE)) {
      Pass pass = new Pass();
      pass.run(lex(file), 0);
      pass.macros.forEach(anywhere::putIfAbsent);
      if (compiled && pass.output.stream().noneMatch(Token::isCode)) {
        pass.macros.forEach(global::putIfAbsent);
      }
    }
  }

  public List<Token> expand(Path file) {
    Pass pass = new Pass();
    pass.run(lex(file), 0);
    return pass.output;
  }

  private List<Token> lex(Path file) {
    return lexed.computeIfAbsent(file, path -> Lexer.tokens(SourceText.of(path)));
  }

  /** One file's way through. */
  private final class Pass {
    private final Map<String, Macro> macros = new HashMap<>(given);
    private final List<Token> output = new ArrayList<>();
    private final Deque<Branch> branches = new ArrayDeque<>();

    /** These stay undefined here, though another file may define them. */
    private final Set<String> removed = new HashSet<>();

    private int steps;

    void run(List<Token> tokens, int depth) {
      int i = 0;
      while (i < tokens.size() && steps <= MAX_STEPS) {
        Token token = tokens.get(i);
        if (++steps > MAX_STEPS || depth > MAX_DEPTH) {
          steps = MAX_STEPS + 1;
          fail(token, "macros or includes go on without end here");
        } else if (token.kind() == Kind.DIRECTIVE) {
          i = directive(tokens, i, depth);
        } else {
          if (taking()) {
            output.add(token);
          }
          i++;
        }
      }
      if (depth == 0 && !branches.isEmpty()) {
        fail(tokens.get(tokens.size() - 1), "an `ifdef in this file has no `endif");
      }
    }

    private boolean taking() {
      return branches.isEmpty() || branches.peek() == Branch.TAKING;
    }

    /** Gives the index after the directive and its operands. */
    private int directive(List<Token> tokens, int at, int depth) {
      Token token = tokens.get(at);
      Token operand = tokens.get(Math.min(at + 1, tokens.size() - 1));
      switch (token.text()) {
        case "`ifdef", "`ifndef" -> {
          if (operand.kind() != Kind.WORD) {
            fail(token, token.text() + " needs the name of a macro");
          }
          boolean holds = defined(operand) == token.is("`ifdef");
          branches.push(!taking() ? Branch.DONE : holds ? Branch.TAKING : Branch.SEEKING);
          return at + 2;
        }
        case "`elsif", "`else", "`endif" -> {
          Branch before = branches.poll();
          if (before == null) {
            fail(token, token.text() + " has no `ifdef");
          } else if (!token.is("`endif")) {
            boolean holds = token.is("`else") || defined(operand);
            branches.push(before != Branch.SEEKING ? Branch.DONE : holds ? Branch.TAKING : before);
          }
          return at + (token.is("`elsif") ? 2 : 1);
        }
        case "`define" -> {
          int end = at + 1;
          while (end < tokens.size() && tokens.get(end).kind() != Kind.END_OF_MACRO) {
            end++;
          }
          if (taking() && end > at + 1) {
            Macro macro = Macro.of(tokens.subList(at + 1, end));
            macros.put(operand.text(), macro);
            if (!macro.hasSoundFormals()) {
              output.add(operand.lapse("a comma is missing between this macro's arguments"));
            } else if (DIRECTIVES.contains(operand.text())) {
              output.add(
                  operand.lapse(
                      "`" + operand.text() + " is a directive, and no macro can replace it"));
            }
          }
          return end + 1;
        }
        case "`include" -> {
          return taking() ? include(tokens, at + 1, depth) : at + 1;
        }
        case "`undef", "`default_nettype", "`unconnected_drive" -> {
          if (taking() && token.is("`undef")) {
            macros.remove(operand.text());
            removed.add(operand.text());
          } else if (taking() && token.is("`default_nettype")) {
            output.add(operand.with(Kind.NET_TYPE, operand.text()));
          } else if (taking()) {
            output.add(token.lapse("`unconnected_drive is ignored: an open input reads 0"));
          }
          return at + 2;
        }
        case "`resetall", "`undefineall" -> {
          if (taking() && token.is("`resetall")) {
            output.add(token.with(Kind.NET_TYPE, "wire"));
          } else if (taking()) {
            removed.addAll(macros.keySet());
            removed.addAll(anywhere.keySet());
            macros.clear();
          }
          return at + 1;
        }
        default -> {
          return taking() && !IGNORED.contains(token.text()) ? use(tokens, at, depth) : at + 1;
        }
      }
    }

    /** A file's own include guard does not count as defined elsewhere. */
    private boolean defined(Token name) {
      Macro elsewhere = removed.contains(name.text()) ? null : global.get(name.text());
      return macros.containsKey(name.text())
          || elsewhere != null && !elsewhere.name().file().equals(name.file());
    }

    /** A macro may give the file's name. Gives the index after it. */
    private int include(List<Token> tokens, int at, int depth) {
      Token name = tokens.get(Math.min(at, tokens.size() - 1));
      int next = at + 1;
      if (at < tokens.size() && name.kind() == Kind.DIRECTIVE) {
        int before = output.size();
        next = use(tokens, at, depth);
        name = output.size() == before + 1 ? output.remove(before) : name;
      }
      include(name, depth);
      return next;
    }

    private void include(Token name, int depth) {
      if (name.kind() != Kind.STRING) {
        fail(name, "`include needs a file name in quotes");
        return;
      }
      String wanted = SourceText.unquote(name);
      includes
          .apply(wanted, name.file())
          .ifPresentOrElse(
              file -> run(lex(file), depth + 1),
              () -> fail(name, "cannot find the included file " + wanted + " in the project"));
    }

    private int use(List<Token> tokens, int at, int depth) {
      Token token = tokens.get(at);
      Macro macro = lookUp(token.text().substring(1));
      if (token.is("`__LINE__")) {
        output.add(token.with(Kind.NUMBER, Integer.toString(token.line())));
      } else if (token.is("`__FILE__")) {
        String name = token.file().getFileName().toString().replaceAll("[^\\w.-]", "_");
        output.add(token.with(Kind.STRING, '"' + name + '"'));
      } else if (macro == null) {
        fail(token, "the macro " + token.text() + " is not defined; --define can give it");
      } else if (macro.formals() != null) {
        if (!Tokens.is(tokens, at + 1, "(")) {
          fail(token, "the macro " + token.text() + " needs its arguments, in brackets");
          return at + 1;
        }
        List<List<Token>> arguments = Tokens.split(Tokens.inside(tokens, at + 1), ",");
        if (!macro.takes(arguments.size())) {
          fail(
              token,
              "the macro " + token.text() + " takes " + macro.formals().size() + " arguments");
        }
        run(macro.expand(token, arguments, quoted -> expanded(quoted, depth)), depth + 1);
        return Tokens.close(tokens, at + 1) + 1;
      } else {
        run(macro.expand(token, List.of(), quoted -> expanded(quoted, depth)), depth + 1);
      }
      return at + 1;
    }

    private List<Token> expanded(List<Token> tokens, int depth) {
      int before = output.size();
      run(tokens, depth + 1);
      List<Token> added = output.subList(before, output.size());
      List<Token> result = List.copyOf(added);
      added.clear();
      return result;
    }

    private @Nullable Macro lookUp(String name) {
      Macro elsewhere =
          removed.contains(name) ? null : global.getOrDefault(name, anywhere.get(name));
      return macros.getOrDefault(name, elsewhere);
    }

    private void fail(Token place, String cause) {
      output.add(place.with(Kind.ERROR, cause));
    }
  }
}
