package ttyboard.verilog.pins;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What designers mean by the usual names of ports. */
final class PortNames {
  /**
   * @param kind a {@link Group}'s name in lower case, or a direction, or {@code rgb}, {@code
   *     point}, {@code segment}, {@code hex}, {@code action} or {@code ledg}
   * @param number the number or letter at the end of a name such as {@code sw3}; -1 if there is
   *     none
   * @param low whether the name says that it is active low
   */
  record Meaning(String kind, int number, boolean low) {}

  private record Rule(String kind, String direction, Pattern name) {}

  private static final String PS2 = "(ps2|ps|kb|kbd|key|keyboard|k)(k|kb|kbd|key|keyboard)?";
  private static final String MOUSE = "(ps2)?(mouse|ms|m(?=[cd]$))(ps2)?|ps2m";
  private static final String SERIAL =
      "(uart|rs232|rs|serial|usb|usbuart|ftdi|com)?(rx|tx)d?(pin|line|serial|uart)?|(uart|serial)";
  private static final String VIDEO = "(vga|lcd|video|tft)?";
  private static final String BUTTON = "(btn|button|key|pb|push|pushbutton|sw)?(move)?";
  private static final String DIGITS = "(seg|seg7|sseg|ssd|disp|display|7seg|sevenseg|smg|led)?";

  /** The first that fits counts. Names are without affixes and underscores. */
  private static final List<Rule> RULES =
      List.of(
          rule("mouse_clk", "", "(" + MOUSE + ")(c|clk|clock)"),
          rule("mouse_data", "", "(" + MOUSE + ")(d|dat|data)"),
          rule(
              "ps2_clk",
              "",
              "(ps2|kb|kbd)c|" + PS2 + "(clk|clock)|(clk|clock)(ps2|kb|kbd|keyboard)"),
          rule("ps2_data", "", "(ps2|kb|kbd)d|" + PS2 + "(dat|data)|data?(ps2|kb|kbd|keyboard)"),
          rule(
              "clk",
              "input",
              "(m|g|main|master|board|brd|ext|ref|base|src|vga|pix|pixel|p(?=clk$))?(clk|clock|osc|xtal)(in|sys|main|board|fpga)?(\\d+p?\\d*(m|mhz)?)?|max10clk\\d+"),
          rule(
              "reset_n",
              "input",
              "(a|s|cpu|btn|key|button|ext|global|master|hard)?(rst|reset|clr|clear|cr)(btn|button|key)?"),
          rule("uart_rx", "input", SERIAL),
          rule("uart_tx", "output", SERIAL),
          rule("sw", "input", "sw|sws|swt|switch|switches|dip|dipsw|dipswitch|slide|slider"),
          rule("btn", "input", "(btn|button|key|pb|push|pushbutton)s?"),
          rule("up", "input", BUTTON + "up(btn|button|key)?|(btn|button|key)u"),
          rule("down", "input", BUTTON + "(down|dn)(btn|button|key)?|(btn|button|key)d"),
          rule("left", "input", BUTTON + "left(btn|button|key)?|(btn|button|key)l"),
          rule("right", "input", BUTTON + "right(btn|button|key)?|(btn|button|key)r"),
          rule(
              "center",
              "input",
              BUTTON + "(center|centre|mid|middle)(btn|button|key)?|(btn|button|key)[cm]"),
          rule(
              "action",
              "input",
              "start|stop|startstop|pause|fire|shoot|jump|flap|enter|rotate|lap|go|(btn|button|key)[a-z]+|[a-z]+(btn|button|key)"),
          rule(
              "vga_hs",
              "output",
              VIDEO + "(hs|hsync|hsyn|horsync|horizsync|horizontalsync|synch)(vga)?"),
          rule(
              "vga_vs",
              "output",
              VIDEO + "(vs|vsync|vsyn|versync|vertsync|verticalsync|syncv)(vga)?"),
          rule("vga_r", "output", VIDEO + "(r|red)(vga)?"),
          rule("vga_g", "output", VIDEO + "(g|grn|green)(vga)?"),
          rule("vga_b", "output", VIDEO + "(b|blu|blue)(vga)?"),
          rule("rgb", "output", VIDEO + "(rgb|rgbdata|color|colour|pixel)(vga)?|vgadata|vga"),
          rule("vga_blank_n", "output", "vgablank"),
          rule("vga_clk", "output", "vga(clk|clock)"),
          rule("unused", "output", "vgasync"),
          rule("led", "output", "leds?|ledr|ld|lights"),
          rule("ledg", "output", "ledg"),
          rule(
              "an",
              "output",
              DIGITS
                  + "(an|ans|anode|anodes|sel|select|dig|digsel|digitsel|digitselect|com|cs|en|wei)"),
          rule(
              "seg",
              "output",
              DIGITS
                  + "(seg|segs|segment|segments|cathode|cathodes|ca|data|led|duan)|sseg|ssd|7seg|sevenseg|sevensegment|atog"),
          rule("hex", "output", "hex|disp|display|digit"),
          rule("point", "output", DIGITS + "(dp|dot|point)"),
          rule("segment", "output", "(c|seg|segment)[a-g]"));

  private static final Pattern AFFIXES =
      Pattern.compile(
          "^((i|o|io|in|out|sys|system|fpga|top)_)+|(_(i|o|io|in|out|pin|port|top))+$|^sys|(?<=sync|red|green|blue|clk|clock|rgb)out$|^out(?=red|green|blue)");
  private static final Pattern LOW =
      Pattern.compile("^n_?(?=rst|reset|cl?r$)|(?<=rst|reset)_?[nbl]$|_n$");
  private static final Pattern NUMBERED = Pattern.compile("(.*[a-z])(\\d{1,2})");
  private static final Pattern MEGAHERTZ =
      Pattern.compile("(?i)(?<!\\d)(\\d{1,3}(?:[_p]\\d{1,3})?)_?m(hz)?(_|$)|_?(?<!\\d)(\\d{2,3})$");

  private PortNames() {}

  private static Rule rule(String kind, String direction, String name) {
    return new Rule(kind, direction, Pattern.compile(name));
  }

  /**
   * @param direction "" for any
   */
  static Optional<Meaning> of(String port, String direction) {
    String bare =
        AFFIXES
            .matcher(
                port.replaceFirst("^[io](?=[A-Z])", "")
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[\\[\\]]", ""))
            .replaceAll("");
    Matcher low = LOW.matcher(bare);
    boolean activeLow = low.find();
    String name = low.replaceAll("").replace("_", "");
    Matcher numbered = NUMBERED.matcher(name);
    return find(name, direction)
        .map(
            kind ->
                new Meaning(
                    kind,
                    kind.equals("segment") ? name.charAt(name.length() - 1) - 'a' : -1,
                    activeLow))
        .or(
            () ->
                numbered.matches()
                    ? find(numbered.group(1), direction)
                        .map(
                            kind ->
                                new Meaning(kind, Integer.parseInt(numbered.group(2)), activeLow))
                    : Optional.empty());
  }

  private static Optional<String> find(String name, String direction) {
    return RULES.stream()
        .filter(
            rule ->
                (rule.direction.isEmpty()
                        || direction.isEmpty()
                        || rule.direction.equals(direction))
                    && rule.name.matcher(name).matches())
        .map(Rule::kind)
        .findFirst();
  }

  /** The frequency in a name such as {@code clk_50m} or {@code CLOCK_27}. */
  static OptionalLong hertz(String port) {
    Matcher named = MEGAHERTZ.matcher(port);
    return named.find()
        ? Constraints.megahertz(
            Objects.requireNonNullElse(named.group(1), named.group(4)).replaceAll("[_pP]", "."))
        : OptionalLong.empty();
  }
}
