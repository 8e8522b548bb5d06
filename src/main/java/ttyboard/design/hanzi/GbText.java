package ttyboard.design.hanzi;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import ttyboard.format.BadInputException;
import ttyboard.format.text.Gb2312;
import ttyboard.format.text.SafeText;
import ttyboard.format.text.TextFiles;

/**
 * Text as GB2312 internal codes. ASCII takes its full-width form, and line ends are left out.
 *
 * @param warnings one for each source that has characters outside GB2312, which become a box
 */
record GbText(int[] codes, List<String> warnings) {
  private static final int BOX = 0xa1f5;

  /** Two million characters, which take three weeks to show. */
  private static final int MAX_BYTES = 4 << 20;

  static GbText of(String text, String source) {
    IntStream.Builder codes = IntStream.builder();
    List<String> warnings = new ArrayList<>();
    int line = 1;
    for (int codePoint : unmistaken(text).codePoints().toArray()) {
      if (codePoint == '\n') {
        line++;
      } else if (codePoint == '\t' || SafeText.printable(codePoint)) {
        int code = code(codePoint);
        codes.add(code < 0 ? BOX : code);
        if (code < 0 && warnings.isEmpty()) {
          warnings.add(
              "%s:%s: U+%04X is not in GB2312; it and any others like it show as a box"
                  .formatted(source, line, codePoint));
        }
      }
    }
    return new GbText(codes.build().toArray(), warnings);
  }

  /** The files' texts, one after another, without the spaces at the ends of their lines. */
  static GbText read(List<Path> files) {
    List<GbText> parts = files.stream().map(GbText::readFile).toList();
    return new GbText(
        parts.stream().flatMapToInt(part -> Arrays.stream(part.codes)).toArray(),
        parts.stream().flatMap(part -> part.warnings.stream()).toList());
  }

  private static GbText readFile(Path file) {
    if (file.toFile().length() > MAX_BYTES) {
      throw BadInputException.in(
          file, "is more than hanzi's limit of " + (MAX_BYTES >> 20) + " MiB of text");
    }
    String text =
        TextFiles.read(file).lines().map(String::stripTrailing).collect(Collectors.joining("\n"));
    GbText message = of(text, file.toString());
    if (message.codes.length == 0) {
      throw BadInputException.in(file, "has no text to show");
    }
    return message;
  }

  private static int code(int codePoint) {
    return Gb2312.code(Gb2312.fullWidth(codePoint == '\t' ? ' ' : codePoint));
  }

  /**
   * A few GBK characters can happen to be valid UTF-8 too: C4A3 is both U+6A21 and U+0123. Where
   * only the GBK reading lies within GB2312, that is the one that was meant.
   */
  private static String unmistaken(String text) {
    if (showable(text) || text.chars().anyMatch(c -> c >= 0x800)) {
      return text;
    }
    String other = new String(text.getBytes(StandardCharsets.UTF_8), Charset.forName("GBK"));
    return showable(other) ? other : text;
  }

  private static boolean showable(String text) {
    return text.codePoints().allMatch(c -> c < 0x80 || code(c) >= 0);
  }
}
