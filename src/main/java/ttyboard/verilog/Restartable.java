package ttyboard.verilog;

import java.util.function.Supplier;
import ttyboard.signal.Datasheet;
import ttyboard.signal.Design;
import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;
import ttyboard.verilog.bridge.Bitstream;
import ttyboard.verilog.bridge.Model;
import ttyboard.verilog.bridge.VerilogDesign;
import ttyboard.verilog.source.Limits;

/** A project's design, together with what gives it again from power-on without another build. */
final class Restartable implements Design {
  private final Bitstream bitstream;
  private final Supplier<Model> models;
  private final Design running;

  Restartable(Bitstream bitstream, Supplier<Model> models) {
    this.bitstream = bitstream;
    this.models = models;
    running = new VerilogDesign(bitstream, models.get());
  }

  @Override
  public Datasheet datasheet() {
    return running.datasheet();
  }

  @Override
  public void connect(Pins pins, Scheduler scheduler) {
    running.connect(pins, scheduler);
  }

  /** The build's notes and warnings are not said again. */
  @Override
  public Design fresh() {
    return Limits.onDeepStack(() -> new Restartable(bitstream.withoutRemarks(), models));
  }

  @Override
  public void close() {
    running.close();
  }
}
