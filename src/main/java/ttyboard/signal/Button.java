package ttyboard.signal;

import java.util.Locale;

/** The five push buttons, in the order of their bits on {@link Pins#buttons}. */
public enum Button {
  CENTER,
  UP,
  LEFT,
  RIGHT,
  DOWN;

  public int mask() {
    return 1 << ordinal();
  }

  /** The name in scripts and board files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
