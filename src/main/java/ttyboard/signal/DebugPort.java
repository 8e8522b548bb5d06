package ttyboard.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The programming cable: how a design logs, explains itself, says that it has stopped, and shows
 * what is inside it.
 */
public final class DebugPort {
  /**
   * The end of a program or a simulation.
   *
   * @param message why it stopped; may be empty after a success
   */
  public record Halt(boolean success, String message) {}

  private final List<Consumer<String>> readers = new ArrayList<>();
  private final Wire halted = new Wire(false);
  private @Nullable Halt halt;
  private String trouble = "";
  private @Nullable Inspector inspector;
  private String whyOpaque =
      "a built-in design is Java, and has no signals inside; run a Verilog project";

  /** One line of text for the log pane, or for standard error in a headless run. */
  public void log(String line) {
    for (Consumer<String> reader : readers) {
      reader.accept(line);
    }
  }

  public void onLog(Consumer<String> reader) {
    readers.add(reader);
  }

  /** Sets a standing reason why nothing may be happening, such as an unbound clock. "" ends it. */
  public void trouble(String reason) {
    trouble = reason;
  }

  public String trouble() {
    return trouble;
  }

  /** Says that the design has stopped, or with null, that a reset has started it again. */
  public void halt(@Nullable Halt how) {
    halt = how;
    halted.set(how != null);
  }

  public @Nullable Halt halt() {
    return halt;
  }

  public void onHalt(Runnable watcher) {
    halted.onRise(watcher);
  }

  public void attach(Inspector signals) {
    inspector = signals;
  }

  /** Says why no inspector is attached. */
  public void opaque(String reason) {
    whyOpaque = reason;
  }

  /** Null if the design's signals cannot be seen; see {@link #whyOpaque}. */
  public @Nullable Inspector inspector() {
    return inspector;
  }

  public String whyOpaque() {
    return whyOpaque;
  }
}
