package ttyboard.tui.pane;

import java.util.function.Consumer;
import ttyboard.board.Digits;
import ttyboard.script.Input;
import ttyboard.signal.Button;
import ttyboard.tui.picture.Colors;
import ttyboard.tui.term.Canvas;
import ttyboard.tui.term.Pointer;

/** The face of the board: digits, LEDs above their switches, and buttons. All can be clicked. */
public final class ControlsPane {
  private static final int BUTTONS_WIDTH = 6;
  private static final int LED_OFF = 0x3a3a3a;
  private static final int HALO = 0x003c00;

  private final Consumer<Input> hands;
  private final boolean ascii;

  public ControlsPane(Consumer<Input> hands, boolean ascii) {
    this.ascii = ascii;
    this.hands = hands;
  }

  /** The columns that it takes with digits of a size: 3, 5 or 7. */
  public static int width(int size) {
    return Digits.COUNT * DigitArt.pitch(size) + 1 + BUTTONS_WIDTH;
  }

  /** The rows that it is most comfortable in. It makes do with two more than the digits' size. */
  public static int height(int size) {
    return size + 5;
  }

  public void draw(Canvas whole, Snapshot.Panel panel, boolean focused) {
    int size = ascii ? 3 : 7;
    while (size > 3 && (width(size) > whole.width() || size + 2 > whole.height())) {
      size -= 2;
    }
    Canvas canvas = whole.part(whole.bounds().centered(width(size), height(size) - 1));
    int span = Digits.COUNT * DigitArt.pitch(size);
    int lights = size + (canvas.height() > size + 3 ? 1 : 0);
    boolean labelRow = canvas.height() > lights + 2;
    if (ascii) {
      DigitArt.drawAscii(canvas, panel.digits(), Digits.COUNT);
    } else {
      DigitArt.draw(canvas, panel.digits(), Digits.COUNT, size);
    }
    int pitch = span / 16;
    for (int i = 0; i < 16; i++) {
      int x = (span - 16 * pitch) / 2 + (15 - i) * pitch;
      Canvas column = canvas.part(x, lights, pitch, 3);
      drawLed(column, panel.leds().level(i));
      drawSwitch(column, i, (panel.switches() >> i & 1) != 0, labelRow, focused);
    }
    Canvas side = canvas.part(span + 2, 0, BUTTONS_WIDTH - 1, canvas.height());
    drawButtons(side.part(0, (size - 3) / 2, side.width(), 3), panel.buttons());
    drawRgbLed(side, 1, lights, panel.rgbLeds(), 3);
    drawRgbLed(side, 3, lights, panel.rgbLeds(), 0);
    Canvas reset = side.part(0, lights + 1, side.width(), 1);
    reset.text(
        0,
        0,
        "reset",
        panel.reset() ? Theme.GROUND : Theme.FAINT,
        panel.reset() ? Theme.BAD : Theme.GROUND);
    reset.onClick(() -> hands.accept(new Input.Reset()));
  }

  private static void drawLed(Canvas column, double level) {
    if (level == 0) {
      column.put(1, 0, '·', Theme.LINE, Theme.GROUND);
    } else {
      column.put(
          1, 0, '●', Colors.mix(LED_OFF, Theme.GOOD, level), Colors.mix(Theme.GROUND, HALO, level));
    }
  }

  /**
   * The label is the key that flips the switch. With no row of its own it is the face, in focus.
   */
  private void drawSwitch(Canvas column, int index, boolean on, boolean labelRow, boolean focused) {
    char label = Character.forDigit(index, 16);
    if (ascii || (focused && !labelRow)) {
      column.put(1, 1, label, on ? Theme.GROUND : Theme.ACCENT, on ? Theme.BRIGHT : Theme.BAR);
    } else {
      column.pixels(1, 1, on ? Theme.BRIGHT : Theme.BAR, on ? Theme.BAR : Theme.FAINT);
      column.put(1, 2, label, focused ? Theme.ACCENT : Theme.FAINT, Theme.GROUND);
    }
    column
        .part(0, 1, column.width(), 2)
        .onClick(() -> hands.accept(new Input.SetSwitch(index, !on)));
  }

  private void drawButtons(Canvas canvas, int pressed) {
    for (Button button : Button.values()) {
      int x = button == Button.LEFT ? 0 : button == Button.RIGHT ? 4 : 2;
      int y = button == Button.UP ? 0 : button == Button.DOWN ? 2 : 1;
      boolean down = (pressed & button.mask()) != 0;
      char face = "■▲◄►▼".charAt(button.ordinal());
      canvas.put(x, y, face, down ? Theme.GROUND : Theme.TEXT, down ? Theme.CAPTION : Theme.GROUND);
      canvas
          .part(x, y, 2, 1)
          .onMouse(
              pointer -> {
                if (pointer.action() == Pointer.Action.DOWN
                    || pointer.action() == Pointer.Action.UP) {
                  hands.accept(
                      new Input.SetButton(button, pointer.action() == Pointer.Action.DOWN));
                }
              });
    }
  }

  private static void drawRgbLed(Canvas canvas, int x, int y, Glow glow, int firstPin) {
    int color = 0;
    for (int channel = 0; channel < 3; channel++) {
      color |= (int) (255 * glow.level(firstPin + channel)) << 8 * channel;
    }
    canvas.put(
        x,
        y,
        color == 0 ? '○' : '●',
        color == 0 ? Theme.LINE : color,
        Colors.mix(Theme.GROUND, color, 0.15));
  }
}
