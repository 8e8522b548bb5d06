package ttyboard.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ttyboard.board.Board;
import ttyboard.format.BadInputException;
import ttyboard.format.VcdWriter;
import ttyboard.script.Desk;
import ttyboard.signal.BoardType;
import ttyboard.signal.Pins;
import ttyboard.signal.Signal;
import ttyboard.signal.Time;

/** Streams the pins to a value change dump. */
public final class WaveDump implements AutoCloseable {
  private static final String COLOR = "vga_rgb";

  /** These are dumped only when they are named. */
  private static final List<String> EXTRA =
      List.of(COLOR, "reset_n", "rgb_led", "matrix_row", "matrix_col");

  private static final Map<String, Function<Pins, @Nullable Signal>> PINS = pins();

  /** A colour change that a run has announced and that is still to come. */
  private record Pixel(long time, long order, int color) {}

  private final Desk desk;
  private final VcdWriter writer;
  private final Map<String, Integer> ids = new LinkedHashMap<>();
  private final Queue<Pixel> pixels =
      new PriorityQueue<>(Comparator.comparingLong(Pixel::time).thenComparingLong(Pixel::order));
  private long announced;

  /** The names are among {@link #names}. With none, the usual signals are dumped. */
  public WaveDump(Desk desk, Path file, List<String> names) {
    this.desk = desk;
    writer = new VcdWriter(file);
    for (String name : names()) {
      if (names.isEmpty() ? !EXTRA.contains(name) : names.contains(name)) {
        Signal signal = signal(name, desk.board());
        if (signal != null || name.equals(COLOR)) {
          ids.put(name, writer.declare(name, signal == null ? 24 : signal.width()));
        } else if (!names.isEmpty()) {
          throw BadInputException.in(
              "--signals", "the " + desk.datasheet().board().title() + " has no " + name);
        }
      }
    }
    desk.plug(this::probe);
  }

  public static List<String> names() {
    List<String> names = new ArrayList<>(PINS.keySet());
    names.add(COLOR);
    return names;
  }

  /** Null if the board has no such pins. */
  private static @Nullable Signal signal(String name, Board board) {
    Signal signal = PINS.getOrDefault(name, pins -> null).apply(board.pins);
    return signal == null || signal.width() == 0 ? null : signal;
  }

  private static Pins.@Nullable SegmentLines lines(Pins pins, int group, boolean scanned) {
    return group < pins.digitGroups.size()
            && pins.board.digitGroups().get(group).scanned() == scanned
        ? pins.digitGroups.get(group)
        : null;
  }

  private static void putSegments(
      Map<String, Function<Pins, @Nullable Signal>> pins,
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

  private static Map<String, Function<Pins, @Nullable Signal>> pins() {
    Map<String, Function<Pins, @Nullable Signal>> pins = new LinkedHashMap<>();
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

  private void probe(Board board) {
    pixels.clear();
    ids.forEach(
        (name, id) -> {
          Signal signal = signal(name, board);
          if (name.equals(COLOR)) {
            change(id, 0);
            board.pins.color.onRun(this::run);
          } else if (signal != null) {
            change(id, signal.value());
            signal.onChange(() -> change(id, signal.value()));
          }
        });
  }

  private void change(int id, int value) {
    writePixels();
    writer.change(desk.now() / Time.NS, id, value);
  }

  private void run(long start, double period, int[] colors, int offset, int count) {
    writePixels();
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

  /** A run tells of the future, and a dump must be in order of time. */
  private void writePixels() {
    while (!pixels.isEmpty() && pixels.element().time <= desk.now() / Time.NS) {
      Pixel pixel = pixels.remove();
      writer.change(pixel.time, ids.getOrDefault(COLOR, 0), pixel.color);
    }
  }

  @Override
  public void close() {
    writePixels();
    writer.close(desk.now() / Time.NS);
  }
}
