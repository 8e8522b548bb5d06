package ttyboard.board;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import ttyboard.board.Capture.Channel;
import ttyboard.signal.PinSignal;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Time;
import ttyboard.signal.VideoMode;

/** A logic analyser on the PS/2, UART and sync pins. It only listens. */
public final class Analyzer {
  /** For each channel, so that a flood on one does not wash out the others. */
  private static final int DEPTH = 128;

  private final Board board;
  private final Map<Channel, Deque<Capture>> history = new EnumMap<>(Channel.class);
  private final EdgeLog hsync;
  private final EdgeLog vsync;
  private long captured;

  public Analyzer(Board board) {
    this.board = board;
    Scheduler scheduler = board.scheduler;
    new Ps2Probe(
        board.pins.keyboard, scheduler, Channel.FROM_KEYBOARD, Channel.TO_KEYBOARD, this::add);
    new Ps2Probe(board.pins.mouse, scheduler, Channel.FROM_MOUSE, Channel.TO_MOUSE, this::add);
    probeUart(Channel.UART_RX, "rx", board.pins.uartRx);
    probeUart(Channel.UART_TX, "tx", board.pins.uartTx);
    hsync = new EdgeLog("hs", board.pins.hsync, scheduler);
    vsync = new EdgeLog("vs", board.pins.vsync, scheduler);
  }

  /** How many bytes it has ever captured. */
  public long captured() {
    return captured;
  }

  /** The bytes that it still holds, oldest first. */
  public List<Capture> bytes() {
    return history.values().stream()
        .flatMap(Collection::stream)
        .sorted(Comparator.comparingLong(Capture::start))
        .toList();
  }

  /** The bytes from the keyboard that it still holds, oldest first. */
  public List<Integer> scanCodes() {
    return queue(Channel.FROM_KEYBOARD).stream().map(Capture::data).toList();
  }

  /** The last whole period of each sync line that is pulsing. */
  public List<Capture> sync() {
    VideoStatus status = board.monitor.status();
    List<Capture> periods = new ArrayList<>();
    for (EdgeLog line : List.of(hsync, vsync)) {
      boolean still =
          status instanceof VideoStatus.NoSignal none
              && !(line == hsync ? none.hsync() : none.vsync());
      if (!still && line.size() >= 4) {
        periods.add(period(line, status));
      }
    }
    return periods;
  }

  private Capture period(EdgeLog line, VideoStatus status) {
    int leading = line.edge(1) - line.edge(2) < line.edge(0) - line.edge(1) ? 2 : 3;
    // Whole nanoseconds hide the rounding of a clock like 25.175 MHz, so the trace stands still.
    long period = (line.edge(leading - 2) - line.edge(leading) + Time.NS / 2) / Time.NS * Time.NS;
    long pulse = (line.edge(leading - 1) - line.edge(leading) + Time.NS / 2) / Time.NS * Time.NS;
    long margin = period / 20;
    Capture.Trace seen = line.trace(line.edge(leading) - 1, line.edge(leading));
    List<Capture.Mark> marks = new ArrayList<>();
    if (status instanceof VideoStatus.Locked locked) {
      VideoMode.Axis axis = line == hsync ? locked.mode().horizontal() : locked.mode().vertical();
      long step = period / axis.total();
      marks.add(
          new Capture.Mark(margin + step * (axis.sync() + axis.backPorch() / 2), "back porch"));
      marks.add(
          new Capture.Mark(
              margin + step * (axis.lead() + axis.active() / 2),
              axis.active() + (line == hsync ? " pixels" : " lines")));
      marks.add(new Capture.Mark(margin + period - step * axis.frontPorch() / 2, "front porch"));
    }
    List<Long> edges = List.of(margin, margin + pulse, margin + period, margin + period + pulse);
    Capture.Trace trace = new Capture.Trace(seen.name(), seen.startsHigh(), edges);
    return new Capture(Channel.SYNC, 0, period + 2 * margin, List.of(trace), marks, -1, "");
  }

  private void probeUart(Channel channel, String name, PinSignal line) {
    Scheduler scheduler = board.scheduler;
    EdgeLog log = new EdgeLog(name, line, scheduler);
    Scheduler.Timer stopBit = scheduler.timer(() -> add(uartFrame(channel, log)));
    line.onFall(
        () -> {
          if (!stopBit.armed() && board.pins.resetN.high()) {
            stopBit.after(toStopBit(board.serial.format()));
          }
        });
  }

  private static long toStopBit(SerialFormat format) {
    return (2L * format.stopBit() + 1) * (Time.SECOND / format.baud()) / 2;
  }

  /** The frame whose stop bit is half over. */
  private Capture uartFrame(Channel channel, EdgeLog log) {
    SerialFormat format = board.serial.format();
    long bit = Time.SECOND / format.baud();
    long start = board.now() - toStopBit(format) - bit / 2;
    long span = (format.stopBit() + 2) * bit;
    Capture.Trace trace = log.trace(start, start + span);
    List<Capture.Mark> marks = new ArrayList<>();
    int frame = 0;
    for (int i = 0; i <= format.stopBit(); i++) {
      marks.add(new Capture.Mark((i + 1) * bit, format.nameOfBit(i)));
      frame |= trace.highAt((i + 1) * bit) ? 1 << i : 0;
    }
    String fault =
        !format.hasStopBit(frame)
            ? "framing error"
            : format.hasRightParity(frame) ? "" : "parity error";
    return new Capture(channel, start, span, List.of(trace), marks, format.data(frame), fault);
  }

  private void add(Capture capture) {
    Deque<Capture> queue = queue(capture.channel());
    if (queue.size() == DEPTH) {
      queue.remove();
    }
    queue.add(capture);
    captured++;
  }

  private Deque<Capture> queue(Channel channel) {
    return history.computeIfAbsent(channel, key -> new ArrayDeque<>());
  }
}
