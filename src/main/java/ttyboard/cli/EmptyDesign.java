package ttyboard.cli;

import java.util.Set;
import ttyboard.signal.Datasheet;
import ttyboard.signal.Design;
import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;

/** The empty FPGA that waits under {@code --watch} for a project's first good build. */
final class EmptyDesign implements Design {
  private static final Datasheet DATASHEET =
      new Datasheet(
              "unbuilt",
              "Nothing is loaded yet",
              "Waiting for a save. Mend the error, and the design starts by itself.",
              "The project has an error, so the FPGA is empty. Each save builds it again.",
              Datasheet.Focus.CONTROLS,
              Datasheet.View.FIT)
          .using(Set.of());

  @Override
  public Datasheet datasheet() {
    return DATASHEET;
  }

  @Override
  public void connect(Pins pins, Scheduler scheduler) {}
}
