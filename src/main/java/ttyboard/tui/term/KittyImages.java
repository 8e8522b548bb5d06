package ttyboard.tui.term;

import java.io.ByteArrayOutputStream;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;

/**
 * The kitty graphics protocol. Each changed rectangle is an image laid over the older ones, and an
 * image is deleted once none of it shows. That needs only the part of the protocol that every
 * terminal with it has.
 */
final class KittyImages implements ImageProtocol {
  static final String DELETE_ALL = "\033_Ga=d,d=A,q=2\033\\";

  /** The protocol's limit on one piece of an image, in characters. */
  private static final int CHUNK = 4096;

  private static final class Patch {
    final int id;
    final Rect cells;
    int showing;

    Patch(int id, Rect cells) {
      this.id = id;
      this.cells = cells;
      showing = cells.width() * cells.height();
    }

    boolean meets(List<Rect> areas) {
      return areas.stream().anyMatch(area -> !area.within(cells).empty());
    }
  }

  private final int width;

  /** The image that is on top in each cell. */
  private final @Nullable Patch[] top;

  private int nextId = 1;

  KittyImages(int width, int height) {
    this.width = width;
    top = new Patch[width * height];
  }

  /** Coarse, since the terminal must keep and draw up to one image for each. */
  @Override
  public Rect grain() {
    return new Rect(0, 0, 4, 2);
  }

  @Override
  public String encode(int[][] rows, Rect part, boolean onBlack) {
    String data = Base64.getEncoder().encodeToString(deflate(rows, part));
    StringBuilder out = new StringBuilder("\033_Ga=T,f=24,o=z,C=1,");
    out.append("s=").append(part.width()).append(",v=").append(part.height());
    out.append(",i=").append(nextId).append(",z=").append(nextId).append(',');
    for (int at = 0; at < data.length(); at += CHUNK) {
      int end = Math.min(data.length(), at + CHUNK);
      out.append(at == 0 ? "" : "\033_G").append(end < data.length() ? "q=2,m=1;" : "q=2,m=0;");
      out.append(data, at, end).append("\033\\");
    }
    return out.toString();
  }

  private static byte[] deflate(int[][] rows, Rect part) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    byte[] line = new byte[3 * part.width()];
    byte[] buffer = new byte[4096];
    Deflater deflater = new Deflater();
    for (int y = part.y(); y < part.bottom(); y++) {
      for (int x = 0; x < part.width(); x++) {
        int rgb = rows[y][part.x() + x];
        line[3 * x] = (byte) (rgb >> 16);
        line[3 * x + 1] = (byte) (rgb >> 8);
        line[3 * x + 2] = (byte) rgb;
      }
      deflater.setInput(line);
      while (!deflater.needsInput()) {
        packed.write(buffer, 0, deflater.deflate(buffer));
      }
    }
    deflater.finish();
    while (!deflater.finished()) {
      packed.write(buffer, 0, deflater.deflate(buffer));
    }
    deflater.end();
    return packed.toByteArray();
  }

  @Override
  public void placed(Rect cells, StringBuilder out) {
    Patch patch = new Patch(nextId++, cells);
    for (int y = cells.y(); y < cells.bottom(); y++) {
      for (int x = cells.x(); x < cells.right(); x++) {
        Patch under = top[y * width + x];
        top[y * width + x] = patch;
        if (under != null && --under.showing == 0) {
          delete(under, out);
        }
      }
    }
  }

  /** Older images lie under the one on top, so every one that reaches such a cell has to go. */
  @Override
  public void uncover(List<Rect> cells, StringBuilder out, Consumer<Rect> lost) {
    Map<Patch, Boolean> inTheWay = new HashMap<>();
    for (int i = 0; i < top.length; i++) {
      Patch patch = top[i];
      if (patch != null && inTheWay.computeIfAbsent(patch, each -> each.meets(cells))) {
        top[i] = null;
        lost.accept(new Rect(i % width, i / width, 1, 1));
        if (--patch.showing == 0) {
          delete(patch, out);
        }
      }
    }
  }

  private static void delete(Patch patch, StringBuilder out) {
    out.append("\033_Ga=d,d=I,q=2,i=").append(patch.id).append("\033\\");
  }
}
