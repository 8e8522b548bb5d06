package ttyboard.signal;

import java.util.Set;

/**
 * The sheet that comes with a design: what to tell its user, and how to set up the desk for it.
 *
 * @param summary what it is, in at most 60 columns
 * @param hint what to do first, in at most 76 columns
 * @param help paragraphs for F1; long lines are wrapped, and lines that begin with a space are not
 * @param view what to expect of the picture until the frames say more: text, a picture to fit, or
 *     one with something small in it to follow
 * @param switches the position of the switches at power-on
 * @param keyTime how long a typed or pasted key stays down, and up before the next one
 * @param serialKeys whether the serial pane should start by sending each key at once
 * @param uses what is on show from the start; the rest comes once its pins do something
 */
public record Datasheet(
    String name,
    String summary,
    String hint,
    String help,
    Focus focus,
    View view,
    int switches,
    long keyTime,
    boolean serialKeys,
    Set<Peripheral> uses,
    BoardType board,
    Hints hints) {

  /** For a design that does not say: the inputs, whose use no pin shows, and the LEDs. */
  private static final Set<Peripheral> UNSAID =
      Set.of(Peripheral.LEDS, Peripheral.SWITCHES, Peripheral.BUTTONS);

  /** Where the terminal's keys go. */
  public enum Focus {
    KEYBOARD,
    SERIAL,
    CONTROLS
  }

  /** How the monitor's picture is drawn in the terminal. */
  public enum View {
    AUTO,
    FIT,
    FOLLOW,
    TEXT
  }

  /** For a design that starts with its switches off and keeps up with the fastest typing. */
  public Datasheet(String name, String summary, String hint, String help, Focus focus, View view) {
    this(
        name,
        summary,
        hint,
        help,
        focus,
        view,
        0,
        0,
        false,
        UNSAID,
        BoardType.NEXYS4_DDR,
        Hints.NONE);
  }

  public Datasheet withSwitches(int position) {
    return new Datasheet(
        name, summary, hint, help, focus, view, position, keyTime, serialKeys, uses, board, hints);
  }

  public Datasheet withKeyTime(long time) {
    return new Datasheet(
        name, summary, hint, help, focus, view, switches, time, serialKeys, uses, board, hints);
  }

  public Datasheet withSerialKeys() {
    return new Datasheet(
        name, summary, hint, help, focus, view, switches, keyTime, true, uses, board, hints);
  }

  public Datasheet using(Set<Peripheral> parts) {
    return new Datasheet(
        name,
        summary,
        hint,
        help,
        focus,
        view,
        switches,
        keyTime,
        serialKeys,
        Set.copyOf(parts),
        board,
        hints);
  }

  public Datasheet on(BoardType type, Hints known) {
    return new Datasheet(
        name, summary, hint, help, focus, view, switches, keyTime, serialKeys, uses, type, known);
  }

  public Datasheet using(Peripheral... parts) {
    return using(Set.of(parts));
  }
}
