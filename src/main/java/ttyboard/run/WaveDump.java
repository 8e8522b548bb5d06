package ttyboard.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Function;
import ttyboard.board.Board;
import ttyboard.format.VcdWriter;
import ttyboard.script.Desk;
import ttyboard.signal.Pins;
import ttyboard.signal.Signal;
import ttyboard.signal.Time;

/** Streams the pins to a value change dump. */
public final class WaveDump implements AutoCloseable {
  private static final String COLOR = "vga_rgb";

  /** These are dumped only when they are named. */
  private static final List<String> EXTRA =
      List.of(COLOR, "reset_n", "rgb_led", "matrix_row", "matrix_col");

  private static final Map<String, Function<Pins, Signal>> PINS = pins();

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
        Function<Pins, Signal> pin = PINS.get(name);
        ids.put(
            name, writer.declare(name, pin == null ? 24 : pin.apply(desk.board().pins).width()));
      }
    }
    desk.plug(this::probe);
  }

  public static List<String> names() {
    List<String> names = new ArrayList<>(PINS.keySet());
    names.add(COLOR);
    return names;
  }

  private static Map<String, Function<Pins, Signal>> pins() {
    Map<String, Function<Pins, Signal>> pins = new LinkedHashMap<>();
    pins.put("ps2_clk", p -> p.keyboard.clock());
    pins.put("ps2_data", p -> p.keyboard.data());
    pins.put("mouse_clk", p -> p.mouse.clock());
    pins.put("mouse_data", p -> p.mouse.data());
    pins.put("uart_rx", p -> p.uartRx);
    pins.put("uart_tx", p -> p.uartTx);
    pins.put("vga_hs", p -> p.hsync);
    pins.put("vga_vs", p -> p.vsync);
    pins.put("an", p -> p.anodes);
    pins.put("seg", p -> p.segments);
    pins.put("dp", p -> p.point);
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
          Function<Pins, Signal> pin = PINS.get(name);
          if (pin == null) {
            change(id, 0);
            board.pins.color.onRun(this::run);
          } else {
            Signal signal = pin.apply(board.pins);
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
