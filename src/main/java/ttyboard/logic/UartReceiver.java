package ttyboard.logic;

import java.util.function.IntConsumer;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Wire;

/** Receives 8N1 frames, sampling each bit in its middle. A frame with no stop bit is dropped. */
public final class UartReceiver {
  private static final int STOP_BIT = 9;

  private final Wire line;
  private final IntConsumer sink;
  private final Scheduler.Timer sampler;
  private Runnable framingError = () -> {};
  private long bitTime;
  private int bit;
  private int shifter;

  /** The sink gets each byte in the middle of its stop bit. */
  public UartReceiver(
      Wire line, Wire resetN, Scheduler scheduler, BaudGenerator baud, IntConsumer sink) {
    this.line = line;
    this.sink = sink;
    sampler = scheduler.timer(this::sample);
    resetN.onFall(sampler::cancel);
    line.onFall(
        () -> {
          if (resetN.high() && !sampler.armed()) {
            bitTime = baud.bitTime();
            bit = 0;
            sampler.after(bitTime / 2);
          }
        });
  }

  public void onFramingError(Runnable action) {
    framingError = action;
  }

  private void sample() {
    if (bit == STOP_BIT) {
      if (line.high()) {
        sink.accept(shifter);
      } else {
        framingError.run();
      }
      return;
    }
    boolean glitch = bit == 0 && line.high();
    if (!glitch) {
      shifter = shifter >> 1 | line.value() << 7;
      bit++;
      sampler.after(bitTime);
    }
  }
}
