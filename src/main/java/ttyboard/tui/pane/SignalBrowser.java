package ttyboard.tui.pane;

import com.googlecode.lanterna.input.KeyStroke;
import java.math.BigInteger;
import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ttyboard.format.text.Glob;
import ttyboard.run.SignalsView;
import ttyboard.signal.Probe;
import ttyboard.signal.Radix;
import ttyboard.signal.Shape;
import ttyboard.tui.term.Canvas;
import ttyboard.tui.term.Pointer;

/**
 * The design's hierarchy one level at a time, or the signals whose paths hold what has been typed.
 */
final class SignalBrowser {
  /** An instance or a block, which has no probe; or a signal or a part of one. */
  private record Entry(String path, @Nullable Probe probe) {
    boolean opens() {
      return probe == null || !probe.parts().isEmpty();
    }
  }

  private record Level(Entry entry, List<Entry> entries, int left) {}

  private static final int LONGEST_SEARCH = 200;
  private final Consumer<Probe> toggle;
  private final Consumer<String> pinByName;
  private final Deque<Level> levels = new ArrayDeque<>();
  private SignalsView.Tree tree = new SignalsView.Tree("", List.of());
  private String search = "";
  private List<Entry> entries = List.of();
  private List<Probe> visible = List.of();
  private int chosen;
  private int top;
  private int page = 1;

  SignalBrowser(Consumer<Probe> toggle, Consumer<String> pinByName) {
    this.toggle = toggle;
    this.pinByName = pinByName;
  }

  void see(SignalsView.Tree latest) {
    if (!latest.equals(tree)) {
      tree = latest;
      levels.clear();
      visible = List.of();
      type(search);
    }
  }

  /** The signals whose values were last on show. */
  List<Probe> visible() {
    return visible;
  }

  /** Gives false for a key that leaves it. */
  boolean key(KeyStroke key) {
    switch (key.getKeyType()) {
      case ArrowUp -> move(-1);
      case ArrowDown -> move(1);
      case PageUp -> move(-page);
      case PageDown -> move(page);
      case Home -> move(-entries.size());
      case End -> move(entries.size());
      case ArrowRight, Tab -> open();
      case ArrowLeft -> back();
      case Enter -> choose();
      case Backspace -> {
        if (search.isEmpty()) {
          back();
        } else {
          type(search.substring(0, search.length() - 1));
        }
      }
      case Character -> append(key.isCtrlDown() ? "" : key.getCharacter().toString());
      case Escape -> {
        boolean searching = !search.isEmpty();
        if (searching) {
          type("");
        }
        return searching;
      }
      default -> {}
    }
    return true;
  }

  void append(String text) {
    if (search.length() + text.length() <= LONGEST_SEARCH && !text.isBlank()) {
      type(search + text.strip());
    }
  }

  private void move(int by) {
    chosen = Math.max(0, Math.min(entries.size() - 1, chosen + by));
  }

  private void type(String text) {
    search = text;
    chosen = 0;
    String wanted = text.toLowerCase(Locale.ROOT);
    if (text.isEmpty()) {
      entries = levels.isEmpty() ? inside(new Entry("", null)) : levels.element().entries;
      return;
    }
    entries =
        tree.declared().stream()
            .filter(
                probe -> Glob.matches("*" + wanted + "*", probe.path().toLowerCase(Locale.ROOT)))
            .sorted(
                Comparator.comparing((Probe probe) -> !probe.path().equals(text))
                    .thenComparing(probe -> !probe.path().endsWith("." + text)))
            .map(probe -> new Entry(probe.path(), probe))
            .toList();
  }

  /** Instances come first. A memory's entries are made as they are shown. */
  private List<Entry> inside(Entry parent) {
    if (parent.probe != null) {
      List<Probe> parts = parent.probe.parts();
      return new AbstractList<>() {
        @Override
        public Entry get(int index) {
          return new Entry(parts.get(index).path(), parts.get(index));
        }

        @Override
        public int size() {
          return parts.size();
        }
      };
    }
    String prefix = parent.path.isEmpty() ? "" : parent.path + ".";
    Set<Entry> found = new LinkedHashSet<>();
    for (Probe probe : tree.declared()) {
      int dot = probe.path().indexOf('.', prefix.length());
      if (probe.path().startsWith(prefix)) {
        found.add(
            dot < 0
                ? new Entry(probe.path(), probe)
                : new Entry(probe.path().substring(0, dot), null));
      }
    }
    return found.stream().sorted(Comparator.comparing(entry -> entry.probe != null)).toList();
  }

  private void open() {
    if (!entries.isEmpty() && entries.get(chosen).opens()) {
      Entry entry = entries.get(chosen);
      levels.push(new Level(entry, inside(entry), search.isEmpty() ? chosen : 0));
      type("");
    }
  }

  private void back() {
    int left = search.isEmpty() && !levels.isEmpty() ? levels.pop().left : 0;
    type("");
    move(left);
  }

  private void choose() {
    Probe probe = entries.isEmpty() ? null : entries.get(chosen).probe;
    if (entries.isEmpty() && !search.isEmpty()) {
      pinByName.accept(search);
    } else if (probe != null && probe.shape().packed()) {
      toggle.accept(probe);
    } else {
      open();
    }
    if (!search.isEmpty()) {
      type("");
    }
  }

  void draw(Canvas canvas, SignalsView view, Function<Probe, Radix> radix, boolean focused) {
    String place = levels.isEmpty() ? "" : levels.element().entry.path;
    int x = canvas.text(1, 0, "Find: ", Theme.FAINT, Theme.GROUND);
    x = canvas.text(x, 0, search, Theme.BRIGHT, Theme.GROUND);
    x = canvas.put(x, 0, ' ', Theme.GROUND, focused ? Theme.ACCENT : Theme.GROUND);
    canvas.text(
        x + 2,
        0,
        search.isEmpty()
            ? "in " + tree.top() + (place.isEmpty() ? "" : "." + place)
            : entries.size() + " found",
        Theme.FAINT,
        Theme.GROUND);
    page = Math.max(1, canvas.height() - 1);
    top =
        Math.max(
            Math.max(0, chosen - page + 1), Math.min(Math.min(top, chosen), entries.size() - page));
    if (entries.isEmpty()) {
      canvas.text(
          3,
          1,
          search.isEmpty()
              ? "Nothing is declared here."
              : "Enter pins a word, a field or bits by name, as in regs[3] or x[7:4].",
          Theme.FAINT,
          Theme.GROUND);
    }
    List<Entry> shown = entries.subList(top, Math.min(entries.size(), top + page));
    visible =
        shown.stream()
            .map(Entry::probe)
            .filter(probe -> probe != null && probe.shape().packed())
            .toList();
    int skipped =
        search.isEmpty() && !place.isEmpty() && levels.element().entry.probe == null
            ? place.length() + 1
            : 0;
    int names =
        Math.min(
            canvas.width() / 2,
            Math.max(
                16,
                shown.stream().mapToInt(entry -> entry.path.length() - skipped).max().orElse(0)));
    for (int y = 0; y < shown.size(); y++) {
      int index = top + y;
      Canvas row = canvas.part(0, y + 1, canvas.width(), 1);
      Probe probe = shown.get(y).probe;
      boolean lit = index == chosen && focused;
      int paper = lit ? Theme.ACCENT : Theme.GROUND;
      row.fill(paper);
      row.text(
          1,
          0,
          probe == null || !probe.shape().packed()
              ? "›"
              : view.rows().stream().anyMatch(pinned -> pinned.probe().equals(probe)) ? "●" : "",
          lit ? Theme.GROUND : Theme.CAPTION,
          paper);
      row.text(
          3,
          0,
          SignalsPane.tail(shown.get(y).path.substring(skipped), names),
          lit ? Theme.GROUND : probe == null ? Theme.ACCENT : Theme.TEXT,
          paper);
      if (probe != null) {
        BigInteger value = view.glanced().get(probe);
        row.text(names + 5, 0, ranges(probe.shape()), lit ? Theme.GROUND : Theme.FAINT, paper);
        row.text(
            names + 22,
            0,
            value != null
                ? SignalsPane.tail(radix.apply(probe).text(probe, value), row.width() - names - 23)
                : probe.shape().packed() ? "pin to read" : "",
            lit ? Theme.GROUND : value == null ? Theme.FAINT : Theme.BRIGHT,
            paper);
      }
      row.onMouse(
          pointer -> {
            move(-3 * pointer.wheel());
            if (pointer.action() == Pointer.Action.DOWN && index < entries.size()) {
              chosen = index;
              choose();
            }
          });
    }
  }

  private static String ranges(Shape shape) {
    if (shape instanceof Shape.Array array) {
      return "[" + array.left() + ":" + array.right() + "]" + ranges(array.element());
    }
    return shape instanceof Shape.Struct
        ? "struct"
        : shape.width() > 1 ? "[" + (shape.width() - 1) + ":0]" : "";
  }
}
