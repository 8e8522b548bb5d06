package ttyboard.format.font;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import ttyboard.format.BadInputException;
import ttyboard.format.InputFiles;

/** The Linux console's PC Screen Font, versions 1 and 2. */
final class PsfFont {
  private static final String MAGIC_1 = "\066\004";
  private static final String MAGIC_2 = "\162\265\112\206";

  /** In a glyph's entry of the Unicode table, what follows this are combining sequences. */
  private static final int SEQUENCE = 0xfe;

  private static final int END_OF_ENTRY = 0xff;

  private record Header(int size, int count, int width, int height, boolean table) {
    int rowBytes() {
      return (width + 7) / 8;
    }

    long glyphOffset(int index) {
      return size + (long) index * height * rowBytes();
    }
  }

  private PsfFont() {}

  static boolean matches(byte[] bytes) {
    return InputFiles.has(bytes, 0, MAGIC_1) || InputFiles.has(bytes, 0, MAGIC_2);
  }

  static Font parse(byte[] bytes, String name) {
    boolean second = InputFiles.has(bytes, 0, MAGIC_2);
    if (bytes.length < 32) {
      throw BadInputException.in(name, "is cut short in its PSF header");
    }
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    Header header =
        second
            ? new Header(
                in.getInt(8), in.getInt(16), in.getInt(28), in.getInt(24), (in.get(12) & 1) != 0)
            : new Header(4, 256 << (in.get(2) & 1), 8, in.get(3) & 0xff, (in.get(2) & 6) != 0);
    Font.Builder font = new Font.Builder(name, header.width(), header.height());
    if (header.size() < 4 || header.count() < 0) {
      throw BadInputException.in(name, "has a damaged PSF header");
    }
    if (header.glyphOffset(header.count()) > bytes.length) {
      throw BadInputException.in(
          name,
          "is cut short: %d glyphs need %d bytes, and it has %d"
              .formatted(header.count(), header.glyphOffset(header.count()), bytes.length));
    }
    in.position((int) header.glyphOffset(header.count()));
    for (int index = 0; index < header.count(); index++) {
      int[] rows = rows(bytes, header, index);
      int[] codePoints = header.table() ? entry(in, second, name) : new int[] {index};
      for (int codePoint : codePoints) {
        font.add(codePoint, header.width(), rows);
      }
    }
    return font.build();
  }

  private static int[] rows(byte[] bytes, Header header, int index) {
    int at = (int) header.glyphOffset(index);
    int[] rows = new int[header.height()];
    for (int y = 0; y < rows.length; y++) {
      for (int i = 0; i < header.rowBytes(); i++) {
        rows[y] = rows[y] << 8 | bytes[at++] & 0xff;
      }
      rows[y] >>>= 8 * header.rowBytes() - header.width();
    }
    return rows;
  }

  /** The characters that the next glyph stands for: UTF-8 in version 2, and UCS-2 before. */
  private static int[] entry(ByteBuffer in, boolean utf8, String name) {
    int start = in.position();
    int length = -1;
    int high = utf8 ? 0 : 0xff00;
    int unit;
    do {
      if (in.remaining() < (utf8 ? 1 : 2)) {
        throw BadInputException.in(name, "is cut short in its Unicode table");
      }
      int read = in.position() - start;
      unit = utf8 ? in.get() & 0xff : in.getChar();
      if (length < 0 && unit >= (high | SEQUENCE)) {
        length = read;
      }
    } while (unit != (high | END_OF_ENTRY));
    ByteBuffer entry = in.slice(start, length).order(in.order());
    return (utf8 ? UTF_8.decode(entry) : entry.asCharBuffer()).codePoints().toArray();
  }
}
