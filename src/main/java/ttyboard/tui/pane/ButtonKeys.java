package ttyboard.tui.pane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import ttyboard.signal.BoardType;
import ttyboard.signal.Button;
import ttyboard.signal.Key;

/** Which of the terminal's keys presses each of a board's buttons, and how its cap is marked. */
public final class ButtonKeys {
  /**
   * @param key null for a button that can only be clicked
   * @param numbered whether it stands in a row with its number, and not in a cross
   */
  public record Cap(int index, String name, @Nullable Key key, boolean numbered) {
    char face() {
      int known = key == null ? -1 : FACE_KEYS.indexOf(key);
      return known < 0 ? '○' : FACES.charAt(known);
    }
  }

  /** In the order of {@link Button}. */
  private static final List<Key> FACE_KEYS =
      List.of(Key.ENTER, Key.UP, Key.LEFT, Key.RIGHT, Key.DOWN);

  private static final String FACES = "■▲◄►▼";

  /** For a row of so many, from the right-hand one on. The arrows stand as they do in vi. */
  private static final List<List<Key>> ROWS =
      List.of(
          List.of(),
          List.of(Key.ENTER),
          List.of(Key.RIGHT, Key.LEFT),
          List.of(Key.RIGHT, Key.UP, Key.LEFT),
          List.of(Key.RIGHT, Key.UP, Key.DOWN, Key.LEFT),
          List.of(Key.RIGHT, Key.UP, Key.DOWN, Key.LEFT, Key.ENTER));

  private ButtonKeys() {}

  public static List<Cap> of(BoardType board) {
    List<String> names = board.buttonNames();
    List<String> directions = Arrays.stream(Button.values()).map(Button::label).toList();
    boolean cross = directions.containsAll(names);
    List<Key> row = ROWS.get(Math.min(names.size(), ROWS.size() - 1));
    List<Cap> caps = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      caps.add(
          new Cap(
              i,
              names.get(i),
              cross
                  ? FACE_KEYS.get(directions.indexOf(names.get(i)))
                  : i < row.size() ? row.get(i) : null,
              !cross));
    }
    return caps;
  }

  /**
   * The board's button for a key. Space is Enter, and where that has no button of its own, it has
   * the first.
   */
  public static Optional<String> pressedBy(Key key, BoardType board) {
    Key wanted = key == Key.SPACE ? Key.ENTER : key;
    List<Cap> caps = of(board);
    return caps.stream()
        .filter(cap -> cap.key == wanted)
        .findFirst()
        .or(() -> caps.stream().filter(cap -> wanted == Key.ENTER).findFirst())
        .map(Cap::name);
  }
}
