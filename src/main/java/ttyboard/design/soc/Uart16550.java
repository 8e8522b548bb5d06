package ttyboard.design.soc;

import ttyboard.logic.BaudGenerator;
import ttyboard.logic.ByteFifo;
import ttyboard.logic.UartReceiver;
import ttyboard.logic.UartTransmitter;
import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Wire;

/**
 * The registers of an NS16550A in front of the UART pins. Frames are always 8N1, the FIFOs are
 * always on, and any waiting byte is reason enough for the receive interrupt.
 *
 * <p>QEMU's UART never loses a byte, and programs written for it rely on that. So here a write to a
 * full transmit FIFO holds the processor, and the receive FIFO is far deeper than the chip's. They
 * also write any divisor, since QEMU ignores it, so the latch here only holds its value.
 */
final class Uart16550 implements Device {
  private static final int DATA = 0;
  private static final int IER = 1;
  private static final int IIR_FCR = 2;
  private static final int LCR = 3;
  private static final int MCR = 4;
  private static final int LSR = 5;
  private static final int MSR = 6;

  private static final int IER_RECEIVED = 1;
  private static final int IER_EMPTY = 2;
  private static final int IER_LINE_STATUS = 4;
  private static final int IIR_NONE = 1;
  private static final int IIR_EMPTY = 2;
  private static final int IIR_RECEIVED = 4;
  private static final int IIR_LINE_STATUS = 6;
  private static final int IIR_FIFOS = 0xc0;
  private static final int FCR_ENABLE = 1;
  private static final int FCR_CLEAR_RECEIVER = 2;
  private static final int LCR_DIVISOR_LATCH = 0x80;
  private static final int MCR_OUT2 = 8;
  private static final int MCR_LOOPBACK = 0x10;
  private static final int LSR_READY = 1;
  private static final int LSR_OVERRUN = 2;
  private static final int LSR_FRAMING = 8;
  private static final int LSR_EMPTY = 0x20;
  private static final int LSR_IDLE = 0x40;
  private static final int MSR_CONNECTED = 0xb0;

  /** As on QEMU. */
  private static final int DIVISOR_AT_RESET = 12;

  private static final int TRANSMIT_DEPTH = 16;
  private static final int RECEIVE_DEPTH = 1 << 16;

  private final UartTransmitter transmitter;
  private final ByteFifo received = new ByteFifo(RECEIVE_DEPTH);
  private final Wire interrupt;
  private int enabled;
  private int lineControl;
  private int modemControl;
  private int scratch;
  private int divisor;
  private int errors;
  private boolean fifosEnabled;
  private boolean filled;
  private boolean emptied;

  /** Whether the processor has been interrupted for the transmitter's present emptiness. */
  private boolean emptinessClaimed;

  /** The last argument runs whenever the transmitter has taken a byte or fallen idle. */
  Uart16550(Pins pins, Scheduler scheduler, BaudGenerator baud, Wire interrupt, Runnable progress) {
    this.interrupt = interrupt;
    transmitter = new UartTransmitter(pins.uartTx, pins.resetN, scheduler, baud, TRANSMIT_DEPTH);
    transmitter.onProgress(
        () -> {
          noteEmpty();
          progress.run();
        });
    new UartReceiver(pins.uartRx, pins.resetN, scheduler, baud, this::receive)
        .onFramingError(() -> flag(LSR_FRAMING));
  }

  /** Whether every byte that was written has left the wire. */
  boolean idle() {
    return transmitter.idle();
  }

  /**
   * An empty transmitter interrupts once. On QEMU a handler need not read IIR to silence it, and
   * many do not.
   */
  void claimed() {
    emptinessClaimed = emptied;
    update();
  }

  @Override
  public void reset() {
    received.clear();
    enabled = 0;
    lineControl = 0;
    modemControl = MCR_OUT2;
    scratch = 0;
    errors = 0;
    fifosEnabled = false;
    filled = false;
    emptied = false;
    emptinessClaimed = false;
    divisor = DIVISOR_AT_RESET;
    update();
  }

  @Override
  public int load(int offset, int size) {
    if (latched(offset)) {
      return divisor >> 8 * offset & 0xff;
    }
    int value =
        switch (offset) {
          case DATA -> Math.max(0, received.remove());
          case IER -> enabled;
          case IIR_FCR -> identify();
          case LCR -> lineControl;
          case MCR -> modemControl;
          case LSR -> lineStatus();
          case MSR -> modemStatus();
          default -> scratch;
        };
    update();
    return value;
  }

  @Override
  public boolean steady(int offset) {
    return offset == LSR && errors == 0;
  }

  @Override
  public boolean ready(int offset) {
    return offset != DATA || latched(offset) || transmitter.waiting() < TRANSMIT_DEPTH;
  }

  @Override
  public void store(int offset, int size, int value) {
    int data = value & 0xff;
    if (latched(offset)) {
      divisor = divisor & 0xff00 >> 8 * offset | data << 8 * offset;
      return;
    }
    switch (offset) {
      case DATA -> transmit(data);
      case IER -> {
        emptied |= (data & ~enabled & IER_EMPTY) != 0 && transmitter.waiting() == 0;
        emptinessClaimed &= (data & ~enabled & IER_EMPTY) == 0;
        enabled = data & 0xf;
      }
      case IIR_FCR -> {
        fifosEnabled = (data & FCR_ENABLE) != 0;
        if ((data & FCR_CLEAR_RECEIVER) != 0) {
          received.clear();
        }
      }
      case LCR -> lineControl = data;
      case MCR -> modemControl = data & 0x1f;
      case LSR, MSR -> {}
      default -> scratch = data;
    }
    update();
  }

  private boolean latched(int offset) {
    return offset <= IER && (lineControl & LCR_DIVISOR_LATCH) != 0;
  }

  private void transmit(int data) {
    filled = true;
    emptied = false;
    if ((modemControl & MCR_LOOPBACK) != 0) {
      receive(data);
      noteEmpty();
    } else {
      transmitter.send(data);
    }
  }

  private void noteEmpty() {
    if (filled && transmitter.waiting() == 0) {
      filled = false;
      emptied = true;
      emptinessClaimed = false;
      update();
    }
  }

  private void receive(int data) {
    flag(received.add(data) ? 0 : LSR_OVERRUN);
  }

  private void flag(int error) {
    errors |= error;
    update();
  }

  private int lineStatus() {
    int status =
        errors
            | (received.isEmpty() ? 0 : LSR_READY)
            | (transmitter.waiting() == 0 ? LSR_EMPTY : 0)
            | (transmitter.idle() ? LSR_IDLE : 0);
    errors = 0;
    return status;
  }

  /** In loopback, OUT2, OUT1, DTR and RTS come back as DCD, RI, DSR and CTS. */
  private int modemStatus() {
    return (modemControl & MCR_LOOPBACK) == 0
        ? MSR_CONNECTED
        : (modemControl & 0xc) << 4 | (modemControl & 1) << 5 | (modemControl & 2) << 3;
  }

  private int identify() {
    int reason = reason();
    emptied &= reason != IIR_EMPTY;
    return reason | (fifosEnabled ? IIR_FIFOS : 0);
  }

  private int reason() {
    if ((enabled & IER_LINE_STATUS) != 0 && errors != 0) {
      return IIR_LINE_STATUS;
    }
    if ((enabled & IER_RECEIVED) != 0 && !received.isEmpty()) {
      return IIR_RECEIVED;
    }
    return (enabled & IER_EMPTY) != 0 && emptied ? IIR_EMPTY : IIR_NONE;
  }

  private void update() {
    int reason = reason();
    interrupt.set(reason != IIR_NONE && !(reason == IIR_EMPTY && emptinessClaimed));
  }
}
