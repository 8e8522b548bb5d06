package ttyboard.logic;

import java.util.function.Consumer;
import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Time;
import ttyboard.signal.Wire;

/** Switches the mouse's reporting on, and turns its three-byte packets into reports. */
public final class MouseDecoder {
  /** A movement, with y counted downwards like the screen, and the buttons after it. */
  public record Report(int dx, int dy, boolean left, boolean right, boolean middle) {}

  private static final int ENABLE_REPORTING = 0xf4;
  private static final int ALWAYS_SET = 0x08;
  private static final int X_SIGN = 0x10;
  private static final int Y_SIGN = 0x20;

  /** The bytes of a packet come about 1 ms apart, so a longer gap means that one was lost. */
  private static final long LONGEST_GAP = 4 * Time.MS;

  private final Scheduler scheduler;
  private final Wire resetN;
  private final Consumer<Report> sink;
  private final Ps2Host host;
  private final int[] packet = new int[3];
  private int length;
  private long lastByte;

  public MouseDecoder(Pins pins, Scheduler scheduler, Consumer<Report> sink) {
    this.scheduler = scheduler;
    this.sink = sink;
    resetN = pins.resetN;
    host = new Ps2Host(pins.mouse, scheduler, this::receive);
    host.send(ENABLE_REPORTING);
  }

  private void receive(int data) {
    if (scheduler.now() - lastByte > LONGEST_GAP) {
      length = 0;
    }
    lastByte = scheduler.now();
    if (host.busy() || length == 0 && (data & ALWAYS_SET) == 0) {
      return;
    }
    packet[length++] = data;
    if (length < packet.length) {
      return;
    }
    length = 0;
    int status = packet[0];
    int dx = packet[1] - ((status & X_SIGN) != 0 ? 256 : 0);
    int up = packet[2] - ((status & Y_SIGN) != 0 ? 256 : 0);
    if (resetN.high()) {
      sink.accept(new Report(dx, -up, (status & 1) != 0, (status & 2) != 0, (status & 4) != 0));
    }
  }
}
