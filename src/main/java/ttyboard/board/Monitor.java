package ttyboard.board;

import org.jspecify.annotations.Nullable;
import ttyboard.signal.ColorPins;
import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Time;

/**
 * A VGA monitor. It times the sync pulses, picks a mode, and samples the colour.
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
  private @Nullable SyncTiming timing;
  private @Nullable ModeFinder finder;

  /** This frame's colour, while the mode may depend on it. */
  private @Nullable LitArea lit;

  private boolean colorInSync;
  private boolean hsyncPositive;
  private final Pins pins;
  private long lineStart;
  private long colorDelay;

  public Monitor(Pins pins, Scheduler scheduler) {
    this.scheduler = scheduler;
    this.pins = pins;
    color = pins.color;
    pins.hsync.onChange(this::horizontalEdge);
    pins.vsync.onChange(this::verticalEdge);
    pins.color.onRun(this::sample);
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

  /** Whether that colour reached a sync pulse. */
  boolean colorInSync() {
    return colorInBlanking() && colorInSync;
  }

  private void sample(long start, double period, int[] pixels, int offset, int count) {
    if (raster != null) {
      long intoLine = start - lineStart - colorDelay;
      raster.sample(intoLine, period, pixels, offset, count);
      if (lit != null) {
        lit.add(raster.line(), intoLine, period, pixels, offset, count);
      }
    }
  }

  private void horizontalEdge() {
    if (horizontal.edge(scheduler.now())) {
      lineStart = scheduler.now();
      hsyncPositive = pins.hsync.high();
      if (raster != null && !color.omitted()) {
        raster.endLine();
      }
    }
  }

  private void verticalEdge() {
    if (!vertical.edge(scheduler.now()) || horizontal.period() == 0) {
      return;
    }

    SyncTiming now =
        new SyncTiming(
            horizontal.period(),
            horizontal.pulse(),
            hsyncPositive,
            vertical.period(),
            vertical.pulse(),
            pins.vsync.high());
    boolean steady = timing == null || now.resembles(timing);
    if (finder == null
        || timing == null
        || !steady
        || finder.status() instanceof VideoStatus.OutOfRange) {
      finder = new ModeFinder(now, steady);
      timing = now;
      lit = null;
    } else if (lit != null && !color.omitted()) {
      finder.see(lit);
      colorInSync = lit.touchesSync();
    }
    status = finder.status();
    color.needFrames(finder.unsure());
    if (!(status instanceof VideoStatus.Locked locked)) {
      blank();
      return;
    }
    boolean sameMode = raster != null && raster.mode().equals(locked.mode());
    if (raster != null && !color.omitted()) {
      // A picture that outgrows its mode is shown meanwhile, but a first guess never is.
      Frame ended = raster.endFrame();
      frame = sameMode || (frame != null && lit != null) ? ended : null;
    } else if (!sameMode) {
      frame = null;
    }
    if (raster == null || !sameMode) {
      raster = new Raster(locked.mode());
    }
    if (finder.settled() && !raster.strayed()) {
      lit = null;
    } else {
      lit = lit == null ? new LitArea(now) : lit.next();
    }
    colorDelay = color.delay();
    raster.startFrame(horizontal.period(), scheduler.now() - lineStart);
  }

  private void checkSync() {
    horizontal.expire(scheduler.now());
    vertical.expire(scheduler.now());
    if (horizontal.period() == 0 || vertical.period() == 0) {
      status = new VideoStatus.NoSignal(horizontal.period() != 0, vertical.period() != 0);
      timing = null;
      color.needFrames(false);
      blank();
    }
    watchdog.after(WATCHDOG);
  }

  private void blank() {
    lit = null;
    raster = null;
    frame = null;
  }
}
