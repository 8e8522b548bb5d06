package ttyboard.board;

import java.util.Locale;
import ttyboard.signal.VideoMode;

/** Puts the monitor's state into words. Each method gives "" when it has nothing to say. */
public final class VideoReport {
  private VideoReport() {}

  /** What is wrong with the video signal. */
  static String fault(Monitor monitor) {
    VideoStatus status = monitor.status();
    if (status instanceof VideoStatus.NoSignal sync && sync.hsync() != sync.vsync()) {
      return sync.hsync()
          ? "no sync: hsync is pulsing but vsync is not"
          : "no sync: vsync is pulsing but hsync is not";
    }
    if (status instanceof VideoStatus.OutOfRange measured) {
      return outOfRange(measured.rates(), measured.nearest());
    }
    return monitor.colorInSync()
        ? "colour is driven during blanking, which darkens or blanks a real monitor;"
            + " drive black outside the visible area"
        : "";
  }

  /** How a picture is shown, if not simply as a known mode. It is no fault of the design's. */
  public static String note(Monitor monitor) {
    if (monitor.frame() == null || !(monitor.status() instanceof VideoStatus.Locked locked)) {
      return "";
    }
    VideoMode mode = locked.mode();
    String size = mode.width() + "x" + mode.height();
    return switch (locked.match()) {
      case KNOWN ->
          monitor.colorInBlanking() && !monitor.colorInSync()
              ? "some colour lies just outside the "
                  + size
                  + " pixels that are shown, in the blanking"
              : "";
      case OTHER_CLOCK ->
          String.format(
              Locale.ROOT,
              "shown as %s: the counts of a standard %s mode, at a pixel clock of %.4g MHz",
              mode.name(),
              size,
              mode.pixelHertz() / 1e6);
      case MEASURED ->
          "shown as measured, "
              + mode.name()
              + ": not a standard mode ("
              + locked.rates()
              + ")"
              + (ModeFinder.usualRate(locked.rates())
                  ? ""
                  : "; many monitors take only "
                      + ModeFinder.SLOWEST
                      + " to "
                      + ModeFinder.FASTEST
                      + " Hz");
    };
  }

  private static String outOfRange(VideoStatus.Rates rates, VideoMode mode) {
    if (rates.lines() < 1) {
      return "out of range: vsync is faster than hsync; are the two swapped?";
    }
    String text =
        "out of range: measured "
            + rates
            + "; the nearest mode is "
            + mode.name()
            + " at "
            + VideoStatus.Rates.of(mode);
    if (Math.abs(rates.lines() - mode.vertical().total()) > ModeFinder.LINES_ASTRAY) {
      return text;
    }
    return text
        + String.format(
            Locale.ROOT,
            "; the pixel clock seems to be %.4g MHz and should be %.5g MHz",
            rates.lineHertz() * mode.horizontal().total() / 1e6,
            mode.pixelHertz() / 1e6);
  }
}
