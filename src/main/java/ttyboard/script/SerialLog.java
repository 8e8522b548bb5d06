package ttyboard.script;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/**
 * What has arrived on the serial port, with one mark for {@code expect} and one for {@code print}.
 */
final class SerialLog {
  /** A design that talks for ever must not fill the memory: the older half is then forgotten. */
  private static final int CAPACITY = 16 << 20;

  /** One character for each byte. */
  private final StringBuilder bytes = new StringBuilder();

  private int matched;
  private int printed;
  private String sought = "";
  private int searched;

  void add(int value) {
    if (bytes.length() == CAPACITY) {
      bytes.delete(0, CAPACITY / 2);
      matched = Math.max(0, matched - CAPACITY / 2);
      printed = Math.max(0, printed - CAPACITY / 2);
      searched = 0;
    }
    bytes.append((char) value);
  }

  /** Looks in what came since the last match, and moves the mark past this one. */
  boolean consume(byte[] wanted) {
    String text = new String(wanted, ISO_8859_1);
    int from = text.equals(sought) ? Math.max(matched, searched - text.length()) : matched;
    int index = bytes.indexOf(text, from);
    sought = text;
    searched = index < 0 ? bytes.length() : 0;
    if (index >= 0) {
      matched = index + text.length();
    }
    return index >= 0;
  }

  void clear() {
    bytes.setLength(0);
    matched = 0;
    printed = 0;
    searched = 0;
  }

  byte[] unmatched() {
    return bytes.substring(matched).getBytes(ISO_8859_1);
  }

  /** What came since the last call. */
  byte[] takeUnprinted() {
    byte[] rest = bytes.substring(printed).getBytes(ISO_8859_1);
    printed = bytes.length();
    return rest;
  }
}
