package ttyboard.verilog.source;

import java.util.List;
import ttyboard.verilog.source.Token.Kind;

/** An expression read as "this signal is high" or "this signal is low". */
public record Level(String signal, boolean high) {
  /** Reads {@code x}, {@code !x}, {@code ~x[3]}, {@code (x == 1'b0)} and the like. */
  public static Level of(List<Token> expression) {
    List<Token> rest = expression;
    boolean high = true;
    while (!rest.isEmpty()) {
      int last = rest.size() - 1;
      if (rest.get(0).is("(") && Tokens.close(rest, 0) == last) {
        rest = rest.subList(1, last);
      } else if (last >= 2
          && rest.get(last).kind() == Kind.NUMBER
          && (rest.get(last - 1).is("==") || rest.get(last - 1).is("!="))) {
        high ^= rest.get(last).text().endsWith("1") != rest.get(last - 1).is("==");
        rest = rest.subList(0, last - 1);
      } else if (rest.get(0).is("!") || rest.get(0).is("~")) {
        high = !high;
        rest = rest.subList(1, last + 1);
      } else {
        break;
      }
    }
    return new Level(Tokens.text(rest), high);
  }

  /** The level of the signal at which the expression has this value. */
  public Level when(boolean value) {
    return new Level(signal, high == value);
  }
}
