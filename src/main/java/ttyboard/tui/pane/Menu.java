package ttyboard.tui.pane;

import com.googlecode.lanterna.input.KeyStroke;
import com.googlecode.lanterna.input.KeyType;
import java.util.ArrayList;
import java.util.List;
import ttyboard.tui.term.Canvas;
import ttyboard.tui.term.Cells;
import ttyboard.tui.term.Rect;

/** Groups of actions, each action reached by a plain letter, the arrows or a click. */
public final class Menu implements Overlay {
  public record Item(char letter, String label, Runnable action) {}

  /** The only group of a menu has "" for its heading. */
  public record Group(String heading, List<Item> items) {}

  private static final String FOOTER = "press a letter, or Esc";

  private final String title;
  private final List<Group> groups;
  private final List<Item> items;
  private final Runnable close;
  private int chosen;

  /** The column and the row of each item, as last drawn. */
  private List<Rect> places = List.of();

  public Menu(String title, List<Group> groups, Runnable close) {
    this.title = title;
    this.groups = groups;
    this.close = close;
    items = groups.stream().flatMap(group -> group.items.stream()).toList();
  }

  @Override
  public void draw(Canvas canvas) {
    int columnWidth = items.stream().mapToInt(item -> Cells.width(item.label)).max().orElse(0) + 6;
    int room = canvas.height() - 2;
    int most = Math.max(1, (canvas.width() - 4) / columnWidth);
    // Two columns are easier to take in than one long one.
    int rows = Math.max(1, Math.min(room, items.size() > 14 ? items.size() * 3 / 4 : room));
    places = arrange(rows, 1);
    while (places.get(places.size() - 1).x()
        >= most) { // A short terminal does without the empty row between groups.
      places = rows < room ? arrange(++rows, 1) : arrange(rows++, 0);
    }
    int columns = places.get(places.size() - 1).x() + 1;
    int height = places.stream().mapToInt(Rect::bottom).max().orElse(0);
    int width = Math.max(FOOTER.length() + 6, columns * columnWidth + 4);
    Canvas inside =
        Theme.box(
            canvas.part(canvas.bounds().centered(width, height + 2)), title, FOOTER, Theme.ACCENT);
    int scrolled = Math.max(0, places.get(chosen).bottom() - inside.height());
    int i = 0;
    for (Group group : groups) {
      Rect first = places.get(i);
      inside.text(
          first.x() * columnWidth + 1,
          first.y() - scrolled - 1,
          group.heading,
          Theme.ACCENT,
          Theme.BAR);
      for (Item item : group.items) {
        Rect place = places.get(i);
        drawItem(
            inside.part(place.x() * columnWidth, place.y() - scrolled, columnWidth, 1),
            item,
            i++ == chosen);
      }
    }
  }

  /** Fills columns of so many rows. A group is broken only if no column could hold it. */
  private List<Rect> arrange(int rows, int gap) {
    List<Rect> found = new ArrayList<>();
    int x = 0;
    int y = 0;
    for (Group group : groups) {
      int heading = group.heading.isEmpty() ? 0 : 1;
      if (y > 0 && y + gap + heading + group.items.size() > rows) {
        x++;
        y = 0;
      }
      y += heading + (y > 0 ? gap : 0);
      for (int i = 0; i < group.items.size(); i++) {
        if (y >= rows && i > 0) {
          x++;
          y = 0;
        }
        found.add(new Rect(x, y++, 1, 1));
      }
    }
    return found;
  }

  private void drawItem(Canvas row, Item item, boolean lit) {
    int paper = lit ? Theme.ACCENT : Theme.BAR;
    row.fill(paper);
    row.put(1, 0, item.letter, lit ? Theme.GROUND : Theme.CAPTION, paper);
    row.text(4, 0, Cells.cut(item.label, row.width() - 5), lit ? Theme.GROUND : Theme.TEXT, paper);
    row.onClick(() -> choose(item));
  }

  @Override
  public void key(KeyStroke key) {
    switch (key.getKeyType()) {
      case ArrowUp, ReverseTab -> chosen = Math.floorMod(chosen - 1, items.size());
      case ArrowDown, Tab -> chosen = (chosen + 1) % items.size();
      case ArrowLeft -> across(-1);
      case ArrowRight -> across(1);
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

  /** Moves to the nearest item of the next column. */
  private void across(int by) {
    if (places.isEmpty()) {
      return;
    }
    Rect from = places.get(chosen);
    int column = Math.floorMod(from.x() + by, places.get(places.size() - 1).x() + 1);
    int nearest = Integer.MAX_VALUE;
    for (int i = 0; i < places.size(); i++) {
      int distance = Math.abs(places.get(i).y() - from.y());
      if (places.get(i).x() == column && distance < nearest) {
        nearest = distance;
        chosen = i;
      }
    }
  }

  private void choose(Item item) {
    close.run();
    item.action.run();
  }
}
