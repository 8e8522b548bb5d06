package ttyboard.script;

import java.nio.file.Path;
import ttyboard.board.Frame;
import ttyboard.format.picture.Picture;
import ttyboard.format.picture.Pictures;

/** Saves what the monitor shows. */
public final class Screenshots {
  private Screenshots() {}

  public static void write(Frame frame, Path file) {
    Pictures.writePng(new Picture(frame.width(), frame.height(), frame.pixels()), file);
  }
}
