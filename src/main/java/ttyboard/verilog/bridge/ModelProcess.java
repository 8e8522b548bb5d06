package ttyboard.verilog.bridge;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import ttyboard.format.BadInputException;
import ttyboard.verilog.ip.Clocks;
import ttyboard.verilog.source.SourceText;

/**
 * The child that runs the compiled design; {@code bridge.cpp} is the other end.
 *
 * <pre>
 * order   from, goal, inputs                              three longs
 * slice   reached, events, colours, text bytes, going on  a long and four ints, then those three
 * event   time in the slice, kind, value                  an int and two shorts
 * colour  time in the slice, twelve bits                  two ints
 * </pre>
 *
 * The model answers an order with slices until it reaches the goal or has reason to stop. It sends
 * one unasked, after its {@code initial} blocks. With {@code reached} at -1 it asks for the file
 * that the text names, and is sent a length and that many bytes.
 */
@SuppressWarnings("ByteBufferBackingArray") // They are all allocated here, whole.
final class ModelProcess {
  /** Kinds 0 to 3 are the four 16-bit words of outputs, and the others carry text. */
  static final int COLOR = 3;

  static final int PRINTED = 4;
  static final int FINISHED = 5;
  static final int STOPPED = 6;

  private static final int HEADER_BYTES = 24;
  private static final int EVENT_BYTES = 8;
  private static final int MAX_EVENTS = 1 << 17;
  private static final int MAX_TEXT_BYTES = 1 << 22;
  private static final int EXIT_STUCK = 3;
  private static final int SIGNALLED = 128;

  private final Process process;
  private final Function<String, Optional<byte[]>> files;
  private final ByteBuffer order = buffer(3 * Long.BYTES);
  private final ByteBuffer header = buffer(HEADER_BYTES);
  private final ByteBuffer events = buffer(MAX_EVENTS * EVENT_BYTES);
  private final ByteBuffer colorBytes = buffer(MAX_EVENTS * EVENT_BYTES);
  private final IntBuffer colorInts = colorBytes.asIntBuffer();
  private final int[] colors = new int[2 * MAX_EVENTS];
  private int colorCount;
  private boolean goingOn;
  private String texts = "";
  private int textsTaken;
  private long from;
  private long reached;
  private int count;

  ModelProcess(
      Path program,
      List<Clocks.Wave> clocks,
      boolean mayWrite,
      Function<String, Optional<byte[]>> files) {
    this.files = files;
    List<String> command =
        new ArrayList<>(List.of(program.toString(), mayWrite ? "write" : "discard"));
    for (Clocks.Wave clock : clocks) {
      command.addAll(List.of(Long.toString(clock.hertz()), Long.toString(clock.delay())));
    }
    try {
      process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    } catch (IOException e) {
      throw BadInputException.in(
          program, "cannot be started; XDG_CACHE_HOME can name a place where programs may run");
    }
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.nativeOrder());
  }

  /** Has the model do all that falls in {@code [start, goal)}. It may stop sooner. */
  void order(long start, long goal, long inputs) throws IOException {
    reached = start;
    order.putLong(0, start).putLong(8, goal).putLong(16, inputs);
    OutputStream out = process.getOutputStream();
    out.write(order.array());
    out.flush();
  }

  /** Waits for the next slice. */
  void receive() throws IOException {
    from = reached;
    colorCount = 0;
    count = 0;
    while (true) {
      read(header.array(), HEADER_BYTES);
      int eventCount = header.getInt(8);
      int changes = header.getInt(12);
      int textBytes = header.getInt(16);
      if ((eventCount | changes | textBytes) < 0
          || Math.max(eventCount, changes) > MAX_EVENTS
          || textBytes > MAX_TEXT_BYTES) {
        throw new IOException("the model's answer makes no sense");
      }
      read(events.array(), eventCount * EVENT_BYTES);
      read(colorBytes.array(), changes * EVENT_BYTES);
      colorInts.get(0, colors, 0, 2 * changes);
      texts = textBytes == 0 ? "" : new String(read(new byte[textBytes], textBytes), ISO_8859_1);
      textsTaken = 0;
      if (header.getLong(0) >= 0) {
        reached = header.getLong(0);
        count = eventCount;
        colorCount = changes;
        goingOn = header.getInt(20) != 0;
        return;
      }
      byte[] file = files.apply(SourceText.decode(texts)).orElse(new byte[0]);
      OutputStream out = process.getOutputStream();
      out.write(buffer(Integer.BYTES).putInt(file.length).array());
      out.write(file);
      out.flush();
    }
  }

  private byte[] read(byte[] into, int length) throws IOException {
    if (process.getInputStream().readNBytes(into, 0, length) < length) {
      throw new EOFException();
    }
    return into;
  }

  /** The first instant that the model has not done. */
  long reached() {
    return reached;
  }

  /** Whether another slice will come without an order. */
  boolean goingOn() {
    return goingOn;
  }

  /** Hands on the changes of colour from this one up to a time, and gives the next one's index. */
  int colors(int first, long before, ColorRuns runs) {
    int change = first;
    for (; change < colorCount && from + colors[2 * change] < before; change++) {
      runs.change(from + colors[2 * change], colors[2 * change + 1]);
    }
    return change;
  }

  int count() {
    return count;
  }

  long time(int event) {
    return from + events.getInt(event * EVENT_BYTES);
  }

  int kind(int event) {
    return events.getChar(event * EVENT_BYTES + 4);
  }

  int value(int event) {
    return events.getChar(event * EVENT_BYTES + 6);
  }

  /** An event's text, one character a byte. The texts have to be taken in order. */
  String takeText(int event) {
    int start = textsTaken;
    textsTaken = Math.min(start + value(event), texts.length());
    return texts.substring(start, textsTaken);
  }

  /** Why the model has stopped answering. */
  String postMortem() {
    int status = waitForEnd() ? process.exitValue() : -1;
    kill();
    if (status == EXIT_STUCK) {
      return "a loop in the design never ends; look for a while, for or forever that cannot finish";
    }
    return status > SIGNALLED
        ? "the design's simulation crashed (signal " + (status - SIGNALLED) + ")"
        : "the design's simulation ended unexpectedly";
  }

  /** May be called from any thread, even while another waits for an answer. */
  void kill() {
    process.toHandle().destroyForcibly();
    waitForEnd();
  }

  private boolean waitForEnd() {
    try {
      return process.waitFor(1, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
