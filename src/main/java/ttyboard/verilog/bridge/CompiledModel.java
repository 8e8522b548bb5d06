package ttyboard.verilog.bridge;

import java.math.BigInteger;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import ttyboard.signal.BoardType;
import ttyboard.signal.DebugPort;
import ttyboard.signal.DebugPort.Halt;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Time;
import ttyboard.verilog.compile.FastPath;
import ttyboard.verilog.compile.Machine;
import ttyboard.verilog.compile.VideoOutputs;
import ttyboard.verilog.compile.Wave;
import ttyboard.verilog.inspect.DesignInspector;
import ttyboard.verilog.inspect.Recording;
import ttyboard.verilog.pins.Group;
import ttyboard.verilog.pins.Wrapper;
import ttyboard.verilog.rtl.Message;
import ttyboard.verilog.synth.Circuit;

/** A design on the built-in engine. */
public final class CompiledModel implements Model {
  /**
   * @param top the name of the user's top module
   */
  public record Source(Circuit circuit, String top) {}

  /** Short enough for the colours of a slice to stay in the processor's cache. */
  private static final long SLICE_TIME = 500 * Time.US;

  /** A slice ends once it holds this many characters. */
  private static final int MAX_TEXT = 1 << 18;

  /** In the control word: the lines whose change the board has to hear of at once. */
  private static final int URGENT =
      Group.PS2_CLK.mask()
          | Group.PS2_DATA.mask()
          | Group.MOUSE_CLK.mask()
          | Group.MOUSE_DATA.mask()
          | Group.VGA_VS.mask();

  private static final int HSYNC = Group.VGA_HS.mask();

  /** Edges of the horizontal sync after which the colour's pipeline has filled again. */
  private static final int REFILL = 5;

  private final Slice slice = new Slice();
  private final Machine machine;
  private final Source source;
  private final Recording recording;
  private long inputs;
  private int levels;
  private int color;
  private boolean omitting;
  private boolean painting = true;

  /** The edges of the horizontal sync that the colour pins are still kept black for. */
  private int refill;

  private int printed;
  private boolean started;
  private volatile boolean halted;

  public CompiledModel(Source source, List<Wave> clocks, BoardType board) {
    inputs = Group.idleInputs(board);
    Map<String, Wave> waves = new HashMap<>();
    clocks.forEach(wave -> waves.put(Wrapper.clock(waves.size()), wave));
    machine =
        new Machine(
            source.circuit.netlist(),
            waves,
            EnumSet.allOf(FastPath.class),
            new VideoOutputs(
                Wrapper.output(Group.COLOR_WORD),
                Wrapper.output(Group.CONTROL_WORD),
                Integer.numberOfTrailingZeros(HSYNC)),
            new Pins());
    this.source = source;
    halted = source.circuit.rtl().halt() != null;
    recording = new Recording(machine, waves);
    slice.print(0, source.circuit.rtl().printed());
    Optional.ofNullable(source.circuit.rtl().halt()).ifPresent(how -> slice.halt(0, how));
  }

  @Override
  public Slice start() {
    recording.set(Wrapper.INPUTS, inputs);
    recording.start();
    started = true;
    return slice;
  }

  @Override
  public Slice run(long from, long goal, long given) {
    slice.begin(from);
    printed = 0;
    if (painting == omitting) {
      painting = !omitting;
      refill = REFILL;
      recording.setPainted(false);
      slice.color(from, 0);
      machine.paint(painting);
      machine.settle();
    }
    if (given != inputs) {
      inputs = given;
      recording.set(Wrapper.INPUTS, given);
      machine.settle();
    }
    slice.end(recording.runUntil(Math.min(goal, from + SLICE_TIME)));
    recording.setPainted(painting && refill == 0);
    return slice;
  }

  @Override
  public boolean canOmitColor() {
    return true;
  }

  @Override
  public void omitColor(boolean omit) {
    omitting = omit;
  }

  @Override
  public void openTo(DebugPort port, Scheduler scheduler, LongSupplier nextInputs) {
    recording.foresee(Wrapper.INPUTS, nextInputs);
    port.attach(
        new DesignInspector(
            source.circuit, Wrapper.NAME + ".fpga.", source.top, recording, scheduler, port::log));
  }

  /**
   * It holds nothing outside the heap, and only a replay takes long. A halted design can still be
   * read.
   */
  @Override
  public void kill() {
    if (!halted) {
      recording.close();
    }
  }

  /** Notes what the design does in the slice. */
  private final class Pins implements Machine.Listener {
    @Override
    public void output(int word, long value) {
      color = word == Group.COLOR_WORD ? (int) value : color;
      if (word != Group.COLOR_WORD || !started) {
        slice.output(machine.now(), word, (int) value);
      } else if (refill == 0) {
        slice.color(machine.now(), color);
      }
      if (word == Group.CONTROL_WORD) {
        int moved = levels ^ (int) value;
        levels = (int) value;
        if ((moved & HSYNC) != 0 && painting && refill > 0 && --refill == 0) {
          slice.color(machine.now(), color);
        }
        if ((moved & URGENT) != 0) {
          machine.interrupt();
        }
      }
    }

    @Override
    public void print(Message message, List<BigInteger> values) {
      String text = message.format(values, machine.now());
      slice.print(machine.now(), text);
      printed += text.length() + 1;
      if (printed > MAX_TEXT) {
        machine.interrupt();
      }
    }

    @Override
    public void stop(boolean success, String reason) {
      halted = true;
      slice.halt(machine.now(), new Halt(success, reason));
      machine.interrupt();
    }
  }
}
