package ttyboard.verilog.bridge;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;
import ttyboard.signal.ColorPins;
import ttyboard.signal.Datasheet;
import ttyboard.signal.DebugPort;
import ttyboard.signal.DebugPort.Halt;
import ttyboard.signal.Design;
import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Time;
import ttyboard.verilog.pins.Group;
import ttyboard.verilog.pins.Wrapper;
import ttyboard.verilog.source.Limits;

/**
 * A compiled project behind the pins. The model runs ahead to the scheduler's horizon, before which
 * no input can change, and what it did is then played onto the pins at the right times.
 */
public final class VerilogDesign implements Design {
  /** How far the model may run ahead of the board. */
  private static final long MAX_LEAD = 4 * Time.MS;

  /** Three frames. */
  private static final long SYNC_OVERDUE = 50 * Time.MS;

  /** In the control word. */
  private static final int SYNC_BITS = Group.VGA_HS.mask() | Group.VGA_VS.mask();

  /** A DAC that is later than this is not clocked by the pixel. */
  private static final long MAX_DAC_DELAY = 100 * Time.NS;

  private final Bitstream bitstream;
  private final Supplier<Model> models;
  private final Model model;
  private final LogLines lines;

  /** What the {@code initial} blocks did, kept until there are pins to show it on. */
  private final List<String> firstLines = new ArrayList<>();

  private final int[] firstOutputs;
  private final Slice first;
  private @Nullable Halt firstHalt;

  private volatile boolean closed;
  private volatile Consumer<String> log = firstLines::add;

  /** Starts a model, and throws if it cannot load its memories. */
  public VerilogDesign(Bitstream bitstream, Supplier<Model> models) {
    this.bitstream = bitstream;
    this.models = models;
    model = models.get();
    lines =
        new LogLines(
            line ->
                log.accept(
                    bitstream
                        .shown()
                        .apply(model.readable(line))
                        .replace(Wrapper.NAME + ".fpga", bitstream.datasheet().name())));
    firstOutputs = Group.idleOutputs(bitstream.datasheet().board());
    try {
      first = model.start();
    } catch (RuntimeException e) {
      close();
      throw e;
    }
    for (int event = 0; event < first.count(); event++) {
      if (first.kind(event) < Slice.PRINTED) {
        firstOutputs[first.kind(event)] = first.value(event);
      } else if (first.kind(event) == Slice.PRINTED) {
        lines.add(first.text(event));
      } else if (firstHalt == null) {
        firstHalt = first.halt(event);
      }
    }
  }

  @Override
  public Datasheet datasheet() {
    return bitstream.datasheet();
  }

  @Override
  public void connect(Pins pins, Scheduler scheduler) {
    log = pins.debug::log;
    Playback playback = new Playback(pins, scheduler);
    model.openTo(pins.debug, scheduler, playback.sockets::nextInputs);
    playback.timer.at(0);
  }

  /** It needs no new build, and the build's notes and warnings are not said again. */
  @Override
  public Design fresh() {
    return Limits.onDeepStack(() -> new VerilogDesign(bitstream.withoutRemarks(), models));
  }

  @Override
  public void close() {
    closed = true;
    model.kill();
    lines.flush();
  }

  /** Asks for slices and plays them, on one timer. */
  private final class Playback {
    private final Scheduler scheduler;
    private final Scheduler.Timer timer;
    private final DebugPort debug;
    private final ColorPins colorPins;
    private final Sockets sockets;
    private final ColorRuns colors;
    private boolean started;
    private @Nullable Halt halt = firstHalt;
    private long reached;
    private long inputs = -1;
    private int control = firstOutputs[Group.CONTROL_WORD];
    private long horizontalEdge;
    private long syncMoved;
    private int verticalEdges;
    private long verticalEdge;
    private long verticalLevel = Time.NEVER;
    private boolean syncOverdue;
    private long dacMoved;
    private boolean dacOverdue;

    private Slice slice = first;
    private int next = slice.count();

    /** Colour is driven ahead of the events, as far as this one. */
    private int syncEdge;

    private int nextColor;
    private int hsync = Group.VGA_HS.of(control);

    Playback(Pins pins, Scheduler scheduler) {
      this.scheduler = scheduler;
      timer = scheduler.timer(this::play);
      debug = pins.debug;
      colorPins = pins.color;
      sockets = new Sockets(pins, scheduler, bitstream.mouse());
      colors =
          new ColorRuns(
              pins.color, bitstream.clocks(), pins.board.color(), firstOutputs[Group.COLOR_WORD]);
      for (int word = 0; word < firstOutputs.length; word++) {
        if (word != Group.COLOR_WORD) {
          sockets.drive(word, firstOutputs[word]);
        }
      }
    }

    private void play() {
      long now = scheduler.now();
      if (!started) {
        started = true;
        bitstream.remarks().get().forEach(log);
        firstLines.forEach(log);
      }
      if (halt == null && now >= reached) {
        runSlice(now);
      }
      while (next < slice.count() && slice.time(next) <= now) {
        playEvent(next++);
      }
      if (halt != null) {
        lines.flush();
        debug.halt(new Halt(halt.success(), bitstream.shown().apply(halt.message())));
        model.kill();
      } else {
        timer.at(next < slice.count() ? slice.time(next) : reached);
      }
    }

    private void runSlice(long now) {
      next = 0;
      syncEdge = -1;
      nextColor = 0;
      try {
        slice = order(now);
        reached = Math.max(slice.reached(), now + 1);
        driveColors();
      } catch (BadInputException e) {
        halt = new Halt(false, String.valueOf(e.getMessage()));
      }
      halt = closed ? new Halt(true, "") : halt;
    }

    private Slice order(long now) {
      boolean overdue = now - syncMoved > SYNC_OVERDUE;
      boolean dacStill = syncMoved - dacMoved > SYNC_OVERDUE;
      if (inputs != sockets.inputs() || overdue != syncOverdue || dacStill != dacOverdue) {
        dacOverdue = dacStill;
        inputs = sockets.inputs();
        syncOverdue = overdue;
        BlankScreenCauses causes = bitstream.causes();
        debug.trouble(causes.given(inputs, overdue, dacStill));
      }
      long last = sockets.changing() ? now : Math.min(scheduler.horizon(), now + MAX_LEAD);
      return model.run(now, last + 1, inputs);
    }

    private void playEvent(int event) {
      int kind = slice.kind(event);
      if (kind < Slice.PRINTED) {
        sockets.drive(kind, slice.value(event));
        if (kind == Group.CONTROL_WORD) {
          controlMoved(slice.value(event), slice.time(event));
        }
        if (event == syncEdge) {
          driveColors();
        }
      } else if (kind == Slice.PRINTED) {
        lines.add(slice.text(event));
      } else if (kind == Slice.HALTED && halt == null) {
        halt = slice.halt(event);
      }
    }

    private void controlMoved(int word, long time) {
      int moved = word ^ control;
      control = word;
      syncMoved = (moved & SYNC_BITS) == 0 ? syncMoved : time;
      horizontalEdge = Group.VGA_HS.of(moved) == 0 ? horizontalEdge : time;
      if ((moved & Group.LATE_SYNC) != 0) {
        colorPins.delay(time - horizontalEdge > MAX_DAC_DELAY ? 0 : time - horizontalEdge);
        dacMoved = time;
      }
      if (Group.VGA_VS.of(moved) != 0) {
        verticalEdge(time);
      }
    }

    /** As for the monitor, a frame begins with the edge that ends the longer level. */
    private void verticalEdge(long time) {
      if (time - verticalEdge > verticalLevel && model.canOmitColor()) {
        model.omitColor(!colorPins.beginFrame());
      }
      verticalLevel = ++verticalEdges < 2 ? Time.NEVER : time - verticalEdge;
      verticalEdge = time;
    }

    /** Drives the colour up to the next edge of the horizontal sync, or the end of the slice. */
    private void driveColors() {
      do {
        syncEdge++;
      } while (syncEdge < slice.count() && hsyncAfter(syncEdge) == hsync);
      long end = reached;
      if (syncEdge < slice.count()) {
        end = slice.time(syncEdge);
        hsync ^= 1;
      }
      nextColor = slice.playColors(nextColor, end, colors);
      colors.cut(end);
    }

    private int hsyncAfter(int event) {
      return slice.kind(event) == Group.CONTROL_WORD ? Group.VGA_HS.of(slice.value(event)) : hsync;
    }
  }
}
