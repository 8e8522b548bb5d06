package ttyboard.design;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ttyboard.format.font.Font;
import ttyboard.format.font.Fonts;
import ttyboard.format.picture.PixelFormat;
import ttyboard.format.picture.Size;
import ttyboard.signal.VideoMode;

/**
 * What the user asked of a built-in design. Null means that the option was not given.
 *
 * @param load the content of its ROM: a picture, pages, text or a program
 * @param size the size of the picture in a ROM file
 * @param pixel the format of that picture's words
 */
public record DesignOptions(
    List<Path> load,
    @Nullable VideoMode mode,
    @Nullable Font font,
    @Nullable Size size,
    @Nullable PixelFormat pixel) {
  public static final DesignOptions NONE = new DesignOptions(List.of(), null, null, null, null);

  public Font fontOrStandard() {
    return font == null ? Fonts.standard() : font;
  }

  public VideoMode modeOr(VideoMode usual) {
    return mode == null ? usual : mode;
  }
}
