package ttyboard.script;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ttyboard.board.Diagnosis;
import ttyboard.board.SerialPort;
import ttyboard.signal.BoardType;
import ttyboard.signal.Connector;
import ttyboard.signal.Hints;
import ttyboard.signal.Segments;

/** What a teacher would look at first when an {@code expect} fails. */
final class LikelyCauses {
  private final Desk desk;

  /** The connectors that the run's inputs have gone through. */
  private final Set<Connector> worked = EnumSet.noneOf(Connector.class);

  LikelyCauses(Desk desk) {
    this.desk = desk;
    desk.onInput(
        input -> {
          Connector connector = input.connector();
          if (connector != null) {
            worked.add(connector);
          } else if (input instanceof Input.Restart) {
            worked.clear();
          }
        });
  }

  /** Sentences, the likeliest first. Guesses are given only where nothing is certain. */
  List<String> of(Check check) {
    Hints hints = desk.datasheet().hints();
    List<String> causes = new ArrayList<>();
    Stream.concat(Stream.of(connector(check)), worked.stream())
        .distinct()
        .map(hints.unbound()::get)
        .filter(Objects::nonNull)
        .forEach(causes::add);
    if (check instanceof Check.Leds leds
        && hints.boundLeds() != 0
        && (leds.lit().value().intValue() & ~hints.boundLeds()) != 0) {
      causes.add(
          "no port is bound to LED "
              + Integer.numberOfTrailingZeros(leds.lit().value().intValue() & ~hints.boundLeds()));
    } else if (check instanceof Check.Digits digits) {
      causes.add(digits(digits));
    } else if (check instanceof Check.Serial) {
      causes.add(Diagnosis.otherFrame(desk.board().serial));
    }
    causes.removeIf(String::isEmpty);
    if (causes.isEmpty()) {
      causes.add(cable());
      causes.add(worked.contains(Connector.RESET) ? "" : hints.powerOn());
      causes.removeIf(String::isEmpty);
    }
    return causes;
  }

  private static Connector connector(Check check) {
    return check instanceof Check.Serial
        ? Connector.SERIAL_OUT
        : check instanceof Check.Digits
            ? Connector.DIGITS
            : check instanceof Check.Leds ? Connector.LEDS : Connector.MONITOR;
  }

  /** A design that has never answered shows nothing of the rate that it listens at. */
  private String cable() {
    SerialPort serial = desk.board().serial;
    if (!worked.contains(Connector.SERIAL_IN) || serial.bytesReceived() > 0) {
      return "";
    }
    return "the cable sent at %d baud, %s; if the design listens for another rate or frame, give --baud or --frame"
        .formatted(serial.format().baud(), serial.format().frame());
  }

  private String digits(Check.Digits wanted) {
    ttyboard.board.Digits digits = desk.board().digits;
    BoardType board = desk.datasheet().board();
    int width = wanted.width();
    if (width > digits.count()) {
      return "the " + board.title() + " has only " + digits.count() + " digits";
    } else if (digits.slowScan() > 0) {
      return String.format(
          Locale.ROOT,
          "the digits are scanned at %.2g Hz, so they are never all lit together; scan each at 60 Hz or more",
          digits.slowScan());
    } else if (width == 0) {
      return "";
    }
    BoardType.DigitGroup group = board.digitGroups().get(0);
    String anodes =
        "the anodes seem to be inverted: this board selects a digit with a "
            + (group.selectLow() ? 0 : 1);
    String inverted =
        "the segments seem to be inverted: this board lights one with a "
            + (group.segmentsLow() ? 0 : 1);
    String reversed =
        "the segments seem to be in reverse order: this board has a on bit 0 and g on bit 6";
    for (int slips = 1; slips < 8; slips++) {
      int these = slips;
      if (wanted.areShownBy(digit -> digit < width ? mended(digit, these, wanted) : 0)) {
        return IntStream.range(0, 3)
            .filter(slip -> (these >> slip & 1) != 0)
            .mapToObj(List.of(anodes, inverted, reversed)::get)
            .collect(Collectors.joining("\n"));
      }
    }
    return wanted.areShownBy(digit -> digit < width ? digits.shape(width - 1 - digit) : 0)
        ? "the digits seem to be in reverse order: digit 0 is on the right"
        : "";
  }

  /**
   * What a digit would show without some slips: of the anodes, of the segments' level, and of their
   * order, from bit 0.
   */
  private int mended(int digit, int slips, Check.Digits wanted) {
    int shape =
        (slips & 1) != 0
            ? desk.board().digits.shapeIfInverted(digit)
            : desk.board().digits.shape(digit);
    shape = (slips & 2) != 0 ? ~shape : shape;
    shape = (slips & 4) != 0 ? Integer.reverse(shape) >>> Integer.SIZE - 7 : shape;
    return shape & ~Segments.POINT & 0xff | wanted.shapes()[digit] & Segments.POINT;
  }
}
