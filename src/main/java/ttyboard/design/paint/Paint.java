package ttyboard.design.paint;

import java.util.Set;
import ttyboard.design.BuiltIn;
import ttyboard.logic.DigitScanner;
import ttyboard.logic.KeyboardDecoder;
import ttyboard.logic.Keystroke;
import ttyboard.logic.MouseDecoder;
import ttyboard.logic.VgaTiming;
import ttyboard.signal.Button;
import ttyboard.signal.Datasheet;
import ttyboard.signal.Design;
import ttyboard.signal.Peripheral;
import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;
import ttyboard.signal.VideoMode;

/**
 * A drawing board.
 *
 * <pre>
 * buttons ──► repeaters ─┐              switches 11..0, 15
 * keyboard ─► decoder ───┼─► pen x, y ─────────┴─► canvas RAM ─► cross ─► VGA
 * mouse ────► decoder ───┘
 * </pre>
 */
public final class Paint implements Design {
  private static final Datasheet DATASHEET =
      new Datasheet(
              "paint",
              "Draw on a 256x256 canvas with buttons, keys or the mouse",
              "Space puts the pen down, arrows move it, and Shift+arrow takes long steps.",
              """
           arrows        one step
           Shift+arrows  eight steps
           Space         pen down or up
           mouse         left button draws
           buttons       one step, or hold
           switch 15     pen down
           switch 11..0  red, green, blue

          The pen is under the black cross, on a 256x256 canvas of 12-bit pixels at 800x600@72. \
          The digits show its x and y in hex, and LED 15 is lit while it is down.

          The buttons are sampled once a frame, and repeat after 100 frames. Reset centres the \
          pen and keeps the canvas.""",
              Datasheet.Focus.KEYBOARD,
              Datasheet.View.FOLLOW)
          .using(
              Peripheral.MONITOR,
              Peripheral.KEYBOARD,
              Peripheral.DIGITS,
              Peripheral.LEDS,
              Peripheral.SWITCHES,
              Peripheral.BUTTONS);

  public static final BuiltIn BUILT_IN = new BuiltIn(DATASHEET, Set.of(), options -> new Paint());

  private static final VideoMode MODE = VideoMode.named("800x600@72").orElseThrow();
  private static final int PEN_SWITCH = 15;
  private static final int LONG_STEP = 8;

  private final DrawingRam canvas = new DrawingRam(MODE);
  private final Repeater up = new Repeater(Button.UP);
  private final Repeater down = new Repeater(Button.DOWN);
  private final Repeater left = new Repeater(Button.LEFT);
  private final Repeater right = new Repeater(Button.RIGHT);
  private boolean downByKey;
  private boolean downByMouse;

  @Override
  public Datasheet datasheet() {
    return DATASHEET;
  }

  @Override
  public void connect(Pins pins, Scheduler scheduler) {
    DigitScanner digits = new DigitScanner(pins, scheduler);
    VgaTiming timing = new VgaTiming(pins, scheduler, canvas);
    timing.onFrame(
        () -> {
          if (pins.resetN.high()) {
            sampleButtons(pins);
          }
          pins.leds.set((penDown(pins) ? 1 << PEN_SWITCH : 0) | color(pins));
          digits.showHex(canvas.penX() << 8 | canvas.penY(), 4);
        });
    timing.start(MODE);

    new KeyboardDecoder(pins, scheduler, stroke -> obey(stroke, pins));
    new MouseDecoder(
        pins,
        scheduler,
        report -> {
          downByMouse = report.left();
          move(report.dx(), report.dy(), pins);
        });
    pins.resetN.onFall(
        () -> {
          downByKey = false;
          canvas.centrePen();
        });
  }

  private void sampleButtons(Pins pins) {
    int buttons = pins.buttons.value();
    move(right.step(buttons) - left.step(buttons), down.step(buttons) - up.step(buttons), pins);
  }

  private void obey(Keystroke stroke, Pins pins) {
    int step = stroke.shift() ? LONG_STEP : 1;
    switch (stroke.key()) {
      case UP -> move(0, -step, pins);
      case DOWN -> move(0, step, pins);
      case LEFT -> move(-step, 0, pins);
      case RIGHT -> move(step, 0, pins);
      case SPACE -> downByKey ^= !stroke.repeat();
      default -> {}
    }
  }

  private void move(int dx, int dy, Pins pins) {
    if (penDown(pins)) {
      canvas.draw(dx, dy, color(pins));
    } else {
      canvas.movePen(dx, dy);
    }
  }

  private boolean penDown(Pins pins) {
    return pins.switches.bit(PEN_SWITCH) || downByKey || downByMouse;
  }

  private static int color(Pins pins) {
    return pins.switches.value() & 0xfff;
  }
}
