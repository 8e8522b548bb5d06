package ttyboard.format;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Streams a value change dump with a timescale of 1 ns. The file appears when it is closed.
 *
 * <p>A bus is dumped bit by bit, as {@code led [15]} down to {@code led [0]}, because libsigrok 0.5
 * stops reading at a vector's value. It passes over these bits, and GTKWave joins them again.
 */
public final class VcdWriter {
  private static final int LETTERS = 26;

  /** More than a time and the changes of 32 bits take. */
  private static final int ROOM = 512;

  private static final class Signal {
    final byte[][] codes;
    int value;
    boolean known;

    Signal(int width) {
      codes = new byte[width][];
    }
  }

  private final AtomicFile file;
  private final List<Signal> signals = new ArrayList<>();
  private final byte[] buffer = new byte[1 << 16];
  private int filled;
  private boolean inner;
  private int wires;
  private List<String> scope = List.of("board");

  /** Negative while the header is still open. */
  private long now = -1;

  public VcdWriter(Path path) {
    file = new AtomicFile(path);
    header("$version ttyboard $end\n$timescale 1 ns $end\n$scope module board $end\n");
  }

  /** Adds a signal of 1 to 32 bits, before any change, and gives its id. */
  public int declare(String name, int width) {
    if (now >= 0 || width < 1 || width > 32) {
      throw new IllegalArgumentException("cannot declare " + name + " of " + width + " bits now");
    }
    Signal signal = new Signal(width);
    for (int bit = width - 1; bit >= 0; bit--) {
      String code = code(wires++);
      signal.codes[bit] = (code + "\n").getBytes(US_ASCII);
      header("$var wire 1 " + code + " " + name + (width > 1 ? " [" + bit + "]" : "") + " $end\n");
    }
    signals.add(signal);
    return signals.size() - 1;
  }

  /**
   * Adds a signal of any width that is dumped as one vector, after all others, and gives its code.
   *
   * @param path the scopes around it, the outermost first. Those of one scope are declared in a row
   * @param range such as {@code [7:0]}, or ""
   */
  public String declareVector(List<String> path, String name, int width, String range) {
    if (now >= 0) {
      throw new IllegalArgumentException("cannot declare " + name + " now");
    }
    enter(path);
    String code = code(wires++);
    header(
        "$var wire "
            + width
            + " "
            + code
            + " "
            + word(name)
            + (range.isEmpty() ? "" : " " + range)
            + " $end\n");
    return code;
  }

  private void enter(List<String> path) {
    int shared = 0;
    // The pins' scope is left even for a top module of the same name.
    while (inner
        && shared < Math.min(scope.size(), path.size())
        && scope.get(shared).equals(path.get(shared))) {
      shared++;
    }
    header("$upscope $end\n".repeat(scope.size() - shared));
    path.subList(shared, path.size())
        .forEach(name -> header("$scope module " + word(name) + " $end\n"));
    scope = path;
    inner = true;
  }

  /** An escaped identifier may hold anything, and a word that begins with $ is a command. */
  private static String word(String name) {
    return name.replaceAll("[^!-~]|^\\$|^$", "_");
  }

  /**
   * Records a vector's value, in words of 64 bits with the lowest first; or with null, that it is
   * unknown.
   */
  public void change(long timeNs, String code, int width, long @Nullable [] words) {
    advance(timeNs);
    if (width > 1) {
      buffer[filled++] = 'b';
    }
    int bit = words == null ? 0 : width - 1;
    while (bit > 0 && words != null && (words[bit / Long.SIZE] >> bit & 1) == 0) {
      bit--;
    }
    for (; bit >= 0; bit--) {
      makeRoom();
      buffer[filled++] = (byte) (words == null ? 'x' : '0' + (words[bit / Long.SIZE] >> bit & 1));
    }
    if (width > 1) {
      buffer[filled++] = ' ';
    }
    for (int i = 0; i < code.length(); i++) {
      buffer[filled++] = (byte) code.charAt(i);
    }
    buffer[filled++] = '\n';
  }

  /** Leaves no file. */
  public void discard() {
    file.close();
  }

  private void makeRoom() {
    if (filled > buffer.length - ROOM) {
      file.write(buffer, 0, filled);
      filled = 0;
    }
  }

  /** Records the bits that differ. A time that has passed counts as the latest one. */
  public void change(long timeNs, int id, int value) {
    Signal signal = signals.get(id);
    int changed = (signal.known ? signal.value ^ value : -1) & -1 >>> 32 - signal.codes.length;
    if (changed == 0) {
      return;
    }
    signal.value = value;
    signal.known = true;
    advance(timeNs);
    for (; changed != 0; changed &= changed - 1) {
      int bit = Integer.numberOfTrailingZeros(changed);
      buffer[filled++] = (byte) ('0' + (value >> bit & 1));
      for (byte letter : signal.codes[bit]) {
        buffer[filled++] = letter;
      }
    }
  }

  /** Marks the end, so that the last values have a length, and puts the file in place. */
  public void close(long endNs) {
    try (file) {
      advance(endNs);
      file.write(buffer, 0, filled);
      file.commit();
    }
  }

  private void advance(long timeNs) {
    makeRoom();
    if (timeNs <= now) {
      return;
    }
    if (now < 0) {
      enter(List.of());
      header("$enddefinitions $end\n");
    }
    now = timeNs;
    buffer[filled] = '#';
    int digits = 1;
    for (long rest = timeNs / 10; rest > 0; rest /= 10) {
      digits++;
    }
    long rest = timeNs;
    for (int at = filled + digits; at > filled; at--) {
      buffer[at] = (byte) ('0' + rest % 10);
      rest /= 10;
    }
    filled += digits + 1;
    buffer[filled++] = '\n';
  }

  private void header(String text) {
    file.write(text.getBytes(US_ASCII));
  }

  /** A to Z, then AA and so on. */
  private static String code(int wire) {
    return (wire < LETTERS ? "" : code(wire / LETTERS - 1)) + (char) ('A' + wire % LETTERS);
  }
}
