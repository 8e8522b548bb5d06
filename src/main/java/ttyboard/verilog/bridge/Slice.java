package ttyboard.verilog.bridge;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ttyboard.signal.DebugPort.Halt;
import ttyboard.verilog.pins.Group;

/** What a model did in a stretch of time: its events in order, and apart from them its colours. */
public final class Slice {
  /** The kinds of event before this one are the words of outputs. */
  static final int PRINTED = Group.OUTPUT_WORDS;

  static final int HALTED = PRINTED + 1;

  private long from;
  private long reached;

  /**
   * For each event: picoseconds since the start, its kind, and its value or the index of its note.
   */
  private int[] events = new int[3 * 64];

  private int count;

  /** For each change: picoseconds since the start, and the colour's word. */
  private int[] colors = new int[2 * 64];

  private int colorCount;
  private final List<Object> notes = new ArrayList<>();

  /** Empties it. It must end within 2 ms, since its times are {@code int}s. */
  public void begin(long time) {
    from = time;
    reached = time;
    count = 0;
    colorCount = 0;
    notes.clear();
  }

  public void end(long time) {
    reached = time;
  }

  public void output(long time, int word, int value) {
    if (3 * count == events.length) {
      events = Arrays.copyOf(events, 2 * events.length);
    }
    events[3 * count] = (int) (time - from);
    events[3 * count + 1] = word;
    events[3 * count++ + 2] = value;
  }

  /** The text has one character a byte. */
  public void print(long time, String text) {
    output(time, PRINTED, notes.size());
    notes.add(text);
  }

  public void halt(long time, Halt how) {
    output(time, HALTED, notes.size());
    notes.add(how);
  }

  void color(long time, int color) {
    if (2 * colorCount == colors.length) {
      colors = Arrays.copyOf(colors, 2 * colors.length);
    }
    colors[2 * colorCount] = (int) (time - from);
    colors[2 * colorCount++ + 1] = color;
  }

  /** Takes all its changes of colour at once, as pairs. */
  public void colors(IntBuffer pairs, int changes) {
    if (colors.length < 2 * changes) {
      colors = new int[4 * changes];
    }
    pairs.get(0, colors, 0, 2 * changes);
    colorCount = changes;
  }

  /** The first instant that the model has not done. */
  public long reached() {
    return reached;
  }

  int count() {
    return count;
  }

  long time(int event) {
    return from + events[3 * event];
  }

  int kind(int event) {
    return events[3 * event + 1];
  }

  int value(int event) {
    return events[3 * event + 2];
  }

  String text(int event) {
    return (String) notes.get(value(event));
  }

  Halt halt(int event) {
    return (Halt) notes.get(value(event));
  }

  /** Hands on the changes of colour from this one up to a time, and gives the next one's index. */
  int playColors(int first, long before, ColorRuns runs) {
    int change = first;
    for (; change < colorCount && from + colors[2 * change] < before; change++) {
      runs.change(from + colors[2 * change], colors[2 * change + 1]);
    }
    return change;
  }
}
