package ttyboard.cli;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import ttyboard.design.BuiltIn;
import ttyboard.design.Catalog;
import ttyboard.format.Font;
import ttyboard.signal.Datasheet;
import ttyboard.tui.Settings;
import ttyboard.tui.term.Glyphs;
import ttyboard.tui.term.Palette;

/** The options that override what the screen chooses by itself. */
final class ScreenOptions {
  @Option(
      names = "--view",
      paramLabel = "fit|follow|text",
      description = "How to draw the picture (default: as the design asks).")
  private @Nullable String view;

  @Option(
      names = "--colors",
      paramLabel = "true|256|16|none",
      description = "The terminal's colours (default: by TERM, COLORTERM and NO_COLOR).")
  private @Nullable String colors;

  @Option(names = "--ascii", description = "Draw without block and line characters.")
  private boolean ascii;

  @Option(
      names = "--fps",
      paramLabel = "N",
      description = "The most frames a second to draw (default: 60).")
  private int fps = 60;

  Settings settings(Font font, boolean demo) {
    Map<String, String> environment = System.getenv();
    return new Settings(
        colors == null
            ? Palette.from(environment)
            : Usage.choice("--colors", colors, Palette.values()),
        ascii ? Glyphs.ASCII : Glyphs.from(environment),
        Usage.inRange("--fps", fps, 1, 240),
        view == null ? null : Usage.choice("--view", view, Datasheet.View.values()),
        font,
        Catalog.ALL.stream().map(BuiltIn::datasheet).toList(),
        demo);
  }
}
