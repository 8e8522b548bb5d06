package ttyboard.verilog.pins;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the constraints that are written in Tcl: Vivado's XDC, and Quartus's QSF, SDC and scripts.
 */
final class TclConstraints {
  private static final Pattern PIN = Pattern.compile("[A-Z]{0,2}\\d{1,3}");
  private static final Pattern PAD_CELL = Pattern.compile("(.+)_I?O?BUFT?(\\[\\d+])?_inst");

  private final Constraints into;

  private TclConstraints(Constraints into) {
    this.into = into;
  }

  static void read(String text, Constraints into) {
    TclConstraints reader = new TclConstraints(into);
    for (Tcl.Command command : Tcl.commands(text)) {
      switch (command.words().get(0)) {
        case "set_property" -> reader.setProperty(command);
        case "set_location_assignment" -> reader.setLocation(command);
        case "create_clock" -> reader.createClock(command);
        default -> {}
      }
    }
  }

  /** Places inside the chip, such as that of a PLL, are no pins. */
  private void setLocation(Tcl.Command command) {
    List<String> words = command.words();
    String place =
        words.stream()
            .filter(word -> word.toUpperCase(Locale.ROOT).startsWith("PIN_"))
            .filter(word -> !word.equals(command.option("-to")))
            .findFirst()
            .orElse("");
    String port = command.option("-to").replaceAll("[\\\\\"]", "");
    if (words.contains("-disable") || words.contains("-remove")) {
      return;
    } else if (PIN.matcher(Constraints.plainPin(place)).matches() && !port.isEmpty()) {
      into.assignments()
          .add(new Constraints.Assignment(PortBit.parse(port), Constraints.plainPin(place)));
    } else if (!place.isEmpty()) {
      into.unread().add(command.line());
    }
  }

  private void createClock(Tcl.Command command) {
    List<String> words = command.words();
    String last = words.get(words.size() - 1);
    String target =
        words.stream().filter(word -> word.startsWith("[get_port")).findFirst().orElse(last);
    String port = target.replaceFirst("^\\[get_ports?", "").replaceAll("[\\s{}\\]\"]", "");
    Constraints.hertz(command.option("-period"))
        .ifPresent(hertz -> into.clocks().put(port.toLowerCase(Locale.ROOT), hertz));
  }

  private void setProperty(Tcl.Command command) {
    List<String> properties = new ArrayList<>();
    List<String> query = List.of();
    for (String word : command.words()) {
      if (word.startsWith("[list") && word.endsWith("]")) {
        properties.addAll(Tcl.words(word.substring(1, word.length() - 1).toUpperCase(Locale.ROOT)));
      } else if (word.startsWith("[") && word.endsWith("]")) {
        query = Tcl.words(word.substring(1, word.length() - 1));
      } else {
        properties.addAll(Tcl.words(word.toUpperCase(Locale.ROOT).replace('{', ' ')));
      }
    }
    int key = Math.max(properties.indexOf("PACKAGE_PIN"), properties.indexOf("LOC"));
    String pin = key < 0 || key + 1 == properties.size() ? "" : properties.get(key + 1);
    String port = port(query.stream().filter(word -> !word.startsWith("-")).toList());
    if (PIN.matcher(pin).matches() && !port.isEmpty()) {
      into.assignments().add(new Constraints.Assignment(PortBit.parse(port), pin));
    } else if (properties.contains("PACKAGE_PIN")) {
      into.unread().add(command.line());
    }
  }

  /** A cell counts if it is the buffer that Vivado puts on a port. */
  private static String port(List<String> query) {
    if (query.size() < 2) {
      return "";
    }
    String name = String.join("", query.subList(1, query.size())).replaceAll("[\\s\\\\{}\"]", "");
    Matcher cell = PAD_CELL.matcher(name);
    if (query.get(0).equals("get_cells") && cell.matches()) {
      return cell.group(1) + (cell.group(2) == null ? "" : cell.group(2));
    }
    return query.get(0).startsWith("get_port") ? name : "";
  }
}
