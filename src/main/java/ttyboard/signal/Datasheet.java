package ttyboard.signal;

/**
 * The sheet that comes with a design: what to tell its user, and how to set up the desk for it.
 *
 * @param summary what it is, in at most 60 columns
 * @param hint what to do first, in at most 76 columns
 * @param help paragraphs for F1; long lines are wrapped, and lines that begin with a space are not
 * @param switches the position of the switches at power-on
 * @param keyTime how long a typed or pasted key stays down, and up before the next one
 * @param serialKeys whether the serial pane should start by sending each key at once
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
    boolean serialKeys) {

  /** Where the terminal's keys go. */
  public enum Focus {
    KEYBOARD,
    SERIAL,
    CONTROLS
  }

  /** How the monitor's picture is drawn in the terminal. */
  public enum View {
    FIT,
    FOLLOW,
    TEXT
  }

  /** For a design that starts with its switches off and keeps up with the fastest typing. */
  public Datasheet(String name, String summary, String hint, String help, Focus focus, View view) {
    this(name, summary, hint, help, focus, view, 0, 0, false);
  }

  public Datasheet withSwitches(int position) {
    return new Datasheet(name, summary, hint, help, focus, view, position, keyTime, serialKeys);
  }

  public Datasheet withKeyTime(long time) {
    return new Datasheet(name, summary, hint, help, focus, view, switches, time, serialKeys);
  }

  public Datasheet withSerialKeys() {
    return new Datasheet(name, summary, hint, help, focus, view, switches, keyTime, true);
  }
}
