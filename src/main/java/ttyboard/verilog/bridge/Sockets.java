package ttyboard.verilog.bridge;

import ttyboard.signal.OpenDrain;
import ttyboard.signal.PinSignal;
import ttyboard.signal.Pins;
import ttyboard.signal.Ps2Port;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Segments;
import ttyboard.verilog.pins.Group;

/**
 * Packs the input pins into a word, and unpacks words onto the output pins. The model sees an input
 * one picosecond after it changes, so the order of two things in one instant never matters.
 */
final class Sockets {
  private final Pins pins;
  private final Scheduler scheduler;
  private final Ps2Socket first;
  private final Ps2Socket second;
  private long latest;
  private long earlier;
  private long changedAt = -1;

  Sockets(Pins pins, Scheduler scheduler, boolean mouse) {
    this.pins = pins;
    this.scheduler = scheduler;
    first = new Ps2Socket(mouse ? pins.mouse : pins.keyboard, Group.PS2_CLK, Group.PS2_DATA);
    second = new Ps2Socket(mouse ? pins.keyboard : pins.mouse, Group.MOUSE_CLK, Group.MOUSE_DATA);
    latest = read();
    for (PinSignal input :
        new PinSignal[] {
          pins.switches,
          pins.buttons,
          pins.resetN,
          pins.uartRx,
          pins.keyboard.clock(),
          pins.keyboard.data(),
          pins.mouse.clock(),
          pins.mouse.data()
        }) {
      input.onChange(this::changed);
    }
  }

  /** The inputs as they stood before the present instant. */
  long inputs() {
    return changedAt == scheduler.now() ? earlier : latest;
  }

  /** The inputs as they will stand after the present instant. */
  long nextInputs() {
    return latest;
  }

  /** Whether {@link #inputs} will be different in a picosecond. */
  boolean changing() {
    return inputs() != latest;
  }

  private void changed() {
    earlier = inputs();
    changedAt = scheduler.now();
    latest = read();
  }

  private long read() {
    return Group.SW.input(pins.switches.value())
        | Group.BTN.input(pins.buttons.value())
        | Group.RESET_N.input(pins.resetN.value())
        | Group.UART_RX.input(pins.uartRx.value())
        | first.read()
        | second.read();
  }

  /** Drives the pins of one of the words of outputs, other than the colour's. */
  void drive(int index, int word) {
    if (index == Group.LED_WORD) {
      pins.leds.set(word);
    } else if (index == Group.CONTROL_WORD) {
      pins.vsync.set(Group.VGA_VS.of(word) != 0);
      pins.hsync.set(Group.VGA_HS.of(word) != 0);
      pins.uartTx.set(Group.UART_TX.of(word) != 0);
      pins.rgbLeds.set(Group.RGB_LED.of(word));
      first.drive(word);
      second.drive(word);
      if (read() != latest) {
        changed();
      }
    } else {
      driveDigits(index, word);
    }
  }

  private void driveDigits(int index, int word) {
    if (index == Group.DIGITS_WORD) {
      pins.anodes.set(Group.AN.of(word));
    }
    for (int group = 0; group < pins.digitGroups.size(); group++) {
      int bit = Group.segmentsBit(group);
      if (bit / Integer.SIZE == index) {
        pins.digitGroups.get(group).segments().set(word >> bit);
        pins.digitGroups.get(group).point().set((word >> bit & Segments.POINT) != 0);
      }
    }
  }

  /** The FPGA's end of one PS/2 cable. */
  private record Ps2Socket(
      Ps2Port port, Group clockBit, Group dataBit, OpenDrain.Driver clock, OpenDrain.Driver data) {
    Ps2Socket(Ps2Port port, Group clockBit, Group dataBit) {
      this(port, clockBit, dataBit, port.clock().driver(), port.data().driver());
    }

    /** The design is told only of the device's pull on a line, since it knows its own. */
    long read() {
      return clockBit.input(clock.released() ? port.clock().value() : 1)
          | dataBit.input(data.released() ? port.data().value() : 1);
    }

    void drive(int word) {
      data.set(dataBit.of(word) != 0);
      clock.set(clockBit.of(word) != 0);
    }
  }
}
