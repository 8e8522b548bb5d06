package ttyboard.format.text;

/** Makes text from files, names and wires harmless to a terminal. */
public final class SafeText {
  private SafeText() {}

  /** Whether a terminal would show this code point instead of obeying it. */
  public static boolean printable(int codePoint) {
    return switch (Character.getType(codePoint)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          false;
      default -> true;
    };
  }

  /** The text with every control character, line ends too, written as an escape. */
  public static String line(String text) {
    StringBuilder safe = new StringBuilder();
    text.codePoints().forEach(c -> safe.append(printable(c) ? Character.toString(c) : escape(c)));
    return safe.toString();
  }

  /** Like {@link #line}, but line feeds stay and tabs become spaces. */
  public static String lines(String text) {
    return String.join("\n", text.replace("\t", "    ").lines().map(SafeText::line).toList());
  }

  private static String escape(int codePoint) {
    return switch (codePoint) {
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      case '\t' -> "\\t";
      case '\b' -> "\\b";
      case 0x1b -> "\\e";
      default -> String.format(codePoint < 0x100 ? "\\x%02x" : "\\u%04x", codePoint);
    };
  }
}
