package ttyboard.design;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import ttyboard.format.BadInputException;
import ttyboard.format.picture.Picture;
import ttyboard.format.picture.Pictures;
import ttyboard.format.picture.PixelFormat;
import ttyboard.format.picture.Size;
import ttyboard.logic.PictureRom;
import ttyboard.logic.VgaTiming;
import ttyboard.signal.Datasheet;
import ttyboard.signal.Design;
import ttyboard.signal.Peripheral;
import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;
import ttyboard.signal.VideoMode;

/**
 * A picture from ROM.
 *
 * <pre>
 * timing ─► x, y ─► address ─► RGB565 ROM ─► VGA
 * </pre>
 */
final class StillPicture implements Design {
  private static final Datasheet DATASHEET =
      new Datasheet(
              "picture",
              "A picture from ROM, centred on the screen",
              "Show one of your own with: ttyboard run picture --load photo.jpg",
              """
          A ROM of RGB565 words is scanned out in the middle of the screen.

           --load FILE  a picture or ROM
           --mode MODE  another video mode
           --size WxH   of a ROM's picture
           --pixel FMT  of a ROM's words

          It reads PNG, JPEG, BMP, GIF, COE, MEM and MIF. A picture that is larger than the \
          screen is shrunk to fit.

          The design has no controls, but the menu zooms and pans.""",
              Datasheet.Focus.CONTROLS,
              Datasheet.View.FIT)
          .using(Peripheral.MONITOR);

  static final BuiltIn BUILT_IN =
      new BuiltIn(
          DATASHEET,
          Set.of(BuiltIn.Option.LOAD, BuiltIn.Option.MODE, BuiltIn.Option.PICTURE),
          StillPicture::new);

  private final VideoMode mode;
  private final PictureRom rom;

  private StillPicture(DesignOptions options) {
    mode = options.modeOr(VideoMode.VGA);
    rom = new PictureRom(load(options, mode), PixelFormat.RGB565, 1, mode);
  }

  private static Picture load(DesignOptions options, VideoMode mode) {
    List<Path> files = Pictures.pages(options.load());
    if (files.isEmpty()) {
      return Pictures.bundled("picture.png");
    }
    if (files.size() > 1) {
      throw new BadInputException(
          "picture shows one file, but --load gave " + files.size() + "; comic shows several");
    }
    Size screen = new Size(mode.width(), mode.height());
    return Pictures.load(files.get(0), screen, options.size(), options.pixel());
  }

  @Override
  public Datasheet datasheet() {
    return DATASHEET;
  }

  @Override
  public void connect(Pins pins, Scheduler scheduler) {
    new VgaTiming(pins, scheduler, rom).start(mode);
  }
}
