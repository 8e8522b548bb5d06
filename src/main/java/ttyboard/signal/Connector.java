package ttyboard.signal;

/** A part of the board that a design reaches only if it has ports on its pins. */
public enum Connector {
  MONITOR,
  KEYBOARD,
  MOUSE,
  SERIAL_IN,
  SERIAL_OUT,
  DIGITS,
  LEDS,
  SWITCHES,
  BUTTONS,
  RESET
}
