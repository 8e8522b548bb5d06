package ttyboard.board;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntConsumer;
import ttyboard.signal.Clock;
import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;

/**
 * The computer's end of the serial cable. It samples in the middle of each bit at its own rate,
 * whatever the design's is. There is no flow control.
 *
 * <pre>
 * ‾‾‾\_start_X b0 X b1 X … X b7 /‾stop‾‾‾
 * </pre>
 */
public final class SerialPort implements InputDevice {

  private final Pins pins;
  private final Scheduler scheduler;
  private SerialFormat format;
  private Clock halfBits;
  private final Runnable whenIdle;
  private final List<IntConsumer> readers = new ArrayList<>();

  private final Scheduler.Timer sendTimer;
  private final Deque<byte[]> outgoing = new ArrayDeque<>();
  private int position;
  private long queued;
  private long sent;
  private long sendStart;
  private int sendFrame;
  private int sendBit = -1;

  private final Scheduler.Timer receiveTimer;
  private long receiveStart;
  private int receiveBit;
  private int received;
  private long bytesReceived;
  private long framingErrors;
  private long parityErrors;
  private final SerialSniffer sniffer = new SerialSniffer();

  public SerialPort(Pins pins, Scheduler scheduler, SerialFormat format, Runnable whenIdle) {
    this.format = format;
    this.pins = pins;
    this.scheduler = scheduler;
    this.whenIdle = whenIdle;
    halfBits = new Clock(2L * format.baud());
    sendTimer = scheduler.timer(this::sendNextBit);
    receiveTimer = scheduler.timer(this::sample);
    pins.uartTx.onChange(this::edge);
  }

  public SerialFormat format() {
    return format;
  }

  /**
   * Changes both directions at once, as a terminal program does, and starts the counts of errors
   * again.
   */
  public void setFormat(SerialFormat next) {
    format = next;
    halfBits = new Clock(2L * next.baud());
    framingErrors = 0;
    parityErrors = 0;
  }

  /** Queues bytes, which go out back to back. */
  public void send(byte[] bytes) {
    if (bytes.length > 0) {
      outgoing.add(bytes);
      queued += bytes.length;
      if (sendBit < 0) {
        startFrame();
      }
    }
  }

  /** Drops the bytes that wait. One that is on the wire is finished. */
  public void cancel() {
    outgoing.clear();
    position = 0;
    queued = sent + (sendBit < 0 ? 0 : 1);
  }

  /** How many bytes have yet to leave. */
  public long backlog() {
    return queued - sent;
  }

  public void onByte(IntConsumer reader) {
    readers.add(reader);
  }

  /** Whether a byte from the design is on its way in. */
  public boolean receiving() {
    return receiveTimer.armed();
  }

  public long bytesReceived() {
    return bytesReceived;
  }

  /** How many bytes came without their stop bit. They are passed on all the same. */
  public long framingErrors() {
    return framingErrors;
  }

  public long parityErrors() {
    return parityErrors;
  }

  /** The rate that the design's pulses show, if they show one. */
  OptionalInt designBaud() {
    return sniffer.baud();
  }

  /** The frame that the design's bytes seem to have, if it is not the cable's. */
  public Optional<String> designFrame() {
    return sniffer
        .frame(format, scheduler.now())
        .filter(found -> found.dataBits() != format.dataBits() || found.parity() != format.parity())
        .map(SerialFormat::frame);
  }

  @Override
  public boolean idle() {
    return backlog() == 0;
  }

  @Override
  public long progress() {
    return sent;
  }

  private void startFrame() {
    byte[] bytes = outgoing.element();
    sendFrame = format.encode(bytes[position++]);
    if (position == bytes.length) {
      outgoing.remove();
      position = 0;
    }
    sendStart = scheduler.now();
    sendBit = 0;
    sendNextBit();
  }

  private void sendNextBit() {
    if (sendBit < format.stopBit() + format.stopBits()) {
      pins.uartRx.set((sendFrame >> sendBit++ & 1) != 0);
      sendTimer.at(sendStart + halfBits.time(2L * sendBit));
      return;
    }
    sent++;
    sendBit = -1;
    if (idle()) {
      whenIdle.run();
    } else {
      startFrame();
    }
  }

  private void edge() {
    long now = scheduler.now();
    // A register that powers up low is no start bit.

    if (now <= Board.POWER_ON_RESET && !pins.resetN.high()) {
      return;
    }
    sniffer.edge(now, pins.uartTx.high());
    if (!pins.uartTx.high() && !receiving()) {
      receiveStart = now;
      receiveBit = 0;
      received = 0;
      receiveTimer.at(now + halfBits.time(1));
    }
  }

  private void sample() {
    boolean high = pins.uartTx.high();
    if (receiveBit >= format.stopBit()) {
      bytesReceived++;
      framingErrors += high ? 0 : 1;
      parityErrors += format.hasRightParity(received) ? 0 : 1;
      for (IntConsumer reader : readers) {
        reader.accept(format.data(received));
      }
    } else if (receiveBit > 0 || !high) {
      received |= (high ? 1 : 0) << receiveBit++;
      receiveTimer.at(receiveStart + halfBits.time(2L * receiveBit + 1));
    }
  }
}
