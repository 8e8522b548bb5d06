package ttyboard.logic;

import ttyboard.signal.Clock;
import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;
import ttyboard.signal.VideoMode;
import ttyboard.signal.VideoMode.Axis;
import ttyboard.signal.Wire;

/**
 * The sync generator. It costs two events a line, and asks its source for each visible line.
 *
 * <pre>
 * | sync | back porch | active | front porch |     for a line, and likewise for a frame
 * </pre>
 *
 * <p>As in VESA's timings, the edges of vsync coincide with a leading edge of hsync. Reset does not
 * stop the scan, so that the monitor keeps its lock.
 */
public final class VgaTiming {
  private final Pins pins;
  private final Scheduler scheduler;
  private final PixelSource source;
  private final Scheduler.Timer syncStart;
  private final Scheduler.Timer syncEnd;
  private final Wire verticalBlank = new Wire(true);

  private VideoMode mode = VideoMode.VGA;
  private Clock pixelClock = Clock.BOARD;
  private double pixelPeriod;
  private long origin;

  /** Pixel clocks from {@link #origin} to this line's sync pulse. */
  private long lineStart;

  /** Counted from the first line of the vertical sync pulse. */
  private int line;

  /** Makes a generator that is stopped. */
  public VgaTiming(Pins pins, Scheduler scheduler, PixelSource source) {
    this.pins = pins;
    this.scheduler = scheduler;
    this.source = source;
    syncStart = scheduler.timer(this::startSync);
    syncEnd = scheduler.timer(this::endSync);
  }

  /** Runs an action once a frame, after the last visible line: the time to move things. */
  public void onFrame(Runnable action) {
    verticalBlank.onRise(action);
  }

  /** Starts, or starts again, in this mode, just before a vertical sync pulse. */
  public void start(VideoMode newMode) {
    stop();
    mode = newMode;
    pixelClock = new Clock(mode.pixelHertz());
    pixelPeriod = pixelClock.period();
    origin = scheduler.now();
    // Two idle lines let a run that is already on the pins end.
    lineStart = 2L * mode.horizontal().total();
    line = 0;
    idle();
    syncStart.at(time(0));
  }

  /** Takes the sync pulses away. */
  public void stop() {
    if (running()) {
      syncStart.cancel();
      syncEnd.cancel();
      idle();
    }
  }

  public boolean running() {
    return syncStart.armed() || syncEnd.armed();
  }

  private void idle() {
    pins.vsync.set(!mode.vertical().positive());
    pins.hsync.set(!mode.horizontal().positive());
  }

  private void startSync() {
    Axis vertical = mode.vertical();
    syncEnd.at(time(mode.horizontal().sync()));
    pins.vsync.set(line < vertical.sync() == vertical.positive());
    pins.hsync.set(mode.horizontal().positive());
  }

  private void endSync() {
    Axis horizontal = mode.horizontal();
    Axis vertical = mode.vertical();
    pins.hsync.set(!horizontal.positive());
    int y = line - vertical.lead();
    boolean visible = y >= 0 && y < vertical.active();
    if (visible) {
      int[] pixels = source.line(y);
      pins.color.drive(time(horizontal.lead()), pixelPeriod, pixels, 0, horizontal.active());
    }
    lineStart += horizontal.total();
    line = line + 1 == vertical.total() ? 0 : line + 1;
    syncStart.at(time(0));
    verticalBlank.set(!visible);
  }

  private long time(int pixelsIntoLine) {
    return origin + pixelClock.time(lineStart + pixelsIntoLine);
  }
}
