package ttyboard.verilog.pins;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the constraints of ISE: {@code NET "led<0>" LOC = "U16" | IOSTANDARD = LVCMOS33;}. */
final class UcfFile {
  private static final Pattern COMMENT =
      Pattern.compile("(?:#|//)[^\\n]*|/\\*(?s:.*?)(?:\\*/|\\z)");

  /** A statement ends at its semicolon, or where the next begins if that was forgotten. */
  private static final Pattern NET =
      Pattern.compile(
          "(?i)\\bNET\\s*\"?([\\w/$]+)\\s*(?:[<\\[(]\\s*(\\d{1,6})\\s*[>\\])])?\"?([^;]*?)(?=;|\\bNET\\b|\\z)");

  private static final Pattern LOC =
      Pattern.compile("(?i)\\bLOC\\b\\s*=?\\s*\"?\\s*([a-z]{1,2}\\d{1,3}\\b)?");
  private static final Pattern GROUP = Pattern.compile("(?i)\\bTNM(?:_NET)?\\s*=\\s*\"?(\\w+)");
  private static final String QUANTITY = "([\\d.]+\\s*(?:[pnum]s|[kmg]?hz)?)";
  private static final Pattern PERIOD = Pattern.compile("(?i)\\bPERIOD\\s*=\\s*" + QUANTITY);
  private static final Pattern TIMESPEC =
      Pattern.compile("(?i)=\\s*PERIOD\\s+\"?(\\w+)\"?\\s+" + QUANTITY);

  private UcfFile() {}

  static void read(String written, Constraints into) {
    String text =
        COMMENT
            .matcher(written)
            .replaceAll(comment -> comment.group().replaceAll("[^\\n]", ""))
            .replaceAll("[^\\n!-~]", " ");
    Map<String, String> groups = new HashMap<>();
    Matcher net = NET.matcher(text);
    while (net.find()) {
      String port = net.group(1).toLowerCase(Locale.ROOT);
      Matcher loc = LOC.matcher(net.group(3));
      if (loc.find()) {
        if (loc.group(1) != null && !net.group(3).stripLeading().matches("(?s)[<\\[(].*")) {
          into.assignments()
              .add(
                  new Constraints.Assignment(
                      new PortBit(
                          net.group(1), net.group(2) == null ? -1 : Integer.parseInt(net.group(2))),
                      Constraints.plainPin(loc.group(1))));
        } else {
          into.unread()
              .add(1 + (int) text.chars().limit(net.start()).filter(c -> c == '\n').count());
        }
      }
      GROUP.matcher(net.group(3)).results().forEach(group -> groups.put(group.group(1), port));
      PERIOD.matcher(net.group(3)).results().forEach(period -> clock(port, period.group(1), into));
    }
    TIMESPEC
        .matcher(text)
        .results()
        .forEach(
            spec -> clock(groups.getOrDefault(spec.group(1), spec.group(1)), spec.group(2), into));
  }

  private static void clock(String port, String period, Constraints into) {
    Constraints.hertz(period)
        .ifPresent(hertz -> into.clocks().put(port.toLowerCase(Locale.ROOT), hertz));
  }
}
