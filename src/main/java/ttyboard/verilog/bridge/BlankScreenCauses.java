package ttyboard.verilog.bridge;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import ttyboard.signal.BoardType;
import ttyboard.verilog.pins.Group;
import ttyboard.verilog.pins.Pad;
import ttyboard.verilog.pins.Port;
import ttyboard.verilog.pins.PortBit;
import ttyboard.verilog.pins.Wiring;
import ttyboard.verilog.syntax.Level;

/** The reasons for a blank screen that cannot be seen at the pins. */
public final class BlankScreenCauses {
  private record Reset(Wiring.Connection connection, boolean activeHigh) {}

  private static final List<Group> CONTROLS = List.of(Group.SW, Group.BTN, Group.RESET_N);

  private final List<Reset> resets = new ArrayList<>();
  private final String standing;
  private final String noSync;
  private final String noDacClock;
  private final BoardType board;

  /**
   * @param activeLevel the level at which an input resets the design, if it does
   */
  public BlankScreenCauses(
      Wiring wiring,
      Set<Group> unused,
      Function<String, Optional<Boolean>> activeLevel,
      Consumer<String> notes) {
    board = wiring.board().type();
    for (Wiring.Connection connection : wiring.connections()) {
      PortBit port = connection.port();
      Pad pad = connection.pad();
      if (CONTROLS.contains(pad.group())) {
        Optional<Boolean> level = activeLevel.apply(port.toString());
        level.ifPresent(high -> resets.add(new Reset(connection, high)));
        if (level.isEmpty() && pad.group() == Group.SW && Level.isResetName(port.port())) {
          notes.accept(port + " is on switch " + pad.bit() + "; if nothing happens, flip that");
        }
      }
    }
    standing = unboundClock(wiring).or(() -> unboundVideo(wiring)).orElse("");
    noSync =
        wiring.has(Group.VGA_HS) && !unused.contains(Group.VGA_HS)
            ? "no sync: the ports on hsync and vsync are not pulsing"
            : "";
    noDacClock =
        wiring.board().dac()
            ? "the picture is black: the port on the video DAC's clock, VGA_CLK, is not pulsing"
            : "";
  }

  /**
   * The likeliest reason with the inputs as they are, or an empty string.
   *
   * @param syncStill whether both sync pins have long been still
   * @param dacStill whether the sync pins have long moved without a DAC's following
   */
  public String given(long inputs, boolean syncStill, boolean dacStill) {
    for (Reset reset : resets) {
      boolean high = (inputs >> reset.connection.pad().inputBit() & 1) != 0;
      if (standing.isEmpty() && high != reset.connection.inverted() == reset.activeHigh) {
        return "reset held: %s is %s while %s"
            .formatted(
                reset.connection.port(),
                reset.activeHigh ? "high" : "low",
                position(reset.connection.pad(), high));
      }
    }
    return !standing.isEmpty() ? standing : syncStill ? noSync : dacStill ? noDacClock : "";
  }

  private String position(Pad pad, boolean high) {
    int bit = pad.bit();
    if (pad.group() == Group.SW) {
      return "switch "
          + bit
          + (high == ((board.lowSwitches() >> bit & 1) == 0)
              ? " is on; turn it off"
              : " is off; turn it on");
    } else if (pad.group() == Group.RESET_N) {
      return high ? "CPU RESET is not pressed; that button is active low" : "CPU RESET is pressed";
    }
    BoardType.PushButton button = board.buttons().get(bit);
    return "the "
        + button.name()
        + " button is "
        + (high != button.low()
            ? "pressed"
            : "not pressed; that button is active " + (button.low() ? "low" : "high"));
  }

  private static Optional<String> unboundClock(Wiring wiring) {
    Optional<String> port = loose(wiring, "input", "(?!.*(ps2|kb|key|mouse)).*(clk|clock).*");
    if (wiring.has(Group.CLK) || port.isEmpty() && !wiring.has(Group.VGA_HS)) {
      return Optional.empty();
    }
    String which = port.map(name -> " (" + name + " is loose)").orElse("");
    return Optional.of("no clock bound" + which + ": " + wiring.cure(Group.CLK));
  }

  /** Only for a design that has some video, on the board or not. */
  private static Optional<String> unboundVideo(Wiring wiring) {
    boolean color = Group.COLORS.stream().anyMatch(wiring::has);
    boolean sync = wiring.has(Group.VGA_HS) || wiring.has(Group.VGA_VS);
    if (!color && !sync && loose(wiring, "output", ".*(vga|[hv]_?sync).*|[hv]s").isEmpty()) {
      return Optional.empty();
    }
    return Stream.of(Group.VGA_HS, Group.VGA_VS, Group.VGA_G, Group.VGA_CLK)
        .filter(
            group ->
                !wiring.has(group)
                    && (group != Group.VGA_G || !color)
                    && (group != Group.VGA_CLK || wiring.board().dac()))
        .findFirst()
        .map(group -> "VGA ports not bound: " + wiring.cure(group));
  }

  private static Optional<String> loose(Wiring wiring, String direction, String pattern) {
    return wiring.loose().stream()
        .filter(port -> port.direction().equals(direction))
        .map(Port::name)
        .filter(name -> name.toLowerCase(Locale.ROOT).matches(pattern))
        .findFirst();
  }
}
