package ttyboard.design.shell;

import java.util.HexFormat;

/** Carries out the commands {@code w ADDR DATA} and {@code r ADDR}. */
final class ShellCommands {
  static final String ERROR = "E!";

  private final Registers registers;

  ShellCommands(Registers registers) {
    this.registers = registers;
  }

  /** The answer to a line, without a line end; empty if there is none. */
  String answer(String line) {
    String[] words = line.trim().split(" +");
    int address = words.length > 1 ? hex(words[1]) : -1;
    int data = words.length > 2 ? hex(words[2]) : -1;
    if (words[0].equals("r") && words.length == 2 && address >= 0) {
      return HexFormat.of().toHexDigits((byte) registers.read(address));
    }
    if (words[0].equals("w") && words.length == 3 && address >= 0 && data >= 0) {
      registers.write(address, data);
      return "";
    }
    return words[0].isEmpty() ? "" : ERROR;
  }

  /** The value of one or two hex digits, or -1. */
  private static int hex(String word) {
    boolean valid = word.length() <= 2 && word.chars().allMatch(HexFormat::isHexDigit);
    return valid ? HexFormat.fromHexDigits(word) : -1;
  }
}
