package ttyboard.tui.pane;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import ttyboard.script.Input;
import ttyboard.signal.BoardType;
import ttyboard.tui.pane.ControlsLayout.Counts;
import ttyboard.tui.pane.ControlsLayout.Style;
import ttyboard.tui.picture.Colors;
import ttyboard.tui.term.Canvas;
import ttyboard.tui.term.Pointer;
import ttyboard.tui.term.Rect;

/** The face of the board: digits, LEDs above their switches, and buttons. All can be clicked. */
public final class ControlsPane {
  private static final int LED_DIM = 0x3a3a3a;
  private static final Map<String, Integer> LED_COLORS =
      Map.of("red", 0xff4030, "yellow", 0xffd75f, "blue", 0x5fafff);
  private static final int SLOT = 0x303030;

  private final Consumer<Input> inputs;
  private Counts laidOut = Counts.NONE;
  private Rect room = Rect.NONE;
  private @Nullable ControlsLayout layout;

  public ControlsPane(Consumer<Input> inputs) {
    this.inputs = inputs;
  }

  public void draw(Canvas whole, Snapshot.Panel panel, Counts counts, boolean focused) {
    if (!counts.equals(laidOut) || !whole.bounds().equals(room)) {
      laidOut = counts;
      room = whole.bounds();
      layout = layoutFor(counts, room);
    }
    if (layout == null) {
      return;
    }
    Rect size = layout.size();
    Canvas canvas = whole.part(room.centered(size.width(), size.height()));
    drawDigits(canvas.part(layout.digits()), panel.digits(), counts, layout.style());
    drawLights(canvas.part(layout.lights()), panel, counts, layout.style(), focused);
    drawButtons(canvas.part(layout.buttons()), counts.buttons(), panel.buttons());
    drawRgbLeds(canvas.part(layout.rgbLeds()), panel.rgbLeds(), counts.rgbLeds());
    Canvas reset = canvas.part(layout.reset());
    reset.text(
        0,
        0,
        ControlsLayout.RESET,
        panel.reset() ? Theme.GROUND : Theme.FAINT,
        panel.reset() ? Theme.BAD : Theme.GROUND);
    reset.onClick(() -> inputs.accept(new Input.Reset()));
  }

  /** Where not all fits the digits go, and after that the rest is cut off. */
  private static @Nullable ControlsLayout layoutFor(Counts counts, Rect room) {
    ControlsLayout layout = ControlsLayout.fit(counts, room.width(), room.height());
    for (int more = 0; layout == null && more < 20; more++) {
      layout =
          ControlsLayout.fit(
              counts.withoutDigits(), Math.max(20, room.width()), room.height() + more);
    }
    return layout;
  }

  private static void drawDigits(Canvas canvas, Glow glow, Counts counts, Style style) {
    int size = style.digitSize();
    int pitch = DigitArt.pitch(size);
    int lines = canvas.height() / size;
    for (int digit = 0; digit < counts.digits(); digit++) {
      int x = (style.digitsInLine() - 1 - digit % style.digitsInLine()) * pitch;
      int y = (lines - 1 - digit / style.digitsInLine()) * size;
      DigitArt.draw(canvas.part(x, y, pitch, size), glow, digit);
    }
  }

  private void drawLights(
      Canvas canvas, Snapshot.Panel panel, Counts counts, Style style, boolean focused) {
    int inLine = style.lightsInLine();
    int rows = counts.lightRows();
    for (int i = 0; i < counts.lights(); i++) {
      int x = style.column(inLine - 1 - i % inLine, inLine);
      int y = canvas.height() - rows - i / inLine * (rows + style.gap());
      Canvas column = canvas.part(x, y, style.pitch(), rows);
      int middle = style.pitch() == 2 ? 0 : 1;
      if (i < counts.leds()) {
        drawLed(column, middle, panel.leds().level(i), panel.board().leds().get(i).color());
      }
      boolean hasSwitch = i < counts.switches();
      boolean on = hasSwitch && (panel.switches() >> i & 1) != 0;
      if (hasSwitch) {
        Canvas lever = column.part(0, rows - 2, column.width(), 2);
        drawLever(lever, on, counts.ascii());
        Input flip = new Input.SetSwitch(i, !on);
        lever.onClick(() -> inputs.accept(flip));
      }
      // In focus, and where two digits do not fit, the number is the key that flips the switch.
      boolean key = hasSwitch && focused;
      String number = Integer.toString(i, key || middle == 0 ? Character.MAX_RADIX : 10);
      int ink = key ? Theme.ACCENT : on ? Theme.TEXT : Theme.FAINT;
      int rowStart = hasSwitch ? 0 : startOfRow(panel.board().leds(), i);
      if (rowStart > 0) {
        // As LEDG0 after LEDR17 on a DE2-115.
        String color = panel.board().leds().get(i).color();
        number =
            (middle == 0 ? "" : color.substring(0, 1))
                + Integer.toString(i - rowStart, Character.MAX_RADIX);
        ink = Colors.mix(Theme.GROUND, LED_COLORS.getOrDefault(color, Theme.GOOD), 0.6);
      }
      column.text(Math.max(0, middle + 1 - number.length()), rows - 1, number, ink, Theme.GROUND);
    }
  }

  /** The first of the LEDs of one colour that this one is among. */
  private static int startOfRow(List<BoardType.Led> leds, int led) {
    int start = led;
    while (start > 0 && leds.get(start - 1).color().equals(leds.get(led).color())) {
      start--;
    }
    return start;
  }

  private static void drawLed(Canvas column, int x, double level, String color) {
    int lit = LED_COLORS.getOrDefault(color, Theme.GOOD);
    if (level == 0) {
      column.put(x, 0, '○', Theme.FAINT, Theme.GROUND);
    } else {
      column.put(
          x, 0, '●', Colors.mix(LED_DIM, lit, level), Colors.mix(Theme.GROUND, halo(lit), level));
    }
  }

  /** The knob is up and bright when the switch is on. */
  private static void drawLever(Canvas lever, boolean on, boolean ascii) {
    for (int x = ascii && lever.width() > 2 ? 1 : 0; x < lever.width() - 1; x++) {
      if (ascii) {
        lever.put(x, 0, on ? '^' : '_', on ? Theme.BRIGHT : Theme.FAINT, Theme.GROUND);
        return;
      }
      lever.pixels(x, 0, on ? Theme.BRIGHT : SLOT, on ? SLOT : Theme.FAINT);
    }
  }

  /** A quarter of the colour's strong channels. */
  private static int halo(int color) {
    return (color & 0x808080) / 0x80 * 0x3c;
  }

  /** Numbered buttons in a row, and the others as a cross, or in one row where there is no more. */
  private void drawButtons(Canvas canvas, List<ButtonKeys.Cap> caps, int pressed) {
    for (ButtonKeys.Cap button : caps) {
      char face = button.face();
      Canvas cap;
      if (button.numbered()) {
        int x = canvas.text(0, 0, ControlsLayout.KEYS, Theme.FAINT, Theme.GROUND) + 1;
        cap =
            canvas.part(x + ControlsLayout.KEY_PITCH * (caps.size() - 1 - button.index()), 0, 2, 1);
        cap.text(
            1, 0, Integer.toString(button.index(), Character.MAX_RADIX), Theme.FAINT, Theme.GROUND);
      } else if (canvas.height() > 1) {
        int place = " ▲ ◄■► ▼".indexOf(face);
        cap = canvas.part(2 * (place % 3), place / 3, 2, 1);
      } else {
        cap = canvas.part(2 * "◄▲■▼►".indexOf(face), 0, 2, 1);
      }
      boolean down = (pressed >> button.index() & 1) != 0;
      cap.put(0, 0, face, down ? Theme.GROUND : Theme.TEXT, down ? Theme.CAPTION : Theme.GROUND);
      cap.onMouse(
          pointer -> {
            if (pointer.action() == Pointer.Action.DOWN || pointer.action() == Pointer.Action.UP) {
              inputs.accept(
                  new Input.SetButton(button.name(), pointer.action() == Pointer.Action.DOWN));
            }
          });
    }
  }

  private static void drawRgbLeds(Canvas canvas, Glow glow, int count) {
    int x = canvas.text(0, 0, ControlsLayout.RGB, Theme.FAINT, Theme.GROUND) + 1;
    for (int led = 0; led < count; led++) {
      int color = 0;
      for (int channel = 0; channel < 3; channel++) {
        color |= (int) (255 * glow.level(3 * led + channel)) << 8 * channel;
      }
      canvas.put(
          x + 2 * (count - 1 - led),
          0,
          color == 0 ? '○' : '●',
          color == 0 ? Theme.FAINT : color,
          Colors.mix(Theme.GROUND, color, color == 0 ? 0 : 0.15));
    }
  }
}
