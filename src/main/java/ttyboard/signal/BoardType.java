package ttyboard.signal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * What a kind of board has on its face, and at which level each part is on. Both sides of the pins
 * read it. Switches, LEDs and digits count from 0 on the right.
 *
 * @param lowSwitches the switches that are low when on, as a mask
 * @param reset whether it has a reset button
 */
public record BoardType(
    String title,
    int switches,
    int lowSwitches,
    List<PushButton> buttons,
    boolean reset,
    List<Led> leds,
    int rgbLeds,
    List<DigitGroup> digitGroups,
    ColorDepth color) {
  /** Of switches, and of LEDs. */
  public static final int MAX_LIGHTS = 31;

  public static final int MAX_BUTTONS = 16;
  public static final int MAX_DIGITS = 16;
  public static final int MAX_DIGIT_GROUPS = 10;

  /**
   * The board of the built-in designs. It is here as well as in its file, so that a start reads
   * none.
   */
  public static final BoardType NEXYS4_DDR =
      new BoardType(
          "Nexys4 DDR / Nexys A7",
          16,
          0,
          fiveButtons(),
          true,
          Collections.nCopies(16, new Led("green", false)),
          2,
          List.of(new DigitGroup(8, true, true, true)),
          ColorDepth.RGB444);

  /** The name is that of a {@link Button}, or {@code key} and its number. */
  public record PushButton(String name, boolean low) {}

  public record Led(String color, boolean low) {}

  /**
   * Digits that share their segment lines.
   *
   * @param scanned whether each has a line that selects it; a static digit has none
   */
  public record DigitGroup(int digits, boolean scanned, boolean segmentsLow, boolean selectLow) {}

  private static List<PushButton> fiveButtons() {
    List<PushButton> buttons = new ArrayList<>();
    for (Button button : Button.values()) {
      buttons.add(new PushButton(button.label(), false));
    }
    return List.copyOf(buttons);
  }

  public int digits() {
    int digits = 0;
    for (DigitGroup group : digitGroups) {
      digits += group.digits;
    }
    return digits;
  }

  /** The number of a button, or -1. On every board, {@code key0} is the first. */
  public int button(String name) {
    for (int i = 0; i < buttons.size(); i++) {
      if (name.equals(buttons.get(i).name) || name.equals("key" + i)) {
        return i;
      }
    }
    return -1;
  }

  public List<String> buttonNames() {
    return buttons.stream().map(PushButton::name).toList();
  }

  /** The levels of the buttons' pins while none is pressed. */
  public int idleButtons() {
    int levels = 0;
    for (int i = 0; i < buttons.size(); i++) {
      levels |= buttons.get(i).low ? 1 << i : 0;
    }
    return levels;
  }

  /** The levels of the LEDs' pins while all are dark. */
  public int darkLeds() {
    int levels = 0;
    for (int i = 0; i < leds.size(); i++) {
      levels |= leds.get(i).low ? 1 << i : 0;
    }
    return levels;
  }

  /** The levels of the select lines while no digit is selected. */
  public int unselectedDigits() {
    int levels = 0;
    int first = 0;
    for (DigitGroup group : digitGroups) {
      levels |= group.scanned && group.selectLow ? (1 << group.digits) - 1 << first : 0;
      first += group.digits;
    }
    return levels;
  }

  public BoardType titled(String newTitle) {
    return new BoardType(
        newTitle, switches, lowSwitches, buttons, reset, leds, rgbLeds, digitGroups, color);
  }

  public BoardType withColor(ColorDepth depth) {
    return new BoardType(
        title, switches, lowSwitches, buttons, reset, leds, rgbLeds, digitGroups, depth);
  }

  public BoardType withReset() {
    return new BoardType(
        title, switches, lowSwitches, buttons, true, leds, rgbLeds, digitGroups, color);
  }
}
