package ttyboard.logic;

/** What a {@link VgaTiming} scans out. */
@FunctionalInterface
public interface PixelSource {
  /** The {@code 0xRRGGBB} pixels of a visible line. The array is only lent until the next call. */
  int[] line(int y);
}
