package ttyboard.logic;

import ttyboard.signal.OpenDrain;
import ttyboard.signal.Ps2Port;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Time;

/** A device that a test works bit by bit. Frames are strings, in their order on the wire. */
final class Ps2Device {
  private final Ps2Port port;
  private final Scheduler scheduler;
  private final OpenDrain.Driver clock;
  private final OpenDrain.Driver data;
  private final long halfBit;

  Ps2Device(Ps2Port port, Scheduler scheduler, int hertz) {
    this.port = port;
    this.scheduler = scheduler;
    clock = port.clock().driver();
    data = port.data().driver();
    halfBit = Time.SECOND / hertz / 2;
  }

  /** Clocks the bits out, and then rests as between two frames. Spaces are for the reader. */
  void sendBits(String bits) {
    for (char bit : bits.replace(" ", "").toCharArray()) {
      data.set(bit == '1');
      pulse();
    }
    data.set(true);
    pause(200 * Time.US);
  }

  void send(int... bytes) {
    for (int value : bytes) {
      String lsbFirst =
          new StringBuilder(Integer.toBinaryString(value | 0x100)).reverse().substring(0, 8);
      sendBits("0" + lsbFirst + (Integer.bitCount(value) + 1) % 2 + "1");
    }
  }

  /** Waits for a request to send, clocks the host's frame in and acknowledges it. */
  String receiveBits() {
    long deadline = scheduler.now() + 30 * Time.MS;
    while (!port.clock().high() || port.data().high()) {
      if (scheduler.now() > deadline) {
        return "";
      }
      pause(10 * Time.US);
    }
    StringBuilder bits = new StringBuilder("0");
    for (int i = 0; i < 10; i++) {
      pulse();
      bits.append(port.data().value());
    }
    sendBits("0");
    return bits.insert(9, ' ').insert(1, ' ').toString();
  }

  void pause(long span) {
    scheduler.runUntil(scheduler.now() + span);
  }

  private void pulse() {
    pause(halfBit);
    clock.set(false);
    pause(halfBit);
    clock.set(true);
  }
}
