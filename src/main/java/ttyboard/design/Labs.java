package ttyboard.design;

import java.util.List;
import ttyboard.design.comic.Comic;
import ttyboard.design.console.Console;
import ttyboard.design.hanzi.Hanzi;
import ttyboard.design.paint.Paint;
import ttyboard.design.pong.Pong;
import ttyboard.design.shell.Shell;

/** The designs that are wired from logic blocks alone, in the order in which they are listed. */
public final class Labs {
  public static final List<BuiltIn> ALL =
      List.of(
          Shell.BUILT_IN,
          Console.BUILT_IN,
          Ps2Leds.BUILT_IN,
          UartLeds.BUILT_IN,
          Loopback.BUILT_IN,
          SolidColor.BUILT_IN,
          ColorBars.BUILT_IN,
          StillPicture.BUILT_IN,
          Comic.BUILT_IN,
          Paint.BUILT_IN,
          Hanzi.BUILT_IN,
          Pong.BUILT_IN);

  private Labs() {}
}
