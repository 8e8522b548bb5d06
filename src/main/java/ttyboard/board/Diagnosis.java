package ttyboard.board;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import ttyboard.signal.Time;
import ttyboard.signal.VideoMode;

/** What a teacher with an oscilloscope would say about a board that shows nothing, or nonsense. */
public final class Diagnosis {

  /** The monitor needs two frames to find vsync, and until then it is not missing. */
  private static final long SETTLING = 100 * Time.MS;

  private Diagnosis() {}

  /** Faults that are wrong whatever the design is for. A design need not drive the monitor. */
  public static List<String> faults(Board board) {
    List<String> faults = new ArrayList<>();
    faults.add(board.pins.debug.trouble());
    faults.add(board.now() < SETTLING ? "" : video(board.monitor));
    faults.add(serial(board.serial));
    faults.removeIf(String::isEmpty);
    return faults;
  }

  /** Why there is no picture, or "" if there is one. */
  public static String blankScreen(Board board) {
    if (board.monitor.status() instanceof VideoStatus.Locked) {
      return "";
    }
    if (!board.pins.debug.trouble().isEmpty()) {
      return board.pins.debug.trouble();
    }
    if (!board.controls.idle()) {
      return "reset is held";
    }
    String fault = video(board.monitor);
    return fault.isEmpty() ? "no sync: the design is not driving the monitor" : fault;
  }

  private static String video(Monitor monitor) {
    VideoStatus status = monitor.status();
    if (status instanceof VideoStatus.NoSignal sync && sync.hsync() != sync.vsync()) {
      return sync.hsync()
          ? "no sync: hsync is pulsing but vsync is not"
          : "no sync: vsync is pulsing but hsync is not";
    }
    if (status instanceof VideoStatus.OutOfRange measured) {
      return outOfRange(measured.rates());
    }
    return monitor.colorInBlanking()
        ? "colour is driven during blanking, which darkens or blanks a real monitor;"
            + " drive black outside the visible area"
        : "";
  }

  private static String outOfRange(VideoStatus.Rates rates) {
    if (rates.lines() < 1) {
      return "out of range: vsync is faster than hsync; are the two swapped?";
    }
    VideoMode mode = rates.nearest();
    String text =
        "out of range: measured "
            + rates
            + "; the nearest mode is "
            + mode.name()
            + " at "
            + VideoStatus.Rates.of(mode);
    if (Math.abs(rates.lines() - mode.vertical().total()) > 8) {
      return text;
    }
    return text
        + String.format(
            Locale.ROOT,
            "; the pixel clock seems to be %.4g MHz and should be %.5g MHz",
            rates.lineHertz() * mode.horizontal().total() / 1e6,
            mode.pixelHertz() / 1e6);
  }

  /** Long pulses alone prove nothing, since bytes need not have a lone bit in them. */
  private static String serial(SerialPort serial) {
    int cable = serial.format().baud();
    int rate = serial.designBaud().orElse(cable);
    double ratio = (double) rate / cable;
    if (ratio >= 1.07 || ratio <= 0.95 && serial.framingErrors() > 0) {
      return "baud rate mismatch: the design seems to send at "
          + rate
          + " and the port listens at "
          + cable
          + "; try --baud "
          + rate;
    }
    return serial.framingErrors() + serial.parityErrors() == 0 ? "" : otherFrame(serial);
  }

  /** That the design's bytes seem to have another frame than the cable's, or "". */
  public static String otherFrame(SerialPort serial) {
    return serial
        .designFrame()
        .map(
            frame ->
                "frame mismatch: the design seems to send %s and the port listens for %s; try --frame %1$s"
                    .formatted(frame, serial.format().frame()))
        .orElse("");
  }
}
