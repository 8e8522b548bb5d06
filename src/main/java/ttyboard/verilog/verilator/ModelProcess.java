package ttyboard.verilog.verilator;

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
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;
import ttyboard.signal.DebugPort.Halt;
import ttyboard.verilog.bridge.Model;
import ttyboard.verilog.bridge.Slice;
import ttyboard.verilog.compile.Wave;
import ttyboard.verilog.pins.Group;

/**
 * The child that runs the compiled design; {@code bridge.cpp} is the other end.
 *
 * <pre>
 * order   from, goal, inputs                              three longs
 * slice   reached, events, colours, text bytes, going on  a long and four ints, then those three
 * event   time in the slice, kind, value                  three ints
 * colour  time in the slice, its word                     two ints
 * </pre>
 *
 * The model answers an order with slices until it reaches the goal or has reason to stop. It sends
 * one unasked, after its {@code initial} blocks. With {@code reached} at -1 it asks for the file
 * that the text names, and is sent a length and that many bytes.
 */
@SuppressWarnings("ByteBufferBackingArray") // They are all allocated here, whole.
public final class ModelProcess implements Model {
  /** The kinds before this are the words of outputs, and the others carry text. */
  private static final int PRINTED = Group.OUTPUT_WORDS;

  static final int FINISHED = PRINTED + 1;
  static final int STOPPED = PRINTED + 2;

  private static final int HEADER_BYTES = 24;
  private static final int EVENT_BYTES = 12;
  private static final int COLOR_BYTES = 8;
  private static final int MAX_EVENTS = 1 << 17;
  private static final int MAX_TEXT_BYTES = 1 << 22;
  private static final int EXIT_STUCK = 3;
  private static final int SIGNALLED = 128;

  private final Process process;
  private final Function<String, Optional<byte[]>> files;
  private final ByteBuffer order = buffer(3 * Long.BYTES);
  private final ByteBuffer header = buffer(HEADER_BYTES);
  private final ByteBuffer events = buffer(MAX_EVENTS * EVENT_BYTES);
  private final ByteBuffer colorBytes = buffer(MAX_EVENTS * COLOR_BYTES);
  private final IntBuffer colorInts = colorBytes.asIntBuffer();
  private final Slice slice = new Slice();
  private final Reports reports;
  private final Listing listing;
  private boolean goingOn;
  private boolean started;

  /** Starts the child. */
  public ModelProcess(
      ModelExecutable built,
      Listing listing,
      List<Wave> clocks,
      boolean mayWrite,
      Function<String, Optional<byte[]>> files) {
    this.files = files;
    this.listing = listing;
    reports = new Reports(listing, built.loops());
    Path program = built.file();
    List<String> command =
        new ArrayList<>(List.of(program.toString(), mayWrite ? "write" : "discard"));
    for (Wave clock : clocks) {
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

  @Override
  public Slice start() {
    Slice first = next(0, null);
    started = true;
    return first;
  }

  @Override
  public Slice run(long from, long goal, long inputs) {
    return goingOn
        ? next(slice.reached(), null)
        : next(from, order.putLong(0, from).putLong(8, goal).putLong(16, inputs));
  }

  @Override
  public String readable(String line) {
    return listing.restore(line);
  }

  private Slice next(long from, @Nullable ByteBuffer given) {
    slice.begin(from);
    try {
      if (given != null) {
        process.getOutputStream().write(given.array());
        process.getOutputStream().flush();
      }
      receive(from);
    } catch (IOException e) {
      slice.halt(from, new Halt(false, postMortem()));
    }
    return slice;
  }

  /** Waits for the next slice. */
  private void receive(long from) throws IOException {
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
      read(colorBytes.array(), changes * COLOR_BYTES);
      String texts =
          textBytes == 0 ? "" : new String(read(new byte[textBytes], textBytes), ISO_8859_1);
      if (header.getLong(0) >= 0) {
        slice.colors(colorInts, changes);
        takeEvents(from, eventCount, texts);
        slice.end(header.getLong(0));
        goingOn = header.getInt(20) != 0;
        return;
      }
      byte[] file = files.apply(texts).orElse(new byte[0]);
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

  private void takeEvents(long from, int count, String texts) {
    int taken = 0;
    for (int event = 0; event < count; event++) {
      long time = from + events.getInt(event * EVENT_BYTES);
      int kind = events.getInt(event * EVENT_BYTES + 4);
      int value = events.getInt(event * EVENT_BYTES + 8);
      if (kind < PRINTED) {
        slice.output(time, kind, value);
        continue;
      }
      String text = texts.substring(taken, Math.min(taken + value, texts.length()));
      taken += text.length();
      if (kind == PRINTED) {
        slice.print(time, text);
      } else if (!started && Reports.isAboutMemoryFile(text)) {
        throw new BadInputException(reports.halt(kind, text).message());
      } else {
        slice.halt(time, reports.halt(kind, text));
      }
    }
  }

  /** Why the model has stopped answering. */
  private String postMortem() {
    int status = waitForEnd() ? process.exitValue() : -1;
    kill();
    if (status == EXIT_STUCK) {
      return "a loop in the design never ends; look for a while, for or forever that cannot finish";
    }
    return status > SIGNALLED
        ? "the design's simulation crashed (signal " + (status - SIGNALLED) + ")"
        : "the design's simulation ended unexpectedly";
  }

  @Override
  public void kill() {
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
