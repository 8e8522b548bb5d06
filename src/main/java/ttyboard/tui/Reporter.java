package ttyboard.tui;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import ttyboard.board.Analyzer;
import ttyboard.board.Board;
import ttyboard.board.Diagnosis;
import ttyboard.board.Frame;
import ttyboard.board.Matrix;
import ttyboard.board.VideoReport;
import ttyboard.board.VideoStatus;
import ttyboard.run.Cable;
import ttyboard.run.Session;
import ttyboard.signal.DebugPort;
import ttyboard.signal.Peripheral;
import ttyboard.signal.Time;
import ttyboard.tui.pane.Glow;
import ttyboard.tui.pane.Scrollback;
import ttyboard.tui.pane.Snapshot;

/** Takes snapshots of the board, on the board's thread. */
final class Reporter {
  private static final long INTERVAL_NANOS = 16_000_000;

  /** Any monitor is dark for this long after power-on, and that is no fault. */
  private static final long WARM_UP = 120 * Time.MS;

  /**
   * At the start nothing is reported for this long, or until there is a picture, which then comes
   * sooner.
   */
  private static final long START_NANOS = 250_000_000;

  private static final int SCAN_CODES = 15;

  private final Session session;
  private final Scrollback serial;
  private final Scrollback log;
  private final @Nullable Cable cable;
  private @Nullable Analyzer analyzer;
  private long captured = -1;
  private List<Integer> scanCodes = List.of();
  private @Nullable Frame lastFrame;
  private Set<Peripheral> used = Set.of();
  private long lastTaken;
  private final long created = System.nanoTime();
  private int starts;
  private String videoNote = "";
  private long nextVideoNote;
  private final SpeedLabel speedLabel = new SpeedLabel();

  Reporter(Session session, Scrollback serial, Scrollback log, @Nullable Cable cable) {
    this.session = session;
    this.serial = serial;
    this.log = log;
    this.cable = cable;
    used = session.desk().datasheet().uses();
    session.desk().plug(this::plugInto);
  }

  private void plugInto(Board board) {
    analyzer = new Analyzer(board);
    captured = -1;
    used = session.desk().datasheet().uses();
    videoNote = "";
    nextVideoNote = 0;
    board.pins.resetN.onRise(() -> starts++);
    serial.rule(session.desk().datasheet().name());
    board.serial.onByte(serial::add);
    board.pins.debug.onLog(log::addLine);
  }

  /** A new frame is news at once, and the rest sixty times a second. */
  boolean due() {
    long now = System.nanoTime();
    if (now - created < START_NANOS
        && session.desk().board().monitor.frame() == null
        && used.contains(Peripheral.MONITOR)) {
      return false;
    }
    long since = now - lastTaken;
    return since >= INTERVAL_NANOS
        || (since >= INTERVAL_NANOS / 8 && session.desk().board().monitor.frame() != lastFrame);
  }

  Snapshot take(boolean withTraces) {
    Board board = session.desk().board();
    lastTaken = System.nanoTime();
    lastFrame = board.monitor.frame();
    if (analyzer != null && analyzer.captured() != captured) {
      captured = analyzer.captured();
      List<Integer> codes = analyzer.scanCodes();
      scanCodes = codes.subList(Math.max(0, codes.size() - SCAN_CODES), codes.size());
    }
    boolean warming = lastFrame == null && board.now() < WARM_UP;
    Snapshot.Panel panel = panel(board);
    noteUse(board, panel);
    logVideoNote(board);
    return new Snapshot(
        session.desk().datasheet(),
        used,
        warming
            ? new Snapshot.Video(null, "", "")
            : new Snapshot.Video(
                lastFrame, board.monitor.status().headline(), Diagnosis.blankScreen(board)),
        panel,
        new Snapshot.Ports(
            scanCodes,
            board.keyboard.leds(),
            board.keyboard.untyped(),
            board.serial.backlog(),
            board.serial.format(),
            serial.written() + log.written(),
            board.serial.framingErrors(),
            board.serial.parityErrors(),
            cable == null ? 0 : cable.dropped()),
        run(board),
        withTraces && analyzer != null
            ? new Snapshot.Traces(analyzer.bytes(), analyzer.sync())
            : Snapshot.Traces.NONE,
        session.signals());
  }

  /** At most once a second, since a measured picture may grow with every frame. */
  private void logVideoNote(Board board) {
    String note = board.now() < nextVideoNote ? "" : VideoReport.note(board.monitor);
    if (!note.isEmpty() && !note.equals(videoNote)) {
      videoNote = note;
      nextVideoNote = board.now() + Time.SECOND;
      log.addLine(note);
    }
  }

  private void noteUse(Board board, Snapshot.Panel panel) {
    note(
        Peripheral.MONITOR,
        !(board.monitor.status() instanceof VideoStatus.NoSignal none)
            || none.hsync()
            || none.vsync());
    note(Peripheral.SERIAL, cable != null || board.serial.bytesReceived() > 0);
    note(Peripheral.DIGITS, !panel.digits().dark());
    note(Peripheral.LEDS, !panel.leds().dark());
    note(Peripheral.RGB_LEDS, !panel.rgbLeds().dark());
    note(Peripheral.SWITCHES, panel.switches() != 0);
  }

  private void note(Peripheral part, boolean alive) {
    if (alive && !used.contains(part)) {
      Set<Peripheral> more = EnumSet.of(part);
      more.addAll(used);
      used = more;
    }
  }

  private static Snapshot.Panel panel(Board board) {
    return new Snapshot.Panel(
        scanned(board.digits.duties(), board.digits.count(), 1, board.digits::shape),
        new Glow(board.leds.duties(), 1, led -> true),
        new Glow(board.rgbLeds.duties(), 1, led -> true),
        board.matrix.used()
            ? scanned(board.matrix.duties(), Matrix.SIZE, 1.0 / Matrix.SIZE, board.matrix::row)
            : null,
        board.pins.board,
        board.controls.switches(),
        board.controls.buttons(),
        !board.controls.idle());
  }

  /**
   * @param share the duty of a lamp that is lit in every scan
   */
  private static Glow scanned(float[] duties, int rows, double share, IntUnaryOperator latest) {
    int[] lit = new int[rows];
    Arrays.setAll(lit, latest);
    int columns = duties.length / Math.max(1, rows);
    return new Glow(duties, 0.55 * share, lamp -> (lit[lamp / columns] >> lamp % columns & 1) != 0);
  }

  private Snapshot.Run run(Board board) {
    DebugPort.Halt halt = board.pins.debug.halt();
    String verdict = session.scriptFailure();
    boolean failed = !verdict.isEmpty() || (halt != null && !halt.success());
    if (verdict.isEmpty() && halt != null) {
      verdict = halt.message().isEmpty() ? "The design has halted." : "Halted: " + halt.message();
    }
    return new Snapshot.Run(
        starts,
        pace(),
        session.paused(),
        session.playing(),
        verdict,
        failed,
        Diagnosis.faults(board));
  }

  private String pace() {
    if (session.paused()) {
      return "paused " + session.desk().now() / Time.MS + "ms";
    }
    return speedLabel.of(
        session.measuredSpeed(), session.desk().board().pins.color, System.nanoTime());
  }
}
