package ttyboard.script;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import ttyboard.board.Frame;
import ttyboard.format.BadInputException;
import ttyboard.format.picture.Picture;
import ttyboard.signal.BitPattern;
import ttyboard.signal.BoardType;
import ttyboard.signal.Segments;

/** What an {@code expect} looks for. */
sealed interface Check {
  boolean holds(Observer observer);

  /** What is there instead, for the message of a failure. */
  String found(Observer observer);

  /** Throws if it could never hold on a board. */
  default void checkAgainst(BoardType board) {}

  record Serial(byte[] bytes) implements Check {
    @Override
    public boolean holds(Observer observer) {
      return observer.serial().consume(bytes);
    }

    @Override
    public String found(Observer observer) {
      byte[] rest = observer.serial().unmatched();
      if (rest.length == 0) {
        return "nothing new on the serial port";
      }
      int shown = Math.min(rest.length, 200);
      return (shown < rest.length ? "..." : "")
          + Quoted.bytes(Arrays.copyOfRange(rest, rest.length - shown, rest.length));
    }
  }

  record Text(String text) implements Check {
    @Override
    public boolean holds(Observer observer) {
      return observer.text().stream().anyMatch(row -> row.contains(text));
    }

    @Override
    public String found(Observer observer) {
      if (observer.frame() == null) {
        return observer.noPicture();
      }
      List<String> rows =
          observer.text().stream()
              .filter(row -> !row.isBlank())
              .map(String::strip)
              .map(Quoted::text)
              .toList();
      if (rows.isEmpty()) {
        return "no text on the screen";
      }
      List<String> last = rows.subList(Math.max(0, rows.size() - 4), rows.size());
      return (last.size() < rows.size() ? "..., " : "") + String.join(", ", last);
    }
  }

  /** The shapes of the digits, with the right-hand one first. */
  record Digits(int[] shapes) implements Check {
    @Override
    public boolean holds(Observer observer) {
      return areShownBy(observer.board().digits::shape);
    }

    boolean areShownBy(IntUnaryOperator shown) {
      return IntStream.range(0, shapes.length)
          .allMatch(digit -> matches(shown.applyAsInt(digit), shapes[digit]));
    }

    /** Up to the leftmost that is lit. */
    int width() {
      return IntStream.range(0, shapes.length).filter(digit -> shapes[digit] != 0).max().orElse(-1)
          + 1;
    }

    @Override
    public void checkAgainst(BoardType board) {
      if (width() > Math.max(board.digits(), Observer.FEWEST_DIGITS)) {
        throw new BadInputException(
            "the " + board.title() + " has only " + board.digits() + " digits");
      }
    }

    /** Hex is written in lower case, and most displays show its c as a capital. */
    private static boolean matches(int shown, int wanted) {
      int point = wanted & Segments.POINT;
      return shown == wanted
          || (wanted == (Segments.of('c') | point) && shown == (Segments.of('C') | point));
    }

    @Override
    public String found(Observer observer) {
      return Quoted.text(observer.read(Command.Reading.DIGITS));
    }
  }

  record Leds(BitPattern lit) implements Check {
    @Override
    public void checkAgainst(BoardType board) {
      if (lit.width() > board.leds().size()) {
        throw new BadInputException(
            "the " + board.title() + " has only " + board.leds().size() + " LEDs");
      }
    }

    @Override
    public boolean holds(Observer observer) {
      return lit.matches(BigInteger.valueOf(observer.board().leds.lit()));
    }

    @Override
    public String found(Observer observer) {
      return observer.read(Command.Reading.LEDS);
    }
  }

  /**
   * @param value as it was written, since what it means depends on the signal's type
   */
  record Signal(String name, String value) implements Check {
    @Override
    public boolean holds(Observer observer) {
      return observer.signals().has(name, value);
    }

    @Override
    public String found(Observer observer) {
      return observer.signals().textLike(name, value);
    }
  }

  record Mode(String name) implements Check {
    @Override
    public boolean holds(Observer observer) {
      return observer.read(Command.Reading.MODE).equals(name);
    }

    @Override
    public String found(Observer observer) {
      String mode = observer.read(Command.Reading.MODE);
      return mode.equals(Observer.NO_MODE) ? observer.noPicture() : mode;
    }
  }

  record Pixel(int x, int y, int color) implements Check {
    @Override
    public boolean holds(Observer observer) {
      Frame frame = observer.frame();
      return frame != null && inside(frame) && frame.pixel(x, y) == color;
    }

    @Override
    public String found(Observer observer) {
      Frame frame = observer.frame();
      if (frame == null) {
        return observer.noPicture();
      }
      return inside(frame)
          ? String.format("#%06x", frame.pixel(x, y))
          : "no such pixel in " + frame.mode().name();
    }

    private boolean inside(Frame frame) {
      return x < frame.width() && y < frame.height();
    }
  }

  /**
   * @param taken whether the file is a screenshot that the script has taken
   */
  record Screen(Path file, boolean taken) implements Check {
    @Override
    public boolean holds(Observer observer) {
      Frame frame = observer.frame();
      Picture golden = observer.picture(file);
      if (frame == null || !sameSize(frame, golden)) {
        return false;
      }
      int width = frame.width();
      return IntStream.range(0, frame.height())
          .allMatch(
              y ->
                  Arrays.equals(
                      frame.row(y), 0, width, golden.pixels(), y * width, (y + 1) * width));
    }

    @Override
    public String found(Observer observer) {
      Frame frame = observer.frame();
      Picture golden = observer.picture(file);
      if (frame == null) {
        return observer.noPicture();
      }
      if (!sameSize(frame, golden)) {
        return frame.mode().name() + ", but the file is " + golden.width() + "x" + golden.height();
      }
      int[] pixels = frame.pixels();
      int first = Arrays.mismatch(pixels, golden.pixels());
      return String.format(
          "%d other pixels; the first is at %d %d, which is #%06x and not #%06x",
          IntStream.range(0, pixels.length).filter(i -> pixels[i] != golden.pixels()[i]).count(),
          first % frame.width(),
          first / frame.width(),
          pixels[first],
          golden.pixels()[first]);
    }

    private static boolean sameSize(Frame frame, Picture golden) {
      return frame.width() == golden.width() && frame.height() == golden.height();
    }
  }
}
