package ttyboard.tui;

/** How long a key stays down in a terminal that does not report its release. */
public enum KeyMode {
  /** As {@link #HOLD}, but as {@link #TAP} for what is being written to an unknown decoder. */
  AUTO,

  /** For a moment. A held key comes up once, before the terminal starts to repeat it. */
  TAP,

  /** Until the terminal would have started to repeat it. A held key never comes up early. */
  HOLD,

  /** Until it is pressed again, in any terminal. Several keys can be down together. */
  LATCH
}
