package ttyboard.tui.pane;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ttyboard.board.Capture;
import ttyboard.signal.Key;

/**
 * A key press, as read from captured PS/2 frames.
 *
 * @param make the frame that ends the key's make code
 * @param codes its bytes, from its modifiers' make codes to their break codes
 */
record Press(Key key, boolean shifted, Capture make, List<Integer> codes) {
  static @Nullable Press lastIn(List<Capture> bytes) {
    Press press = null;
    List<Integer> code = new ArrayList<>();
    List<Integer> modifiers = new ArrayList<>();
    boolean shifted = false;
    for (Capture capture : bytes) {
      if (capture.channel() != Capture.Channel.FROM_KEYBOARD) {
        continue;
      }
      code.add(capture.data());
      if (capture.data() == Key.EXTENDED || capture.data() == Key.BREAK) {
        continue;
      }
      Key key =
          Key.withCode((code.contains(Key.EXTENDED) ? Key.EXTENDED << 8 : 0) | capture.data());
      boolean make = !code.contains(Key.BREAK);
      if (key != null) {
        shifted = key == Key.LEFTSHIFT || key == Key.RIGHTSHIFT ? make : shifted;
        if (make && key.modifier()) {
          modifiers.addAll(code);
        } else if (make) {
          modifiers.addAll(code);
          press = new Press(key, shifted, capture, modifiers);
          modifiers = new ArrayList<>();
        } else if (press != null && (key == press.key || key.modifier())) {
          press.codes.addAll(code);
        }
      }
      code.clear();
    }
    return press;
  }
}
