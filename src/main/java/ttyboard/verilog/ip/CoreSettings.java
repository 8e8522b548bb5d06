package ttyboard.verilog.ip;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Map;
import ttyboard.format.BadInputException;
import ttyboard.verilog.project.FileIndex;

/**
 * An IP core's settings, under the names that its {@code .xci} or {@code .xco} gives them.
 *
 * @param kind as in {@code clk_wiz}
 * @param file the {@code .xci}, or the source that uses the core if there is none
 */
record CoreSettings(String module, String kind, Map<String, String> settings, Path file) {
  /** Whether ISE made it, and not Vivado. */
  boolean isFromIse() {
    return FileIndex.extension(file).equals("xco");
  }

  String text(String key, String otherwise) {
    return settings.getOrDefault(key, otherwise);
  }

  boolean is(String key, String value) {
    return text(key, "").equalsIgnoreCase(value);
  }

  boolean on(String key) {
    return is(key, "true");
  }

  /** A port's name, which goes into Verilog and so must be a plain word. */
  String name(String key, String otherwise) {
    String name = text(key, otherwise);
    if (!name.matches("[A-Za-z_]\\w*")) {
      throw wrong(key, "a port name");
    }
    return name;
  }

  int integer(String key, int otherwise, int least, int most) {
    return (int) real(key, otherwise, least, most);
  }

  double real(String key, double otherwise, double least, double most) {
    String value = text(key, "");
    double number = value.matches("-?\\d+(\\.\\d*)?") ? Double.parseDouble(value) : Double.NaN;
    if (!value.isEmpty() && !(number >= least && number <= most)) {
      throw wrong(
          key,
          "a number from " + ModuleWriter.decimal(least) + " to " + ModuleWriter.decimal(most));
    }
    return value.isEmpty() ? otherwise : number;
  }

  BigInteger word(String key, int radix, int otherwise) {
    try {
      return new BigInteger(text(key, Integer.toString(otherwise)), radix).abs();
    } catch (NumberFormatException e) {
      throw wrong(key, "a number in base " + radix);
    }
  }

  BadInputException wrong(String key, String wanted) {
    return BadInputException.in(file, key + " is '" + text(key, "") + "' and should be " + wanted);
  }

  BadInputException unsupported(String feature) {
    return BadInputException.in(file, module + " uses " + feature + ", which is not modelled");
  }
}
