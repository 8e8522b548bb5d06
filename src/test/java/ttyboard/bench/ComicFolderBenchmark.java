package ttyboard.bench;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import ttyboard.testing.Cli;

/**
 * Opens a folder of 500 scanned pages and turns through all of them, beside a book of one such
 * page. Peak memory is Linux's {@code VmHWM}.
 */
public final class ComicFolderBenchmark {
  private static final int PAGES = 500;
  private static final int OPENINGS = 5;

  private record Run(double seconds, long peakMegabytes) {}

  private ComicFolderBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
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
      print("open 1 page, median of " + OPENINGS, median(first, open));
      print("open 500 pages, median of " + OPENINGS, median(folder, open));
      print("turn through 500 pages", run(folder, readAll));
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

  private static Run median(Path book, String script) throws IOException, InterruptedException {
    List<Run> runs = new ArrayList<>();
    for (int i = 0; i < OPENINGS; i++) {
      runs.add(run(book, script));
    }
    runs.sort(Comparator.comparingDouble(Run::seconds));
    return runs.get(OPENINGS / 2);
  }

  private static Run run(Path book, String script) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process =
        Cli.process("run", "comic", "--load", book, "--headless", "--script", "-")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (OutputStream in = process.getOutputStream()) {
      in.write(script.getBytes(StandardCharsets.UTF_8));
    }
    long peak = 0;
    while (!process.waitFor(10, TimeUnit.MILLISECONDS)) {
      peak = Math.max(peak, peakKilobytes(process));
    }
    if (process.exitValue() != 0) {
      throw new IllegalStateException("ttyboard ended with status " + process.exitValue());
    }
    return new Run((System.nanoTime() - start) / 1e9, peak / 1024);
  }

  private static long peakKilobytes(Process process) {
    try {
      return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException ended) {
      return 0;
    }
  }

  private static void print(String what, Run run) {
    System.out.printf(
        Locale.ROOT, "  %-30s %6.2f s %5d MB%n", what, run.seconds, run.peakMegabytes);
  }
}
