package ttyboard.verilog.bridge;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;
import ttyboard.signal.Datasheet;
import ttyboard.signal.DebugPort;
import ttyboard.signal.DebugPort.Halt;
import ttyboard.signal.Design;
import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Time;
import ttyboard.verilog.Request;
import ttyboard.verilog.build.Program;
import ttyboard.verilog.pins.Group;

/**
 * A compiled project behind the pins. The model runs ahead to the scheduler's horizon, before which
 * no input can change, and what it did is then played onto the pins at the right times.
 */
public final class VerilogDesign implements Design {
  /** How far the model may run ahead of the board. */
  private static final long MAX_LEAD = 4 * Time.MS;

  /** Three frames. */
  private static final long SYNC_OVERDUE = 50 * Time.MS;

  /** In the second word of the outputs. */
  private static final int SYNC_BITS = (int) ((Group.VGA_HS.put(1) | Group.VGA_VS.put(1)) >> 16);

  private final Bitstream bitstream;
  private final boolean mouse;
  private final ModelProcess model;
  private final Reports reports;

  /** What the {@code initial} blocks did, kept until there are pins to show it on. */
  private final List<String> firstLines = new ArrayList<>();

  private final int[] firstOutputs = new int[4];
  private @Nullable Halt firstHalt;
  private volatile boolean closed;
  private volatile Consumer<String> log = firstLines::add;

  /** Starts the model, and throws if it cannot load its memories. */
  public VerilogDesign(Bitstream bitstream, Program program, Request request) {
    this.bitstream = bitstream;
    mouse = request.mouse();
    reports = new Reports(bitstream.listing(), program.loops());
    model =
        new ModelProcess(
            program.file(), bitstream.clocks(), request.allowSystem(), bitstream.files());
    for (int word = 0; word < firstOutputs.length; word++) {
      firstOutputs[word] = (char) (Group.idle(Group.Flow.OUT) >> 16 * word);
    }
    try {
      model.receive();
      for (int event = 0; event < model.count(); event++) {
        keep(event);
      }
    } catch (IOException e) {
      firstHalt = new Halt(false, model.postMortem());
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  private void keep(int event) {
    int kind = model.kind(event);
    if (kind <= ModelProcess.COLOR) {
      firstOutputs[kind] = model.value(event);
      return;
    }
    String text = model.takeText(event);
    if (kind == ModelProcess.PRINTED) {
      reports.printed(text, log);
    } else if (Reports.isAboutMemoryFile(text)) {
      throw new BadInputException(reports.halt(kind, text).message());
    } else if (firstHalt == null) {
      firstHalt = reports.halt(kind, text);
    }
  }

  @Override
  public Datasheet datasheet() {
    return bitstream.datasheet();
  }

  @Override
  public void connect(Pins pins, Scheduler scheduler) {
    log = pins.debug::log;
    new Playback(pins, scheduler).timer.at(0);
  }

  @Override
  public void close() {
    closed = true;
    model.kill();
    reports.flush(log);
  }

  /** Asks for slices and plays them, on one timer. */
  private final class Playback {
    private final Scheduler scheduler;
    private final Scheduler.Timer timer;
    private final DebugPort debug;
    private final Sockets sockets;
    private final ColorRuns colors;
    private boolean started;
    private @Nullable Halt halt = firstHalt;
    private long reached;
    private long inputs = -1;
    private int syncLevels;
    private long syncMoved;
    private boolean syncOverdue;

    private int next = model.count();

    /** Colour is driven ahead of the events, as far as this one. */
    private int syncEdge;

    private int nextColor;
    private int hsync = Group.VGA_HS.get((long) firstOutputs[1] << 16);

    Playback(Pins pins, Scheduler scheduler) {
      this.scheduler = scheduler;
      timer = scheduler.timer(this::play);
      debug = pins.debug;
      sockets = new Sockets(pins, scheduler, mouse);
      colors = new ColorRuns(pins.color, bitstream.clocks(), firstOutputs[ModelProcess.COLOR]);
      for (int word = 0; word < ModelProcess.COLOR; word++) {
        sockets.drive(word, firstOutputs[word]);
      }
    }

    private void play() {
      long now = scheduler.now();
      if (!started) {
        started = true;
        bitstream.notes().forEach(note -> log.accept("note: " + note));
        firstLines.forEach(log);
      }
      if (halt == null && now >= reached) {
        runSlice(now);
      }
      while (next < model.count() && model.time(next) <= now) {
        playEvent(next++);
      }
      if (halt != null) {
        reports.flush(log);
        debug.halt(halt);
        model.kill();
      } else {
        timer.at(next < model.count() ? model.time(next) : reached);
      }
    }

    private void runSlice(long now) {
      next = 0;
      syncEdge = -1;
      nextColor = 0;
      try {
        if (!model.goingOn()) {
          order(now);
        }
        model.receive();
        reached = Math.max(model.reached(), now + 1);
        driveColors();
      } catch (IOException e) {
        halt = closed ? new Halt(true, "") : new Halt(false, model.postMortem());
      } catch (BadInputException e) {
        halt = new Halt(false, String.valueOf(e.getMessage()));
      }
    }

    private void order(long now) throws IOException {
      boolean overdue = now - syncMoved > SYNC_OVERDUE;
      if (inputs != sockets.inputs() || overdue != syncOverdue) {
        inputs = sockets.inputs();
        syncOverdue = overdue;
        Troubles troubles = bitstream.troubles();
        debug.trouble(overdue ? troubles.givenNoSync(inputs) : troubles.given(inputs));
      }
      long last = sockets.changing() ? now : Math.min(scheduler.horizon(), now + MAX_LEAD);
      model.order(now, last + 1, inputs);
    }

    private void playEvent(int event) {
      int kind = model.kind(event);
      if (kind < ModelProcess.COLOR) {
        sockets.drive(kind, model.value(event));
        if (kind == 1 && (model.value(event) & SYNC_BITS) != syncLevels) {
          syncLevels = model.value(event) & SYNC_BITS;
          syncMoved = model.time(event);
        }
        if (event == syncEdge) {
          driveColors();
        }
      } else if (kind == ModelProcess.PRINTED) {
        reports.printed(model.takeText(event), log);
      } else if (kind > ModelProcess.PRINTED) {
        Halt how = reports.halt(kind, model.takeText(event));
        halt = halt == null ? how : halt;
      }
    }

    /** Drives the colour up to the next edge of the horizontal sync, or the end of the slice. */
    private void driveColors() {
      do {
        syncEdge++;
      } while (syncEdge < model.count() && hsyncAfter(syncEdge) == hsync);
      long end = reached;
      if (syncEdge < model.count()) {
        end = model.time(syncEdge);
        hsync ^= 1;
      }
      nextColor = model.colors(nextColor, end, colors);
      colors.cut(end);
    }

    private int hsyncAfter(int event) {
      return model.kind(event) == 1 ? Group.VGA_HS.get((long) model.value(event) << 16) : hsync;
    }
  }
}
