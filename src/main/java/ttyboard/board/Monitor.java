package ttyboard.board;

import org.jspecify.annotations.Nullable;
import ttyboard.signal.ColorPins;
import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Time;
import ttyboard.signal.VideoMode;

/**
 * A VGA monitor. It times the sync pulses, picks the mode from them alone, and samples the colour.
 *
 * <pre>
 * hsync, vsync ─► meters ─► mode ─┐
 *        color ─────────────────► raster ─► frame
 * </pre>
 *
 * Interlace, sync on green and DDC are not emulated.
 */
public final class Monitor {
  private static final long WATCHDOG = 10 * Time.MS;

  private final Scheduler scheduler;
  private final ColorPins color;
  private final SyncMeter horizontal = new SyncMeter(2 * Time.MS);
  private final SyncMeter vertical = new SyncMeter(20 * Time.MS);
  private final Scheduler.Timer watchdog;
  private VideoStatus status = new VideoStatus.NoSignal(false, false);
  private @Nullable Raster raster;
  private @Nullable Frame frame;
  private long lineStart;
  private long colorDelay;

  public Monitor(Pins pins, Scheduler scheduler) {
    this.scheduler = scheduler;
    color = pins.color;
    pins.hsync.onChange(this::horizontalEdge);
    pins.vsync.onChange(this::verticalEdge);
    pins.color.onRun(
        (start, period, pixels, offset, count) -> {
          if (raster != null) {
            raster.sample(start - lineStart - colorDelay, period, pixels, offset, count);
          }
        });
    watchdog = scheduler.timer(this::checkSync);
    watchdog.after(WATCHDOG);
  }

  public VideoStatus status() {
    return status;
  }

  /** The last whole frame, or null while there is no picture. It is new only if it changed. */
  public @Nullable Frame frame() {
    return frame;
  }

  /** The time from frame to frame; a sixtieth of a second while there is no picture. */
  public long framePeriod() {
    return status instanceof VideoStatus.Locked ? vertical.period() : Time.SECOND / 60;
  }

  /** Whether the last frame had colour outside the visible area. */
  boolean colorInBlanking() {
    return raster != null && raster.colorInBlanking();
  }

  private void horizontalEdge() {
    if (horizontal.edge(scheduler.now())) {
      lineStart = scheduler.now();
      if (raster != null && !color.omitted()) {
        raster.endLine();
      }
    }
  }

  private void verticalEdge() {
    if (!vertical.edge(scheduler.now()) || horizontal.period() == 0) {
      return;
    }
    double second = Time.SECOND;
    status =
        new VideoStatus.Rates(second / horizontal.period(), second / vertical.period()).status();
    if (!(status instanceof VideoStatus.Locked locked)) {
      blank();
      return;
    }
    VideoMode mode = locked.mode();
    if (raster == null || !raster.mode().equals(mode)) {
      raster = new Raster(mode);
      frame = null;
    } else if (!color.omitted()) {
      frame = raster.endFrame();
    }
    colorDelay = color.delay();
    raster.startFrame(horizontal.period(), scheduler.now() - lineStart);
  }

  private void checkSync() {
    horizontal.expire(scheduler.now());
    vertical.expire(scheduler.now());
    if (horizontal.period() == 0 || vertical.period() == 0) {
      status = new VideoStatus.NoSignal(horizontal.period() != 0, vertical.period() != 0);
      blank();
    }
    watchdog.after(WATCHDOG);
  }

  private void blank() {
    raster = null;
    frame = null;
  }
}
