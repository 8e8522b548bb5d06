package ttyboard.verilog.generated;

import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes a random text of one in which {@code «a ¦ b»} is a choice and {@code «1..9»} a number. */
public final class Template {
  private static final Pattern CHOICE = Pattern.compile("«([^«»]*)»");
  private static final Pattern RANGE = Pattern.compile("(\\d+)\\.\\.(\\d+)");

  private Template() {}

  public static String chosen(long seed, String template) {
    Random random = new Random(seed * 0x9e3779b97f4a7c15L);
    String text = template;
    for (Matcher choice = CHOICE.matcher(text); choice.find(); choice = CHOICE.matcher(text)) {
      Matcher range = RANGE.matcher(choice.group(1));
      String[] options = choice.group(1).split(" ¦ ");
      String taken =
          range.matches()
              ? ""
                  + random.nextInt(
                      Integer.parseInt(range.group(1)), Integer.parseInt(range.group(2)) + 1)
              : options[random.nextInt(options.length)];
      text = text.substring(0, choice.start()) + taken + text.substring(choice.end());
    }
    return text;
  }
}
