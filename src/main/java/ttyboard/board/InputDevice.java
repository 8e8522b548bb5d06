package ttyboard.board;

/** Something that takes a while to put its input on the wires. */
public interface InputDevice {
  /** Whether the last bit of everything asked for has left the wire. */
  boolean idle();

  /** A count that grows as long as the device is getting somewhere. */
  long progress();
}
