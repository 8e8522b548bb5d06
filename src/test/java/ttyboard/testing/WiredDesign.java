package ttyboard.testing;

import java.util.function.BiConsumer;
import ttyboard.signal.Datasheet;
import ttyboard.signal.Design;
import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;

/** A design that a test wires by hand. */
public record WiredDesign(BiConsumer<Pins, Scheduler> wiring) implements Design {
  public static final Datasheet DATASHEET =
      new Datasheet("wired", "", "", "", Datasheet.Focus.KEYBOARD, Datasheet.View.FIT);

  @Override
  public Datasheet datasheet() {
    return DATASHEET;
  }

  @Override
  public void connect(Pins pins, Scheduler scheduler) {
    wiring.accept(pins, scheduler);
  }
}
