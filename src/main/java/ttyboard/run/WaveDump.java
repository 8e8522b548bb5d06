package ttyboard.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ttyboard.board.Board;
import ttyboard.format.BadInputException;
import ttyboard.format.VcdWriter;
import ttyboard.format.text.Glob;
import ttyboard.format.text.Spelling;
import ttyboard.script.Desk;
import ttyboard.signal.BoardType;
import ttyboard.signal.DebugPort;
import ttyboard.signal.Inspector;
import ttyboard.signal.PinSignal;
import ttyboard.signal.Pins;
import ttyboard.signal.Probe;
import ttyboard.signal.Time;

/** Streams the pins, and signals inside the design, to a value change dump. */
public final class WaveDump implements AutoCloseable {
  private static final String COLOR = "vga_rgb";

  /** These are dumped only when they are named. */
  private static final List<String> EXTRA =
      List.of(COLOR, "reset_n", "rgb_led", "matrix_row", "matrix_col");

  private static final Map<String, Function<Pins, @Nullable PinSignal>> PINS = pins();

  /** A colour change that a run has announced and that is still to come. */
  private record Pixel(long time, long order, int color) {}

  private final Desk desk;
  private final VcdWriter writer;
  private final Map<String, Integer> ids = new LinkedHashMap<>();
  private final Queue<Pixel> pixels =
      new PriorityQueue<>(Comparator.comparingLong(Pixel::time).thenComparingLong(Pixel::order));

  /** What may name signals inside the design. */
  private final List<String> patterns;

  private @Nullable InnerDump inner;
  private boolean declared;
  private long announced;

  /**
   * Each name is a pin's, a path in the design, or a pattern of both. With none, the usual pins are
   * dumped.
   */
  public WaveDump(Desk desk, Path file, List<String> names) {
    this.desk = desk;
    patterns = names.stream().filter(name -> !names().contains(name)).toList();
    for (String name : names) {
      if (PINS.containsKey(name) && signal(name, desk.board()) == null) {
        throw BadInputException.in(
            "--signals", "the " + desk.datasheet().board().title() + " has no " + name);
      }
    }
    writer = new VcdWriter(file);
    for (String name : names()) {
      if (names.isEmpty()
          ? !EXTRA.contains(name)
          : names.stream().anyMatch(pattern -> Glob.matches(pattern, name))) {
        PinSignal signal = signal(name, desk.board());
        if (signal != null || name.equals(COLOR)) {
          ids.put(name, writer.declare(name, signal == null ? 24 : signal.width()));
        }
      }
    }
    declared = patterns.isEmpty();
    // The design shows its signals once it is connected, which is just before its first timer.
    desk.plug(
        patterns.isEmpty() ? this::probe : board -> board.scheduler.after(0, () -> probe(board)));
  }

  public static List<String> names() {
    List<String> names = new ArrayList<>(PINS.keySet());
    names.add(COLOR);
    return names;
  }

  /** Null if the board has no such pins. */
  private static @Nullable PinSignal signal(String name, Board board) {
    PinSignal signal = PINS.getOrDefault(name, pins -> null).apply(board.pins);
    return signal == null || signal.width() == 0 ? null : signal;
  }

  private static Pins.@Nullable SegmentLines lines(Pins pins, int group, boolean scanned) {
    return group < pins.digitGroups.size()
            && pins.board.digitGroups().get(group).scanned() == scanned
        ? pins.digitGroups.get(group)
        : null;
  }

  private static void putSegments(
      Map<String, Function<Pins, @Nullable PinSignal>> pins,
      int group,
      boolean scanned,
      String segments,
      String point) {
    pins.put(
        segments,
        p ->
            Optional.ofNullable(lines(p, group, scanned))
                .map(Pins.SegmentLines::segments)
                .orElse(null));
    pins.put(
        point,
        p ->
            Optional.ofNullable(lines(p, group, scanned))
                .map(Pins.SegmentLines::point)
                .orElse(null));
  }

  private static Map<String, Function<Pins, @Nullable PinSignal>> pins() {
    Map<String, Function<Pins, @Nullable PinSignal>> pins = new LinkedHashMap<>();
    pins.put("ps2_clk", p -> p.keyboard.clock());
    pins.put("ps2_data", p -> p.keyboard.data());
    pins.put("mouse_clk", p -> p.mouse.clock());
    pins.put("mouse_data", p -> p.mouse.data());
    pins.put("uart_rx", p -> p.uartRx);
    pins.put("uart_tx", p -> p.uartTx);
    pins.put("vga_hs", p -> p.hsync);
    pins.put("vga_vs", p -> p.vsync);
    pins.put(
        "an",
        p ->
            p.board.digitGroups().stream().anyMatch(BoardType.DigitGroup::scanned)
                ? p.anodes
                : null);
    for (int group = 0; group < BoardType.MAX_DIGIT_GROUPS; group++) {
      String number = group == 0 ? "" : Integer.toString(group);
      putSegments(pins, group, true, "seg" + number, "dp" + number);
      putSegments(pins, group, false, "hex" + group, "hex" + group + "_dp");
    }
    pins.put("led", p -> p.leds);
    pins.put("sw", p -> p.switches);
    pins.put("btn", p -> p.buttons);
    pins.put("reset_n", p -> p.resetN);
    pins.put("rgb_led", p -> p.rgbLeds);
    pins.put("matrix_row", p -> p.matrixRows);
    pins.put("matrix_col", p -> p.matrixColumns);
    return pins;
  }

  private void declareInner(DebugPort port) {
    Inspector inspector = port.inspector();
    Set<Probe> probes = new LinkedHashSet<>();
    for (String pattern : patterns) {
      List<String> leftOut = new ArrayList<>();
      try {
        List<Probe> found =
            inspector == null ? List.of() : inspector.matching(pattern, leftOut::add);
        if (found.isEmpty()
            && leftOut.isEmpty()
            && ids.keySet().stream().noneMatch(pin -> Glob.matches(pattern, pin))) {
          throw new BadInputException(
              inspector == null
                  ? "no pin matches '" + Spelling.brief(pattern) + "', and " + port.whyOpaque()
                  : "no pin and no signal matches '" + Spelling.brief(pattern) + "'");
        }
        probes.addAll(found);
      } catch (BadInputException e) {
        String hint =
            String.valueOf(e.getMessage()).endsWith("?") ? "" : Spelling.hint(pattern, names());
        throw BadInputException.in("--signals", e.getMessage() + hint);
      }
      leftOut.forEach(
          memory ->
              port.log(
                  "note: "
                      + memory
                      + " is left out of the dump, being long; --signals "
                      + memory
                      + " dumps its words"));
    }
    inner = inspector == null ? null : new InnerDump(writer, inspector, probes);
    declared = true;
  }

  private void probe(Board board) {
    if (!declared) {
      declareInner(board.pins.debug);
    }
    if (inner != null) {
      inner.flush();
      inner.follow(board.pins.debug.inspector(), desk.now(), this::writePixels);
    }
    pixels.clear();
    ids.forEach(
        (name, id) -> {
          PinSignal signal = signal(name, board);
          if (name.equals(COLOR)) {
            change(id, 0);
            board.pins.color.onRun(this::run);
            board.pins.color.keepEveryFrame();

          } else if (signal != null) {
            change(id, signal.value());
            signal.onChange(() -> change(id, signal.value()));
          }
        });
  }

  private void change(int id, int value) {
    catchUp();
    writer.change(desk.now() / Time.NS, id, value);
  }

  private void run(long start, double period, int[] colors, int offset, int count) {
    catchUp();
    long origin = start + desk.now() - desk.board().now();
    int last = -1;
    for (int i = 0; i <= count; i++) {
      int color = i < count ? colors[offset + i] : 0;
      if (color != last) {
        pixels.add(new Pixel(Math.round((origin + i * period) / Time.NS), announced++, color));
        last = color;
      }
    }
  }

  /** A dump must be in order of time. A trace tells of the past, and a run of the future. */
  private void catchUp() {
    if (inner != null) {
      inner.flush();
    }
    writePixels(desk.now());
  }

  private void writePixels(long until) {
    while (!pixels.isEmpty() && pixels.element().time <= until / Time.NS) {
      Pixel pixel = pixels.remove();
      writer.change(pixel.time, ids.getOrDefault(COLOR, 0), pixel.color);
    }
  }

  @Override
  public void close() {
    if (!declared) {
      writer.discard();
      return;
    }
    catchUp();
    writer.close(desk.now() / Time.NS);
  }
}
