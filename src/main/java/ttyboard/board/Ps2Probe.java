package ttyboard.board;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import ttyboard.signal.Ps2Port;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Time;

/** Listens on a PS/2 cable, and captures the frames that pass in either direction. */
final class Ps2Probe {
  /** A device's clock is low for at most 50 microseconds; longer, it is the host's doing. */
  private static final long INHIBIT = 55 * Time.US;

  private static final long FRAME_GAP = 150 * Time.US;

  private final Ps2Port port;
  private final Scheduler scheduler;
  private final Capture.Channel up;
  private final Capture.Channel down;
  private final Consumer<Capture> sink;
  private final EdgeLog clock;
  private final EdgeLog data;
  private final List<Long> samples = new ArrayList<>();
  private boolean fromHost;
  private int frame;

  Ps2Probe(
      Ps2Port port,
      Scheduler scheduler,
      Capture.Channel up,
      Capture.Channel down,
      Consumer<Capture> sink) {
    this.port = port;
    this.scheduler = scheduler;
    this.up = up;
    this.down = down;
    this.sink = sink;
    clock = new EdgeLog("clk", port.clock(), scheduler);
    data = new EdgeLog("data", port.data(), scheduler);
    port.clock().onChange(this::edge);
  }

  private void edge() {
    boolean rising = port.clock().high();
    long level = clock.size() < 2 ? Time.NEVER : clock.edge(0) - clock.edge(1);
    if (level > (rising ? INHIBIT : FRAME_GAP)) {
      samples.clear();
      frame = 0;
      fromHost = rising && !port.data().high();
    }
    if (rising != fromHost || samples.size() == Ps2Port.FRAME_BITS) {
      return;
    }
    frame |= port.data().value() << samples.size();
    samples.add(scheduler.now());
    if (samples.size() == Ps2Port.FRAME_BITS) {
      List<Long> times = List.copyOf(samples);
      int bits = frame;
      Capture.Channel channel = fromHost ? down : up;
      scheduler.after(INHIBIT, () -> capture(channel, times, bits));
    }
  }

  private void capture(Capture.Channel channel, List<Long> times, int bits) {
    long margin = (times.get(2) - times.get(1)) * 9 / 16;
    long start = times.get(0) - margin;
    long end = times.get(times.size() - 1) + margin;
    List<Capture.Mark> marks = new ArrayList<>();
    for (int bit = 0; bit < times.size(); bit++) {
      String label =
          bit == 0 ? "start" : bit == 9 ? "parity" : bit == 10 ? "stop" : "d" + (bit - 1);
      marks.add(new Capture.Mark(times.get(bit) - start, label));
    }
    sink.accept(
        new Capture(
            channel,
            start,
            end - start,
            List.of(clock.trace(start, end), data.trace(start, end)),
            marks,
            bits >> 1 & 0xff,
            Ps2Port.unframe(bits) < 0 ? "bad frame" : ""));
  }
}
