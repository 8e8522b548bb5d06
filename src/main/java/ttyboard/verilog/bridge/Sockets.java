package ttyboard.verilog.bridge;

import ttyboard.signal.OpenDrain;
import ttyboard.signal.Pins;
import ttyboard.signal.Ps2Port;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Signal;
import ttyboard.verilog.pins.Group;

/**
 * Packs the input pins into a word, and unpacks words onto the output pins. The model sees an input
 * one picosecond after it changes, so the order of two things in one instant never matters.
 */
final class Sockets {
  private final Pins pins;
  private final Scheduler scheduler;
  private final Ps2Port ps2;
  private final OpenDrain.Driver ps2Clock;
  private final OpenDrain.Driver ps2Data;
  private long latest;
  private long earlier;
  private long changedAt = -1;

  Sockets(Pins pins, Scheduler scheduler, boolean mouse) {
    this.pins = pins;
    this.scheduler = scheduler;
    ps2 = mouse ? pins.mouse : pins.keyboard;
    ps2Clock = ps2.clock().driver();
    ps2Data = ps2.data().driver();
    latest = read();
    for (Signal input :
        new Signal[] {
          pins.switches, pins.buttons, pins.resetN, pins.uartRx, ps2.clock(), ps2.data()
        }) {
      input.onChange(this::changed);
    }
  }

  /** The inputs as they stood before the present instant. */
  long inputs() {
    return changedAt == scheduler.now() ? earlier : latest;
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

  /** The design is told only of the device's pull on a PS/2 line, since it knows its own. */
  private long read() {
    return Group.SW.put(pins.switches.value())
        | Group.BTN.put(pins.buttons.value())
        | Group.RESET_N.put(pins.resetN.value())
        | Group.UART_RX.put(pins.uartRx.value())
        | Group.PS2_CLK.put(ps2Clock.released() ? ps2.clock().value() : 1)
        | Group.PS2_DATA.put(ps2Data.released() ? ps2.data().value() : 1);
  }

  /** Drives the pins of one of the 16-bit words of outputs. */
  void drive(int index, int bits) {
    long word = (long) bits << 16 * index;
    if (index == 0) {
      pins.leds.set(Group.LED.get(word));
    } else if (index == 1) {
      pins.vsync.set(Group.VGA_VS.get(word) != 0);
      pins.hsync.set(Group.VGA_HS.get(word) != 0);
      pins.uartTx.set(Group.UART_TX.get(word) != 0);
      pins.rgbLeds.set(Group.RGB_LED.get(word));
      ps2Data.set(Group.PS2_DATA.get(word) != 0);
      ps2Clock.set(Group.PS2_CLK.get(word) != 0);
      if (read() != latest) {
        changed();
      }
    } else {
      pins.anodes.set(Group.AN.get(word));
      pins.segments.set(Group.SEG.get(word));
      pins.point.set(Group.DP.get(word) != 0);
    }
  }
}
