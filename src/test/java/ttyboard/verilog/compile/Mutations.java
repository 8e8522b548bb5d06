package ttyboard.verilog.compile;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Changes a generated design a little, so that it is nearly of the kind that a fast path is for.
 * Only what is read changes, and never what is written, so the result is still a design.
 */
final class Mutations {
  private static final Pattern REGISTER = Pattern.compile("reg (?:\\[\\d+:0] )?(\\w+)(?: =|[;,])");
  private static final Pattern EDGES = Pattern.compile("(?<=@\\()(?:pos|neg)edge \\w+");
  private static final Pattern CONDITION = Pattern.compile("(?<=if \\()");
  private static final Pattern VALUE = Pattern.compile("(?<=\\w <= )(?=[^;<]*;)");

  private final Random random;
  private String text;

  private Mutations(String text, long seed) {
    this.text = text;
    random = new Random(seed * 0x9e3779b97f4a7c15L + 1);
  }

  static String of(String text, long seed) {
    Mutations mutant = new Mutations(text, seed);
    for (int left = 1 + mutant.random.nextInt(3); left > 0; left--) {
      mutant.change();
    }
    return mutant.text;
  }

  private void change() {
    switch (random.nextInt(7)) {
      case 0, 1 -> replace(EDGES, old -> old + " or " + pick("posedge ", "negedge ") + bit());
      case 2 -> replace(EDGES, old -> pick("posedge ", "negedge ") + pick(bit(), "clk", "other"));
      case 3, 4 -> replace(CONDITION, old -> bit() + pick(" && ", " || ", " ^ "));
      case 5 -> replace(VALUE, old -> bit() + " ? " + pick(register(), "0", "in") + " : ");
      default -> replace(VALUE, old -> pick(register(), bit(), "1") + " + ");
    }
  }

  private void replace(Pattern pattern, UnaryOperator<String> change) {
    List<MatchResult> places = pattern.matcher(text).results().toList();
    if (!places.isEmpty()) {
      MatchResult place = pick(places);
      String after = text.substring(place.end());
      text = text.substring(0, place.start()) + change.apply(place.group()) + after;
    }
  }

  private String register() {
    return pick(REGISTER.matcher(text).results().toList()).group(1);
  }

  private String bit() {
    String test = pick(" == 0", " == 1", " > 20", " % 64 > 31", " % 4 > 1");
    return random.nextInt(3) == 0 ? "in[" + random.nextInt(4) + "]" : "(" + register() + test + ")";
  }

  private String pick(String... choices) {
    return pick(List.of(choices));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
