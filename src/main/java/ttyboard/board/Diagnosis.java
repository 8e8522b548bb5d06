package ttyboard.board;

import java.util.ArrayList;
import java.util.List;
import ttyboard.signal.Time;

/** What a teacher with an oscilloscope would say about a board that shows nothing, or nonsense. */
public final class Diagnosis {

  /** The monitor needs two frames to find vsync, and until then it is not missing. */
  private static final long SETTLING = 100 * Time.MS;

  private Diagnosis() {}

  /** Faults that are wrong whatever the design is for. A design need not drive the monitor. */
  public static List<String> faults(Board board) {
    List<String> faults = new ArrayList<>();
    faults.add(board.pins.debug.trouble());
    faults.add(board.now() < SETTLING ? "" : VideoReport.fault(board.monitor));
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
    String fault = VideoReport.fault(board.monitor);
    return fault.isEmpty() ? "no sync: the design is not driving the monitor" : fault;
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
