package ttyboard.verilog.pins;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A port as constraints name it: {@code clk}, with the index -1, or {@code led[3]}. */
public record PortBit(String port, int index) {
  private static final Pattern INDEXED = Pattern.compile("(.*)\\[(\\d{1,6})]");

  static PortBit parse(String name) {
    Matcher indexed = INDEXED.matcher(name);
    return indexed.matches()
        ? new PortBit(indexed.group(1), Integer.parseInt(indexed.group(2)))
        : new PortBit(name, -1);
  }

  @Override
  public String toString() {
    return index < 0 ? port : port + "[" + index + "]";
  }
}
