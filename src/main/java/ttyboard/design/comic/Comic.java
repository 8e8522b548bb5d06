package ttyboard.design.comic;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import ttyboard.design.BuiltIn;
import ttyboard.design.DesignOptions;
import ttyboard.format.BadInputException;
import ttyboard.format.picture.Picture;
import ttyboard.format.picture.PixelFormat;
import ttyboard.logic.Debouncer;
import ttyboard.logic.DigitScanner;
import ttyboard.logic.PictureRom;
import ttyboard.logic.VgaTiming;
import ttyboard.signal.Button;
import ttyboard.signal.Datasheet;
import ttyboard.signal.DebugPort;
import ttyboard.signal.Design;
import ttyboard.signal.Peripheral;
import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;
import ttyboard.signal.VideoMode;

/**
 * A comic reader.
 *
 * <pre>
 * left, right ─► debouncers ─► page counter ─┬─► page ROM, doubled ─► VGA
 * switch 0 ─► power                          └─► digits
 * </pre>
 */
public final class Comic implements Design {
  private static final Datasheet DATASHEET =
      new Datasheet(
              "comic",
              "A comic reader with pages in ROM",
              "The Right and Left arrows turn the pages. Key 0 is the power switch.",
              """
               right button  next page
               left button   page before
               switch 0      power
               reset         first page

              Each page is a 320x240 ROM of 12-bit words, shown doubled at 640x480@60.

              --load takes your own pages: pictures, COE files or a folder of them. For COE files \
              that have red in the low nibble, add --pixel bgr444.""",
              Datasheet.Focus.CONTROLS,
              Datasheet.View.FIT)
          .using(Peripheral.MONITOR, Peripheral.DIGITS, Peripheral.SWITCHES, Peripheral.BUTTONS)
          .withSwitches(1);

  public static final BuiltIn BUILT_IN =
      new BuiltIn(DATASHEET, Set.of(BuiltIn.Option.LOAD, BuiltIn.Option.PICTURE), Comic::new);

  private static final int DIGITS_PER_SECOND = 625;

  private final Book book;
  private int page = 1;
  private PictureRom rom;

  /** Taken from {@link #rom} at the top of each frame, so that a turn does not tear the picture. */
  private PictureRom scanned;

  private Comic(DesignOptions options) {
    book = new Book(options);
    rom = romOf(book.page(page));
    scanned = rom;
  }

  @Override
  public Datasheet datasheet() {
    return DATASHEET;
  }

  @Override
  public void connect(Pins pins, Scheduler scheduler) {
    VgaTiming timing = new VgaTiming(pins, scheduler, this::line);
    DigitScanner digits = new DigitScanner(pins, scheduler, DIGITS_PER_SECOND);
    Runnable show =
        () -> {
          boolean power = pins.switches.bit(0);
          digits.show(power ? String.format(Locale.ROOT, "PAgE%04d", page % 10_000) : "");
          if (!power) {
            timing.stop();
          } else if (!timing.running()) {
            timing.start(VideoMode.VGA);
          }
        };
    show.run();
    pins.switches.onChange(show);

    for (Button button : List.of(Button.LEFT, Button.RIGHT)) {
      new Debouncer(pins.buttons, button.ordinal(), scheduler)
          .output()
          .onRise(
              () -> {
                if (timing.running() && pins.resetN.high()) {
                  turnTo(button == Button.LEFT ? page - 1 : page + 1, pins.debug);
                  show.run();
                }
              });
    }
    pins.resetN.onFall(() -> turnTo(1, pins.debug));
    pins.resetN.onFall(show);
  }

  private int[] line(int y) {
    if (y == 0) {
      scanned = rom;
    }
    return scanned.line(y);
  }

  private void turnTo(int number, DebugPort debug) {
    if (number == page || number < 1 || number > book.pages()) {
      return;
    }
    page = number;
    try {
      rom = romOf(book.page(page));
      debug.trouble("");
    } catch (BadInputException damage) {
      rom = romOf(Book.damagedPage());
      String report = "page " + page + ": " + damage.getMessage();
      debug.log(report);
      debug.trouble(report);
    }
  }

  private static PictureRom romOf(Picture picture) {
    return new PictureRom(picture, PixelFormat.RGB444, 2, VideoMode.VGA);
  }
}
