package ttyboard.tui.pane;

import com.googlecode.lanterna.input.KeyStroke;
import com.googlecode.lanterna.input.KeyType;
import java.util.List;
import ttyboard.tui.term.Canvas;
import ttyboard.tui.term.Cells;

/** A list of actions, each reached by a plain letter, the arrows or a click. */
public final class Menu implements Overlay {
  public record Item(char letter, String label, Runnable action) {}

  private final String title;
  private final List<Item> items;
  private final Runnable close;
  private int chosen;
  private int rows = 1;

  public Menu(String title, List<Item> items, Runnable close) {
    this.title = title;
    this.items = items;
    this.close = close;
  }

  @Override
  public void draw(Canvas canvas) {
    int columnWidth = items.stream().mapToInt(item -> Cells.width(item.label)).max().orElse(0) + 5;
    int columns = items.size() > 14 && 2 * columnWidth + 4 <= canvas.width() ? 2 : 1;
    rows = (items.size() + columns - 1) / columns;
    String footer = "press a letter, or Esc";
    int width = Math.max(footer.length() + 6, columns * columnWidth + 4);
    Canvas inside =
        Theme.box(
            canvas.part(canvas.bounds().centered(width, rows + 2)), title, footer, Theme.ACCENT);
    int scrolled = Math.max(0, chosen % rows - inside.height() + 1);
    for (int i = 0; i < items.size(); i++) {
      Item item = items.get(i);
      Canvas row = inside.part(i / rows * columnWidth, i % rows - scrolled, columnWidth, 1);
      int paper = i == chosen ? Theme.ACCENT : Theme.BAR;
      row.fill(paper);
      row.put(1, 0, item.letter, i == chosen ? Theme.GROUND : Theme.CAPTION, paper);
      row.text(4, 0, item.label, i == chosen ? Theme.GROUND : Theme.TEXT, paper);
      row.onClick(() -> choose(item));
    }
  }

  @Override
  public void key(KeyStroke key) {
    switch (key.getKeyType()) {
      case ArrowUp, ReverseTab -> move(-1);
      case ArrowDown, Tab -> move(1);
      case ArrowLeft -> move(-rows);
      case ArrowRight -> move(rows);
      case Enter -> choose(items.get(chosen));
      case Escape -> close.run();
      default -> {
        if (key.getKeyType() == KeyType.Character && !key.isCtrlDown()) {
          char letter = Character.toLowerCase(key.getCharacter());
          items.stream().filter(item -> item.letter == letter).findFirst().ifPresent(this::choose);
        }
      }
    }
  }

  private void move(int by) {
    chosen = Math.floorMod(chosen + by, items.size());
  }

  private void choose(Item item) {
    close.run();
    item.action.run();
  }
}
