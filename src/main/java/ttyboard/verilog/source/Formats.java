package ttyboard.verilog.source;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ttyboard.verilog.source.Token.Kind;

/**
 * Synthesis skips {@code $display}, so a wrong format never stops a build in Vivado. Here a {@code
 * %} that means nothing, or that has no argument, is printed as it stands.
 */
final class Formats {
  private static final Pattern PRINTS =
      Pattern.compile("\\$((display|write|strobe|monitor)[boh]?|info|warning|error)");
  private static final Pattern FIELD =
      Pattern.compile("(?i)%(?:(%|\\d*[ml])|(-?[\\d.]*[bcdefghopstuvxz]))?");

  private Formats() {}

  static List<Token> cure(List<Token> tokens) {
    List<Token> result = new ArrayList<>(tokens);
    for (int at = 2; at < tokens.size(); at++) {
      Token format = tokens.get(at);
      if (format.kind() == Kind.STRING
          && tokens.get(at - 1).is("(")
          && PRINTS.matcher(tokens.get(at - 2).text()).matches()) {
        int arguments = Tokens.split(Tokens.inside(tokens, at - 1), ",").size() - 1;
        result.set(at, format.with(Kind.STRING, escape(format.text(), arguments)));
      }
    }
    return result;
  }

  private static String escape(String format, int arguments) {
    StringBuilder text = new StringBuilder();
    Matcher field = FIELD.matcher(format);
    int left = arguments;
    while (field.find()) {
      boolean sound = field.group(1) != null || field.group(2) != null && left-- > 0;
      field.appendReplacement(text, sound ? "$0" : "%$0");
    }
    return field.appendTail(text).toString();
  }
}
