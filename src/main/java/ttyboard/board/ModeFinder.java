package ttyboard.board;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ttyboard.board.VideoStatus.Locked;
import ttyboard.board.VideoStatus.Match;
import ttyboard.signal.VideoMode;
import ttyboard.signal.VideoMode.Axis;

/**
 * Chooses the mode for one steady timing. The sync pulses give a list of known modes, the best
 * first. The colour strikes out those that would crop the picture or lose pixels, and if none is
 * left the mode is made from the lit area.
 */
final class ModeFinder {
  /** The frame rates, in Hz, at which a desk monitor shows a known mode's counts. */
  static final int SLOWEST = 48;

  static final int FASTEST = 88;

  /** So many pixels or lines too many are a slip or a border, and not a larger mode. */
  private static final int SPILL = 8;

  /** So many lines from a common mode's count, a wrong rate is put down to the pixel clock. */
  static final int LINES_ASTRAY = 8;

  private final SyncTiming sync;
  private final List<Locked> candidates = new ArrayList<>();
  private VideoStatus status;

  /** A change that one frame asked for. A sprite on its way out of the picture never asks twice. */
  private @Nullable Locked proposed;

  private boolean seenFrame;
  private boolean seenColor;

  /** A timing that is not {@code steady} is shown only if it is a known mode. */
  ModeFinder(SyncTiming sync, boolean steady) {
    this.sync = sync;
    List<Integer> ranks = new ArrayList<>();
    for (VideoMode mode : VideoMode.ALL) {
      int rank = rank(mode);
      if (rank >= 0) {
        int place = ranks.size();
        while (place > 0 && ranks.get(place - 1) > rank) {
          place--;
        }
        ranks.add(place, rank);
        candidates.add(place, lock(mode));
      }
    }
    if (!candidates.isEmpty()) {
      status = candidates.get(0);
    } else if (steady && showable()) {
      status = measure(new LitArea(sync));
    } else {
      status = new VideoStatus.OutOfRange(sync.rates(), nearest());
    }
  }

  VideoStatus status() {
    return status;
  }

  /** Whether the mode is a guess that the next frame's colour may well overturn. */
  boolean unsure() {
    return proposed != null
        || (!seenFrame
            && status instanceof Locked
            && (!exact()
                || (candidates.size() > 1 && sync.countsExactly(candidates.get(1).mode()))));
  }

  /** Whether only colour outside the picture could still change the mode. */
  boolean settled() {
    return seenColor && proposed == null && exact();
  }

  private boolean exact() {
    return status instanceof Locked locked
        && locked.match() != Match.MEASURED
        && sync.countsExactly(locked.mode());
  }

  /** Takes a whole frame's colour into account. */
  void see(LitArea lit) {
    seenFrame = true;
    if (lit.dark()) {
      proposed = null;
      return;
    }
    Locked choice = choose(lit);
    boolean grows = measured() != null && choice.match() == Match.MEASURED && !contains(lit);
    if (!seenColor || choice.equals(proposed) || grows) {
      status = choice;
    }
    proposed = choice.equals(status) ? null : choice;
    seenColor = true;
  }

  private Locked choose(LitArea lit) {
    // A picture that once needed more room keeps it through its darker frames.
    if (seenColor && measured() != null && !lit.touchesSync()) {
      return measure(lit);
    }
    if (seenColor
        && status instanceof Locked locked
        && locked.match() != Match.MEASURED
        && shows(locked.mode(), lit)) {
      return locked;
    }
    for (boolean inStep : new boolean[] {true, false}) {
      for (Locked candidate : candidates) {
        Locked trimmed = trim(candidate, lit);
        if (lit.keepsTo(trimmed.mode().horizontal().total()) == inStep
            && shows(trimmed.mode(), lit)) {
          return trimmed;
        }
      }
    }
    return measure(lit);
  }

  private static boolean shows(VideoMode mode, LitArea lit) {
    int total = mode.horizontal().total();
    return !lit.finerThan(total)
        && (lit.touchesSync()
            || (lit.columns(total).size() <= mode.width() + SPILL
                && lit.lines().size() <= mode.height() + SPILL));
  }

  /** Lengthens the mode's line to the design's, if that has a few pixels more of blanking. */
  private static Locked trim(Locked locked, LitArea lit) {
    VideoMode mode = locked.mode();
    Axis axis = mode.horizontal();
    int extra = lit.pixelsInLine() - axis.total();
    if (!lit.finerThan(axis.total()) || extra <= 0 || extra > axis.total() / 18) {
      return locked;
    }
    Axis longer =
        new Axis(
            axis.active(),
            axis.frontPorch() + extra,
            axis.sync(),
            axis.backPorch(),
            axis.positive());
    return new Locked(
        new VideoMode(mode.refresh(), mode.pixelHertz(), longer, mode.vertical()),
        locked.rates(),
        locked.match());
  }

  /** 0 is the best, and -1 is no match. Between equals, the polarity decides. */
  private int rank(VideoMode mode) {

    int polarity = sync.hasPolarityOf(mode) ? 0 : 1;
    if (sync.countsExactly(mode) && sync.hasLineRateOf(mode)) {
      return polarity;
    }
    if (sync.hasRatesOf(mode) && VideoMode.COMMON.contains(mode)) {
      return 2;
    }
    if (sync.counts(mode) && sync.hasLineRateOf(mode)) {
      return 3 + polarity;
    }
    return sync.counts(mode) && usualRate(sync.rates()) ? 5 + polarity : -1;
  }

  static boolean usualRate(VideoStatus.Rates rates) {
    long hertz = Math.round(rates.frameHertz());
    return hertz >= SLOWEST && hertz <= FASTEST;
  }

  private Locked lock(VideoMode mode) {
    return sync.hasLineRateOf(mode)
        ? new Locked(mode, sync.rates(), Match.KNOWN)
        : new Locked(
            atMeasuredRate(mode.horizontal(), mode.vertical()), sync.rates(), Match.OTHER_CLOCK);
  }

  private VideoMode atMeasuredRate(Axis horizontal, Axis vertical) {
    VideoStatus.Rates rates = sync.rates();
    return new VideoMode(
        (int) Math.round(rates.frameHertz()),
        Math.round(rates.lineHertz() * horizontal.total()),
        horizontal,
        vertical);
  }

  /** Whether an unknown timing is a picture's, and not a known one's on a wrong clock. */
  private boolean showable() {
    double hertz = sync.rates().frameHertz();
    return sync.lines() >= 100
        && sync.lines() <= 2500
        && hertz >= 20
        && hertz <= 250
        && (usualRate(sync.rates()) || meant() == null);
  }

  /** The known mode whose counts these seem to be. */
  private @Nullable VideoMode meant() {
    for (VideoMode mode : VideoMode.ALL) {
      if (sync.counts(mode)) {
        return mode;
      }
    }
    for (VideoMode mode : VideoMode.COMMON) {
      if (Math.abs(sync.lines() - mode.vertical().total()) <= LINES_ASTRAY) {
        return mode;
      }
    }
    return null;
  }

  private VideoMode nearest() {
    VideoMode meant = meant();
    return meant != null
        ? meant
        : Collections.min(VideoMode.COMMON, Comparator.comparingDouble(sync::distance));
  }

  private @Nullable VideoMode measured() {
    return status instanceof Locked locked && locked.match() == Match.MEASURED
        ? locked.mode()
        : null;
  }

  /** The lit area, joined with what was lit before. Of a mostly dark frame, all but the pulses. */
  private Locked measure(LitArea lit) {
    int total = lit.pixelsInLine();
    int pulse = (int) Math.round((double) sync.linePulse() * total / sync.line());
    LitArea.Span columns = new LitArea.Span(pulse, total);
    LitArea.Span lines = new LitArea.Span(sync.pulseLines(), sync.lines());
    VideoMode before = seenColor ? measured() : null;
    if (before != null && before.horizontal().frontPorch() > 0 && !lit.touchesSync()) {
      Axis across = before.horizontal();
      double scale = (double) total / across.total();
      columns =
          join(
              lit.columns(total),
              (int) Math.round(across.lead() * scale),
              (int) Math.round(across.active() * scale));
      lines = join(lit.lines(), before.vertical().lead(), before.height());
    } else if (!lit.dark() && !lit.touchesSync() && !small(lit)) {
      columns = lit.columns(total);
      lines = lit.lines();
    }
    return new Locked(
        atMeasuredRate(
            axis(columns, pulse, total, sync.linePositive()),
            axis(lines, sync.pulseLines(), sync.lines(), sync.framePositive())),
        sync.rates(),
        Match.MEASURED);
  }

  private boolean small(LitArea lit) {
    int total = lit.pixelsInLine();
    return lit.columns(total).size() < total / 2 || lit.lines().size() < sync.lines() * 2 / 5;
  }

  private boolean contains(LitArea lit) {
    VideoMode mode = measured();
    return mode != null
        && within(lit.columns(mode.horizontal().total()), mode.horizontal())
        && within(lit.lines(), mode.vertical());
  }

  private static boolean within(LitArea.Span span, Axis axis) {
    return span.from() >= axis.lead() && span.to() <= axis.lead() + axis.active();
  }

  private static LitArea.Span join(LitArea.Span span, int from, int size) {
    return new LitArea.Span(Math.min(span.from(), from), Math.max(span.to(), from + size));
  }

  private static Axis axis(LitArea.Span shown, int pulse, int total, boolean positive) {
    return new Axis(shown.size(), total - shown.to(), pulse, shown.from() - pulse, positive);
  }
}
