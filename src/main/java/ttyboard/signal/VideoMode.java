package ttyboard.signal;

import java.util.List;
import java.util.Optional;

/** A VGA timing. The figures are VESA DMT's, with the borders folded into the porches. */
public record VideoMode(int refresh, long pixelHertz, Axis horizontal, Axis vertical) {
  /** One direction of the scan, in pixels or in lines. */
  public record Axis(int active, int frontPorch, int sync, int backPorch, boolean positive) {
    public int total() {
      return active + frontPorch + sync + backPorch;
    }

    /** From the start of the sync pulse to the first visible pixel or line. */
    public int lead() {
      return sync + backPorch;
    }
  }

  public static final List<VideoMode> ALL =
      List.of(
          new VideoMode(
              60, 25_175_000, new Axis(640, 16, 96, 48, false), new Axis(480, 10, 2, 33, false)),
          new VideoMode(
              75, 31_500_000, new Axis(640, 16, 64, 120, false), new Axis(480, 1, 3, 16, false)),
          new VideoMode(
              60, 40_000_000, new Axis(800, 40, 128, 88, true), new Axis(600, 1, 4, 23, true)),
          new VideoMode(
              72, 50_000_000, new Axis(800, 56, 120, 64, true), new Axis(600, 37, 6, 23, true)),
          new VideoMode(
              60, 65_000_000, new Axis(1024, 24, 136, 160, false), new Axis(768, 3, 6, 29, false)),
          new VideoMode(
              60, 74_250_000, new Axis(1280, 110, 40, 220, true), new Axis(720, 5, 5, 20, true)),
          new VideoMode(
              60, 108_000_000, new Axis(1280, 48, 112, 248, true), new Axis(1024, 1, 3, 38, true)),
          new VideoMode(
              60, 148_500_000, new Axis(1920, 88, 44, 148, true), new Axis(1080, 4, 5, 36, true)));

  /** The mode that nearly every lab uses, 640x480@60. */
  public static final VideoMode VGA = ALL.get(0);

  public static Optional<VideoMode> named(String name) {
    return ALL.stream().filter(mode -> mode.name().equals(name)).findFirst();
  }

  public static List<String> names() {
    return ALL.stream().map(VideoMode::name).toList();
  }

  public String name() {
    return width() + "x" + height() + "@" + refresh;
  }

  public int width() {
    return horizontal.active;
  }

  public int height() {
    return vertical.active;
  }

  public double lineHertz() {
    return (double) pixelHertz / horizontal.total();
  }

  public double frameHertz() {
    return lineHertz() / vertical.total();
  }
}
