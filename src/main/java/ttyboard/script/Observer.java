package ttyboard.script;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ttyboard.board.Board;
import ttyboard.board.Diagnosis;
import ttyboard.board.Frame;
import ttyboard.board.Matrix;
import ttyboard.board.VideoStatus;
import ttyboard.format.font.FontCandidates;
import ttyboard.format.picture.Picture;
import ttyboard.format.picture.Pictures;
import ttyboard.signal.Time;

/**
 * A script's eyes: it reads the monitor, the lights and the serial port, and the design only
 * through its debug port.
 */
final class Observer {
  static final String NO_MODE = "none";

  /** Scripts read this many digits on any board. Those that it lacks are dark. */
  static final int FEWEST_DIGITS = 8;

  private final Desk desk;
  private final TextReader reader;
  private final SignalReader signals;
  private final FontMatcher matcher;
  private final SerialLog serial = new SerialLog();
  private @Nullable Frame textFrame;
  private List<String> text = List.of();
  private @Nullable Path pictureFile;
  private @Nullable Picture picture;

  Observer(Desk desk, FontCandidates fonts) {
    this.desk = desk;
    signals = new SignalReader(desk);
    reader = new TextReader(fonts.usual());
    matcher = new FontMatcher(fonts);
    desk.plug(board -> board.serial.onByte(serial::add));
  }

  Board board() {
    return desk.board();
  }

  SignalReader signals() {
    return signals;
  }

  SerialLog serial() {
    return serial;
  }

  @Nullable Frame frame() {
    return board().monitor.frame();
  }

  String noPicture() {
    String reason = Diagnosis.blankScreen(board());
    return reason.isEmpty() ? "no whole frame yet" : "no picture (" + reason + ")";
  }

  /** The rows of text on the screen, at their full width. */
  List<String> text() {
    Frame frame = frame();
    if (frame != textFrame) {
      textFrame = frame;
      if (frame != null) {
        reader.use(matcher.best(frame));
      }
      text = frame == null ? List.of() : reader.lines(frame);
    }
    return text;
  }

  /** A picture file. The last one is kept, since an expect looks many times. */
  Picture picture(Path file) {
    if (picture == null || !file.equals(pictureFile)) {
      picture = Pictures.read(file);
      pictureFile = file;
    }
    return picture;
  }

  void screenshot(Frame frame, Path file) {
    picture = null;
    Screenshots.write(frame, file);
  }

  String read(Command.Reading reading) {
    return switch (reading) {
      case TEXT ->
          text().stream().map(row -> row.stripTrailing() + "\n").collect(Collectors.joining());
      case SERIAL -> Quoted.transcript(serial.takeUnprinted());
      case DIGITS -> board().digits.text(Math.max(FEWEST_DIGITS, board().digits.count()));
      case LEDS -> String.format("0x%04x", board().leds.lit());
      case MODE ->
          board().monitor.status() instanceof VideoStatus.Locked locked
              ? locked.mode().name()
              : NO_MODE;
      case MATRIX ->
          IntStream.range(0, Matrix.SIZE)
              .mapToObj(this::matrixRow)
              .collect(Collectors.joining("\n"));
      case TIME -> Time.format(desk.now());
    };
  }

  private String matrixRow(int y) {
    String bits = Integer.toBinaryString(board().matrix.row(y) | 1 << Matrix.SIZE).substring(1);
    return bits.replace('1', '#').replace('0', '.');
  }
}
