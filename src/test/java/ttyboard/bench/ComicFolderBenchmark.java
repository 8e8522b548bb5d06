package ttyboard.bench;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/**
 * Opens a folder of 500 scanned pages and turns through all of them, beside a book of one such
 * page.
 */
public final class ComicFolderBenchmark {
  private static final int PAGES = 500;
  private static final int OPENINGS = 5;

  private ComicFolderBenchmark() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("comic");
    try {
      Path first = folder.resolve("1.jpg");
      ImageIO.write(scan(), "jpg", first.toFile());
      for (int page = 2; page <= PAGES; page++) {
        Files.copy(first, folder.resolve(page + ".jpg"));
      }
      String open = "expect mode 640x480@60\n";
      String readAll = "press right\n".repeat(PAGES - 1) + "expect digits \"PAgE0500\"\n";
      System.out.println("comic, JPEG pages of 1200x1800, headless");
      print("open 1 page, median of " + OPENINGS, OPENINGS, first, open);
      print("open 500 pages, median of " + OPENINGS, OPENINGS, folder, open);
      print("turn through 500 pages", 1, folder, readAll);
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  private static BufferedImage scan() {
    BufferedImage image = new BufferedImage(1200, 1800, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = image.createGraphics();
    Random random = new Random(PAGES);
    for (int i = 0; i < 3000; i++) {
      pen.setColor(new Color(random.nextInt(1 << 24)));
      pen.fillOval(random.nextInt(1200) - 40, random.nextInt(1800) - 40, 80, 80);
    }
    return image;
  }

  private static void print(String what, int runs, Path book, String script) {
    String[] command = {
      "./ttyboard", "run", "comic", "--load", book.toString(), "--headless", "--script", "-"
    };
    System.out.printf("  %-30s %s%n", what, Run.median(runs, script, command));
  }
}
