package ttyboard.tui.pane;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ttyboard.board.Capture;
import ttyboard.board.Frame;
import ttyboard.board.SerialFormat;
import ttyboard.run.SignalsView;
import ttyboard.signal.BoardType;
import ttyboard.signal.Datasheet;
import ttyboard.signal.Peripheral;

/**
 * All that the screen knows of the board at one moment. Two equal ones look the same.
 *
 * @param used what the datasheet lists, and what has shown life at the pins since power-on
 */
public record Snapshot(
    Datasheet datasheet,
    Set<Peripheral> used,
    Video video,
    Panel panel,
    Ports ports,
    Run run,
    Traces traces,
    SignalsView signals) {

  /** With no frame, the reason says why. Both texts are empty just after power-on. */
  public record Video(@Nullable Frame frame, String headline, String reason) {}

  /** The matrix is null until the design uses it. */
  public record Panel(
      Glow digits,
      Glow leds,
      Glow rgbLeds,
      @Nullable Glow matrix,
      BoardType board,
      int switches,
      int buttons,
      boolean reset) {}

  /** The count of bytes received is there so that new ones make a new snapshot. */
  public record Ports(
      List<Integer> scanCodes,
      int keyboardLeds,
      long untyped,
      long unsent,
      SerialFormat format,
      long received,
      long framingErrors,
      long parityErrors,
      long dropped) {}

  /**
   * @param starts how often a reset has ended, also one at power-on
   * @param pace the speed against real time, or that the board is paused
   * @param verdict how the script failed or the design halted; "" while neither has
   */
  public record Run(
      int starts,
      String pace,
      boolean paused,
      boolean playing,
      String verdict,
      boolean failed,
      List<String> faults) {}

  /** Empty while the scope is closed. */
  public record Traces(List<Capture> bytes, List<Capture> sync) {
    public static final Traces NONE = new Traces(List.of(), List.of());
  }
}
