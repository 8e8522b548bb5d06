package ttyboard.verilog;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import ttyboard.signal.BoardType;
import ttyboard.signal.Connector;
import ttyboard.signal.Datasheet;
import ttyboard.signal.Datasheet.Focus;
import ttyboard.signal.Hints;
import ttyboard.signal.Peripheral;
import ttyboard.signal.Time;
import ttyboard.verilog.pins.Group;
import ttyboard.verilog.pins.Wiring;
import ttyboard.verilog.project.Archives;
import ttyboard.verilog.source.Token;

/** Writes the sheet for a user's design, from its wiring. */
final class Datasheets {
  /** Longer than the usual debouncer, and than a frame, at which games look at their keys. */
  private static final long KEY_TIME = 30 * Time.MS;

  private Datasheets() {}

  static Datasheet of(
      Token top,
      Wiring wiring,
      Set<Group> unused,
      boolean mouse,
      List<String> notes,
      String powerOn) {
    Predicate<Group> used = group -> wiring.has(group) && !unused.contains(group);
    boolean ps2 = wiring.has(Group.PS2_CLK) && used.test(Group.PS2_DATA);
    Focus focus =
        ps2 && !mouse ? Focus.KEYBOARD : used.test(Group.UART_RX) ? Focus.SERIAL : Focus.CONTROLS;
    String hint =
        switch (focus) {
          case KEYBOARD ->
              used.test(Group.VGA_HS)
                  ? "Your keys go to its PS/2 port. Ctrl+O: i magnifies, a keeps keys down."
                  : "Your keys go to its PS/2 port. F2 moves to the switches and buttons.";
          case SERIAL -> "Your lines go to its UART. F2 moves to the switches and buttons.";
          case CONTROLS -> "Work its switches and buttons. F1 shows how its ports are wired.";
        };
    List<String> help = new ArrayList<>();
    help.add(
        "The module %s (%s), wired %s:"
            .formatted(
                top.text(),
                top.place(),
                wiring.byName()
                    ? "by its ports' names, to a " + wiring.board().title()
                    : "as on a " + wiring.board().title()));
    help.add(
        Arrays.stream(Group.values())
            .filter(group -> wiring.has(group) && group != Group.UNUSED)
            .map(group -> " %-9s %s".formatted(group.label(), ports(wiring, group)))
            .collect(Collectors.joining("\n")));
    if (ps2) {
      help.add(
          mouse
              ? "The PS/2 port has the mouse."
              : "The PS/2 port has the keyboard; --ps2 mouse changes that.");
    }
    notes.forEach(note -> help.add("Note: " + note + "."));
    String summary =
        wiring.byName()
                && wiring.board().type().digitGroups().equals(BoardType.NEXYS4_DDR.digitGroups())
            ? "Your Verilog"
            : "Your Verilog on a " + wiring.board().title();
    return new Datasheet(
            top.text(),
            summary,
            hint,
            Archives.shown(String.join("\n\n", help)),
            focus,
            Datasheet.View.FIT)
        .withKeyTime(KEY_TIME)
        .using(peripherals(used, mouse))
        .on(wiring.board().type(), hints(wiring, mouse, powerOn));
  }

  private static Hints hints(Wiring wiring, boolean mouse, String powerOn) {
    Map<Connector, String> unbound = new EnumMap<>(Connector.class);
    for (Connector connector : Connector.values()) {
      Group group =
          switch (connector) {
            case MONITOR -> Group.VGA_HS;
            case KEYBOARD -> mouse ? Group.MOUSE_DATA : Group.PS2_DATA;
            case MOUSE -> mouse ? Group.PS2_DATA : Group.MOUSE_DATA;
            case SERIAL_IN -> Group.UART_RX;
            case SERIAL_OUT -> Group.UART_TX;
            case DIGITS ->
                wiring.has(Group.SEG) && wiring.board().type().digitGroups().get(0).scanned()
                    ? Group.AN
                    : Group.SEG;
            case LEDS -> Group.LED;
            case SWITCHES -> Group.SW;
            case BUTTONS -> Group.BTN;
            case RESET -> Group.RESET_N;
          };
      if (group == Group.MOUSE_DATA && !wiring.has(group) && wiring.has(Group.PS2_DATA)) {
        unbound.put(
            connector,
            "the PS/2 port has the %s; --ps2 changes that".formatted(mouse ? "mouse" : "keyboard"));
      } else if (!wiring.has(group)) {
        Group wanted = group == Group.MOUSE_DATA ? Group.PS2_DATA : group;
        unbound.put(
            connector, "no port is bound to " + wanted.label() + ": " + wiring.cure(wanted));
      }
    }
    int leds =
        wiring.connections().stream()
            .filter(one -> one.pad().group() == Group.LED)
            .mapToInt(one -> 1 << one.pad().bit())
            .reduce(0, (a, b) -> a | b);
    return new Hints(unbound, leds, wiring.has(Group.RESET_N) ? "" : powerOn);
  }

  private static Set<Peripheral> peripherals(Predicate<Group> inUse, boolean mouse) {
    Set<Peripheral> used = EnumSet.noneOf(Peripheral.class);
    for (Group group : Group.values()) {
      Peripheral part =
          switch (group) {
            case VGA_HS, VGA_VS -> Peripheral.MONITOR;
            case PS2_DATA -> mouse ? null : Peripheral.KEYBOARD;
            case MOUSE_DATA -> mouse ? Peripheral.KEYBOARD : null;
            case UART_RX, UART_TX -> Peripheral.SERIAL;
            case SEG -> Peripheral.DIGITS;
            case LED -> Peripheral.LEDS;
            case RGB_LED -> Peripheral.RGB_LEDS;
            case SW -> Peripheral.SWITCHES;
            case BTN -> Peripheral.BUTTONS;
            default -> null;
          };
      if (part != null && inUse.test(group)) {
        used.add(part);
      }
    }
    return used;
  }

  private static String ports(Wiring wiring, Group group) {
    return wiring.connections().stream()
        .filter(one -> one.pad().group() == group)
        .map(one -> one.port().port())
        .distinct()
        .collect(Collectors.joining(", "));
  }
}
