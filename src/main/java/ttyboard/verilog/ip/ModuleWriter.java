package ttyboard.verilog.ip;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import ttyboard.verilog.syntax.Unit;

/** A Verilog module while it is being written. Its ports come in the order they are added. */
final class ModuleWriter {
  private final String name;
  private final List<String> ports = new ArrayList<>();
  private final StringBuilder body = new StringBuilder();

  ModuleWriter(String name) {
    this.name = name;
  }

  String input(String port, int width) {
    ports.add("input [" + (width - 1) + ":0] " + port);
    return port;
  }

  /** A one-bit input if the core has it, or else the level that stands in for it. */
  String inputIf(boolean present, String port, String otherwise) {
    if (present) {
      ports.add("input " + port);
    }
    return present ? port : otherwise;
  }

  void input(String port) {
    inputIf(true, port, "");
  }

  void output(String port, int width, String value) {
    ports.add(width == 1 ? "output " + port : "output [" + (width - 1) + ":0] " + port);
    line("assign %s = %s;", port, value);
  }

  String register(String register, int width, BigInteger initial) {
    line("reg [%d:0] %s = %s;", width - 1, register, literal(width, initial));
    return register;
  }

  @SuppressWarnings("AnnotateFormatMethod")
  void line(String format, Object... values) {
    body.append("  ").append(String.format(Locale.ROOT, format, values)).append('\n');
  }

  String text() {
    return "module " + name + rest();
  }

  /** All but its name. */
  String textInLowerCase() {
    return "module " + name + rest().toLowerCase(Locale.ROOT);
  }

  private String rest() {
    return " (" + String.join(", ", ports) + ");\n" + body + "endmodule\n";
  }

  static String literal(int width, BigInteger value) {
    return width + "'h" + value.mod(BigInteger.ONE.shiftLeft(width)).toString(16);
  }

  /** The bits that it takes to address this many words; at least one. */
  static int addressBits(long words) {
    return Math.max(1, Long.SIZE - Long.numberOfLeadingZeros(words - 1));
  }

  static String decimal(double value) {
    return new BigDecimal(value, new MathContext(8)).stripTrailingZeros().toPlainString();
  }

  /** A model as a tree. An error in it is told by its label, and is put down to its instance. */
  static Unit parse(String name, String text) {
    return Unit.own(Unit.MODEL + name, text);
  }
}
