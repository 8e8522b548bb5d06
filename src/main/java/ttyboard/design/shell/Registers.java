package ttyboard.design.shell;

import java.util.Arrays;
import ttyboard.logic.DigitScanner;
import ttyboard.signal.Pins;
import ttyboard.signal.Segments;

/** The shell's 256 addresses. One with nothing behind it reads 0 and ignores writes. */
final class Registers {
  private static final int LEDS_LOW = 0x00;
  private static final int SWITCHES_LOW = 0x01;
  private static final int LEDS_HIGH = 0x02;
  private static final int SWITCHES_HIGH = 0x03;
  private static final int BUTTONS = 0x04;
  private static final int RGB_LEDS = 0x05;
  private static final int SCAN_CODE = 0x06;
  private static final int DIGITS_TAKEN = 0x07;
  private static final int HEX_PAIRS = 0x08;
  private static final int SHAPES = 0x10;
  private static final int RAM = 0x80;

  private final Pins pins;
  private final DigitScanner digits;
  private final int[] stored = new int[256];

  /** The last four bytes from the keyboard, the latest lowest. */
  private int scanCodes;

  Registers(Pins pins, DigitScanner digits) {
    this.pins = pins;
    this.digits = digits;
  }

  /** Clears all but the RAM. */
  void reset() {
    Arrays.fill(stored, 0, RAM, 0);
    scanCodes = 0;
    drivePins();
  }

  void scanCode(int code) {
    scanCodes = scanCodes << 8 | code;
    drivePins();
  }

  int read(int address) {
    return switch (address) {
      case SWITCHES_LOW -> pins.switches.value() & 0xff;
      case SWITCHES_HIGH -> pins.switches.value() >> 8;
      case BUTTONS -> pins.buttons.value();
      case RGB_LEDS -> pins.rgbLeds.value();
      case SCAN_CODE -> scanCodes & 0xff;
      default -> stored[address];
    };
  }

  void write(int address, int data) {
    if (address >= HEX_PAIRS && address < HEX_PAIRS + DigitScanner.DIGITS / 2) {
      int right = SHAPES + 2 * (address - HEX_PAIRS);
      stored[address] = data;
      write(right, Segments.hex(data));
      write(right + 1, Segments.hex(data >> 4));
    } else if (address >= SHAPES && address < SHAPES + DigitScanner.DIGITS) {
      stored[address] = data;
      stored[DIGITS_TAKEN] = 1;
    } else if (address == LEDS_LOW
        || address == LEDS_HIGH
        || address == RGB_LEDS
        || address == DIGITS_TAKEN
        || address >= RAM) {
      stored[address] = data;
    }
    drivePins();
  }

  private void drivePins() {
    pins.leds.set(stored[LEDS_HIGH] << 8 | stored[LEDS_LOW]);
    pins.rgbLeds.set(stored[RGB_LEDS]);
    if (stored[DIGITS_TAKEN] == 0) {
      digits.showHex(scanCodes);
      return;
    }
    for (int i = 0; i < DigitScanner.DIGITS; i++) {
      digits.set(i, stored[SHAPES + i]);
    }
  }
}
