package ttyboard.verilog.source;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What stands between the brackets of an attribute, such as {@code keep, style = "block"}. */
public final class AttributeText {
  private static final Pattern OPAQUE =
      Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"?|\\([^()]*+\\)|\\{[^{}]*+}", Pattern.DOTALL);
  private static final Pattern COMMENT = Pattern.compile("//.*|(?s:/\\*.*?(?:\\*/|\\z))");
  private static final Pattern SETTING =
      Pattern.compile("\\s*(?:[A-Za-z_`][\\w$]*+|\\\\\\S++)\\s*+(?:=\\s*+([^;=][^;]*+))?");
  private static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w*");

  private final List<Matcher> settings;

  public AttributeText(String text) {
    String plain = COMMENT.matcher(OPAQUE.matcher(text).replaceAll("0")).replaceAll("");
    settings = Arrays.stream(plain.split(",", -1)).map(SETTING::matcher).toList();
  }

  boolean isSound() {
    return settings.stream()
        .allMatch(
            setting ->
                setting.matches()
                    && NAME.matcher(setting.group())
                        .results()
                        .noneMatch(word -> Keywords.VERILOG.contains(word.group())));
  }

  /** The values that are bare names. */
  public List<String> names() {
    return settings.stream()
        .filter(setting -> setting.matches() && setting.group(1) != null)
        .map(setting -> setting.group(1).strip())
        .filter(value -> NAME.matcher(value).matches() && !Keywords.VERILOG.contains(value))
        .toList();
  }
}
