package ttyboard.format.picture;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ttyboard.format.BadInputException;

/** A width and a height in pixels. */
public record Size(int width, int height) {
  /** From {@code 320x240}. */
  public static Size parse(String text) {
    Matcher sides = Pattern.compile("(\\d{1,5}) *[xX*×] *(\\d{1,5})").matcher(text.strip());
    if (sides.matches()) {
      Size size = new Size(Integer.parseInt(sides.group(1)), Integer.parseInt(sides.group(2)));
      if (size.area() > Picture.MAX_PIXELS) {
        throw new BadInputException(
            size + " is more than the limit of " + Picture.MAX_PIXELS + " pixels");
      }
      if (size.area() > 0) {
        return size;
      }
    }
    throw new BadInputException("'" + text + "' is not a size; write it as 320x240");
  }

  public long area() {
    return (long) width * height;
  }

  /** The largest size of this shape inside the box. */
  public Size scaledToFit(Size box) {
    double scale = Math.min((double) box.width / width, (double) box.height / height);
    return new Size(
        (int) Math.max(1, Math.round(width * scale)),
        (int) Math.max(1, Math.round(height * scale)));
  }

  /** Like {@link #scaledToFit}, but never larger than this size. */
  public Size shrunkToFit(Size box) {
    return width <= box.width && height <= box.height ? this : scaledToFit(box);
  }

  @Override
  public String toString() {
    return width + "x" + height;
  }
}
