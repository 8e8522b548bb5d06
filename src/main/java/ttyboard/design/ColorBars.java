package ttyboard.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import ttyboard.logic.VgaTiming;
import ttyboard.signal.ColorPins;
import ttyboard.signal.Datasheet;
import ttyboard.signal.Design;
import ttyboard.signal.Peripheral;
import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;
import ttyboard.signal.VideoMode;

/**
 * A test pattern in every mode.
 *
 * <pre>
 * switches 2..0 ─► mode table ─► timing ─► x ─► bar colour ─► VGA
 * </pre>
 */
final class ColorBars implements Design {
  private static final Datasheet DATASHEET =
      new Datasheet(
              "bars",
              "Ten colour bars, in any video mode",
              "Keys 0, 1 and 2 flip the switches that pick the video mode.",
              """
          Switches 2..0 pick the mode:

           000  640x480@60
           001  640x480@75
           010  800x600@60
           011  800x600@72
           100  1024x768@60
           101  1280x720@60
           110  1280x1024@60
           111  1920x1080@60

          The monitor is told nothing: it finds the mode from the sync pulses.

          The ten RGB565 bars are red, orange, yellow, green, cyan, blue, purple, black, white \
          and grey. --mode sets the switches at power-on, or puts any other mode at 000.""",
              Datasheet.Focus.CONTROLS,
              Datasheet.View.FIT)
          .using(Peripheral.MONITOR, Peripheral.SWITCHES);

  static final BuiltIn BUILT_IN =
      new BuiltIn(DATASHEET, Set.of(BuiltIn.Option.MODE), ColorBars::new);

  private static final int[] COLORS = {
    0xf800, 0xfc00, 0xffe0, 0x07e0, 0x07ff, 0x001f, 0xf81f, 0x0000, 0xffff, 0xd69a
  };

  private final Datasheet datasheet;
  private final List<VideoMode> modes = new ArrayList<>(VideoMode.COMMON);
  private int[] line = {};
  private int selected = -1;

  private ColorBars(DesignOptions options) {
    VideoMode mode = options.modeOr(VideoMode.VGA);
    if (!modes.contains(mode)) {
      modes.set(0, mode);
    }
    datasheet = DATASHEET.withSwitches(modes.indexOf(mode));
  }

  @Override
  public Datasheet datasheet() {
    return datasheet;
  }

  @Override
  public void connect(Pins pins, Scheduler scheduler) {
    VgaTiming timing = new VgaTiming(pins, scheduler, y -> line);
    select(pins.switches.value(), timing);
    pins.switches.onChange(() -> select(pins.switches.value(), timing));
  }

  private void select(int switches, VgaTiming timing) {
    if ((switches & 7) == selected) {
      return;
    }
    selected = switches & 7;
    VideoMode mode = modes.get(selected);
    line = new int[mode.width()];
    Arrays.setAll(line, x -> ColorPins.rgb565(COLORS[x * COLORS.length / mode.width()]));
    timing.start(mode);
  }
}
