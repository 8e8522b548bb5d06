package ttyboard.script;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import ttyboard.board.Chord;
import ttyboard.format.BadInputException;
import ttyboard.format.text.Spelling;
import ttyboard.signal.Key;

/** Reads keys as scripts name them: {@code a}, {@code enter}, {@code ctrl+c}, {@code !}. */
public final class KeyNames {
  private static final Map<String, Key> KEYS = keys();

  private KeyNames() {}

  private static Map<String, Key> keys() {
    Map<String, Key> keys = new LinkedHashMap<>();
    keys.put("ctrl", Key.LEFTCTRL);
    keys.put("shift", Key.LEFTSHIFT);
    keys.put("alt", Key.LEFTALT);
    keys.put("meta", Key.LEFTMETA);
    for (Key key : Key.values()) {
      keys.put(key.label(), key);
    }
    keys.put("escape", Key.ESC);
    keys.put("return", Key.ENTER);
    return keys;
  }

  public static Chord chord(String text) {
    Chord typed = text.length() == 1 ? Chord.typing(text.charAt(0)) : null;
    if (typed != null) {
      return typed;
    }
    List<Key> keys = new ArrayList<>();
    for (String part : text.toLowerCase(Locale.ROOT).split("(?<=[^+])\\+", -1)) {
      Key key = KEYS.get(part);
      Chord symbol = part.length() == 1 ? Chord.typing(part.charAt(0)) : null;
      if (key != null) {
        keys.add(key);
      } else if (symbol != null) {
        keys.addAll(symbol.keys());
      } else {
        throw new BadInputException(Spelling.unknown("key", part, KEYS.keySet()));
      }
    }
    return new Chord(keys.stream().distinct().toList());
  }
}
