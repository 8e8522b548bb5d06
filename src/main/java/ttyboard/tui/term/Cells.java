package ttyboard.tui.term;

import com.googlecode.lanterna.TerminalTextUtils;
import java.util.ArrayList;
import java.util.List;
import org.jline.utils.WCWidth;
import ttyboard.format.text.SafeText;

/** A cell packed into a {@code long}, and how text is cut into cells. Colours are 0xRRGGBB. */
public final class Cells {
  /** Ink above and paper below. */
  static final char HALF_BLOCK = '▀';

  /** The right half of a wide character. */
  static final char PADDING = 0;

  /**
   * What lies under real pixels. It is sent as a blank, but no text can have it, so whatever comes
   * after a picture counts as a change and wipes it.
   */
  static final char UNDER_IMAGE = '\u2007';

  private Cells() {}

  static long pack(char character, int ink, int paper) {
    return character | (long) ink << 16 | (long) paper << 40;
  }

  static char character(long cell) {
    return (char) cell;
  }

  static int ink(long cell) {
    return (int) (cell >> 16) & 0xffffff;
  }

  static int paper(long cell) {
    return (int) (cell >>> 40);
  }

  /** The character, or {@code ?} if it is a control or if its width is in any doubt. */
  static char safe(int codePoint) {
    if (codePoint >= ' ' && codePoint < 0x7f) {
      return (char) codePoint;
    }
    if (codePoint > 0xfffd || codePoint == UNDER_IMAGE || !SafeText.printable(codePoint)) {
      return '?';
    }
    char character = (char) codePoint;
    int lanterna = TerminalTextUtils.isCharDoubleWidth(character) ? 2 : 1;
    boolean sure =
        TerminalTextUtils.isPrintableCharacter(character) && WCWidth.wcwidth(codePoint) == lanterna;
    return sure ? character : '?';
  }

  public static int width(int codePoint) {
    return codePoint >= 0x1100 && TerminalTextUtils.isCharDoubleWidth(safe(codePoint)) ? 2 : 1;
  }

  public static int width(String text) {
    return text.codePoints().map(Cells::width).sum();
  }

  /** The text, cut short with an ellipsis if it is wider than this. */
  public static String cut(String text, int width) {
    return width(text) <= width ? text : text.substring(0, fitting(text, width - 1)) + "…";
  }

  /** Breaks each line at spaces. The rest of an indented line is indented as well. */
  public static List<String> wrap(String text, int width) {
    List<String> lines = new ArrayList<>();
    for (String paragraph : text.split("\n", -1)) {
      String indent = paragraph.startsWith(" ") && width > 12 ? "    " : "";
      String rest = paragraph.stripTrailing();
      for (int fits = fitting(rest, width);
          fits < rest.length() && fits > 0;
          fits = fitting(rest, width)) {
        int space = rest.lastIndexOf(' ', fits);
        int end = space > indent.length() ? space : fits;
        lines.add(rest.substring(0, end));
        rest = indent + rest.substring(end).stripLeading();
      }
      lines.add(rest);
    }
    return lines;
  }

  /** How many chars at the start of the text fit in this many columns. */
  public static int fitting(String text, int width) {
    int end = 0;
    int used = 0;
    while (end < text.length() && used + width(text.codePointAt(end)) <= width) {
      used += width(text.codePointAt(end));
      end = text.offsetByCodePoints(end, 1);
    }
    return end;
  }
}
