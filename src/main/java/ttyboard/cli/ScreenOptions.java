package ttyboard.cli;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import ttyboard.design.BuiltIn;
import ttyboard.design.Catalog;
import ttyboard.format.BadInputException;
import ttyboard.format.font.FontCandidates;
import ttyboard.script.ScriptOutput;
import ttyboard.signal.Datasheet;
import ttyboard.tui.KeyMode;
import ttyboard.tui.Settings;
import ttyboard.tui.term.Glyphs;
import ttyboard.tui.term.Graphics;
import ttyboard.tui.term.Palette;

/** The options that override what the screen chooses by itself. */
final class ScreenOptions {
  @Option(
      names = "--view",
      paramLabel = "auto|fit|follow|text",
      description = "How to draw the picture (default: auto, by what the frame holds).")
  private String view = "auto";

  @Option(
      names = "--graphics",
      paramLabel = "auto|blocks|sixel|kitty",
      description = "Half blocks or real pixels (default: the best that the terminal has).")
  private String graphics = "auto";

  @Option(
      names = "--magnify",
      paramLabel = "X,Y",
      description = "Pin the magnifier on this pixel of the monitor.")
  private @Nullable String magnify;

  @Option(
      names = "--keys",
      paramLabel = "auto|tap|hold|latch",
      description = "How long a key stays down; with latch, until it is pressed again.")
  private String keys = "auto";

  @Option(
      names = "--colors",
      paramLabel = "true|256|16|none",
      description =
          "The terminal's colours (default: by its answer, TERM, COLORTERM and NO_COLOR).")
  private @Nullable String colors;

  @Option(names = "--ascii", description = "Draw without block and line characters.")
  private boolean ascii;

  @Option(
      names = "--fps",
      paramLabel = "N",
      description = "The most frames a second to draw (default: 60).")
  private int fps = 60;

  Settings settings(FontCandidates fonts, boolean demo) {
    return new Settings(
        terminal(System.getenv()),
        Usage.inRange("--fps", fps, 1, 240),
        Usage.choice("--view", view, Datasheet.View.values()),
        magnify == null ? null : spot(magnify),
        Usage.choice("--keys", keys, KeyMode.values()),
        fonts,
        Catalog.ALL.stream().map(BuiltIn::datasheet).toList(),
        demo);
  }

  private Settings.Terminal terminal(Map<String, String> environment) {
    Palette palette =
        colors == null
            ? Palette.from(environment)
            : Usage.choice("--colors", colors, Palette.values());
    Glyphs glyphs = ascii ? Glyphs.ASCII : Glyphs.from(environment);
    Graphics wanted = Usage.choice("--graphics", graphics, Graphics.values());
    boolean plain = palette == Palette.NONE || glyphs == Glyphs.ASCII;
    return new Settings.Terminal(
        environment.getOrDefault("TERM", ""),
        palette,
        colors == null,
        glyphs,
        wanted == Graphics.AUTO && plain ? Graphics.BLOCKS : wanted,
        "vscode".equals(environment.get("TERM_PROGRAM")));
  }

  private static ScriptOutput.Spot spot(String text) {
    if (!text.matches("\\d{1,5},\\d{1,5}")) {
      throw new BadInputException(
          "--magnify takes a pixel's column and row, as in 80,20; not '" + text + "'");
    }
    String[] numbers = text.split(",");
    return new ScriptOutput.Spot(Integer.parseInt(numbers[0]), Integer.parseInt(numbers[1]));
  }
}
