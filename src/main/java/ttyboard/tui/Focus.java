package ttyboard.tui;

import ttyboard.signal.Datasheet;

/** Where the keys go, and what to tell someone who has just sent them there. */
enum Focus {
  KEYBOARD("keyboard", "Keys go to the PS/2 keyboard."),
  SERIAL("serial", "Type a line; Enter sends it. ↑ is the history, PageUp scrolls back."),
  CONTROLS("controls", "The key under a switch flips it. Arrows and Enter press the buttons."),
  SCOPE("scope", "← and → step from byte to byte. Space pauses and resumes. Esc goes back."),
  SIGNALS("signals", ""),
  LOG("log", "↑, ↓, PageUp and PageDown scroll the log. Esc goes back."),
  PICTURE("zoom", "+ and - zoom, arrows pan, 0 undoes both. Esc goes back."),
  MAGNIFIER(
      "magnifier", "Arrows or a click move it, + and - zoom, x removes it. Enter pins it here.");

  final String label;
  final String hint;

  Focus(String label, String hint) {
    this.label = label;
    this.hint = hint;
  }

  static Focus of(Datasheet.Focus focus) {
    return valueOf(focus.name());
  }
}
