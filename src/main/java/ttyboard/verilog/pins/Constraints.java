package ttyboard.verilog.pins;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ttyboard.verilog.project.FileIndex;
import ttyboard.verilog.source.SourceText;

/**
 * What one file says of pins and clocks. Everything else in it is for the vendor's tools alone.
 *
 * @param unread the lines that set a pin and make no sense
 * @param clocks the hertz that it expects on ports, by their names in lower case
 */
public record Constraints(
    Path file, List<Assignment> assignments, List<Integer> unread, Map<String, Long> clocks) {
  /** A port on a package pin. */
  public record Assignment(PortBit port, String pin) {}

  private static final Pattern QUANTITY =
      Pattern.compile("(?i)(\\d{1,12}(?:\\.\\d*)?|\\.\\d+)\\s*([pnum]s|[kmg]?hz)?");

  public static Constraints read(Path file) {
    Constraints found =
        new Constraints(file, new ArrayList<>(), new ArrayList<>(), new HashMap<>());
    String text = SourceText.read(file);
    if (FileIndex.extension(file).equals("ucf")) {
      UcfFile.read(text, found);
    } else {
      TclConstraints.read(text, found);
    }
    return found;
  }

  /** Whether it sets no pin, rightly or wrongly. */
  boolean isSilent() {
    return assignments.isEmpty() && unread.isEmpty();
  }

  /** Only Vivado minds the case of a port's name. */
  boolean means(String written, String port) {
    return FileIndex.extension(file).equals("xdc")
        ? written.equals(port)
        : written.equalsIgnoreCase(port);
  }

  /** In upper case, and without the prefix that Quartus gives it. */
  static String plainPin(String pin) {
    String upper = pin.toUpperCase(Locale.ROOT);
    return upper.startsWith("PIN_") ? upper.substring(4) : upper;
  }

  /**
   * The hertz of a period or a frequency, such as {@code 20 ns} or {@code 50MHz}. A bare number is
   * in ns.
   */
  static OptionalLong hertz(String text) {
    Matcher quantity = QUANTITY.matcher(text.strip());
    if (!quantity.matches()) {
      return OptionalLong.empty();
    }
    double number = Double.parseDouble(quantity.group(1));
    String unit = Objects.requireNonNullElse(quantity.group(2), "ns").toLowerCase(Locale.ROOT);
    double hertz =
        unit.endsWith("s")
            ? Math.pow(1000, "munp".indexOf(unit.charAt(0)) + 1) / number
            : number * Math.pow(1000, "hkmg".indexOf(unit.charAt(0)));
    return hertz >= 1 && hertz <= 1e9 ? OptionalLong.of(Math.round(hertz)) : OptionalLong.empty();
  }

  /** The hertz of a number of megahertz, with or without its unit. */
  static OptionalLong megahertz(String text) {
    return hertz(text.replaceFirst("(?i) *m(hz)?$", "") + "MHz");
  }
}
