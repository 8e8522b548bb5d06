package ttyboard.design.comic;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import ttyboard.design.DesignOptions;
import ttyboard.format.picture.Picture;
import ttyboard.format.picture.Pictures;
import ttyboard.format.picture.Size;

/** The pages, each read only when it is turned to, so that a long book opens at once. */
final class Book {
  static final Size PAGE = new Size(320, 240);

  private static final int BUNDLED_PAGES = 5;

  private final DesignOptions options;
  private final List<Path> files;

  Book(DesignOptions options) {
    this.options = options;
    files = Pictures.pages(options.load());
  }

  int pages() {
    return files.isEmpty() ? BUNDLED_PAGES : files.size();
  }

  /**
   * A page, counted from 1.
   *
   * @throws BadInputException if its file cannot be read
   */
  Picture page(int number) {
    if (files.isEmpty()) {
      return Pictures.bundled("comic/" + number + ".png");
    }
    return Pictures.load(files.get(number - 1), PAGE, options.size(), options.pixel()).fitted(PAGE);
  }

  /** What stands in for a page that cannot be read: a red cross on grey. */
  static Picture damagedPage() {
    int[] pixels = new int[PAGE.width() * PAGE.height()];
    Arrays.setAll(
        pixels,
        i -> {
          int dx = Math.abs(i % PAGE.width() - PAGE.width() / 2);
          int dy = Math.abs(i / PAGE.width() - PAGE.height() / 2);
          return Math.abs(dx - dy) < 14 && dx + dy < 130 ? 0xcc2222 : 0x333333;
        });
    return new Picture(PAGE.width(), PAGE.height(), pixels);
  }
}
