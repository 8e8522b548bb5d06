package ttyboard.tui.pane;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.googlecode.lanterna.input.KeyStroke;
import com.googlecode.lanterna.input.KeyType;
import java.util.List;
import java.util.function.Consumer;
import ttyboard.board.SerialFormat;
import ttyboard.script.Input;
import ttyboard.tui.term.Canvas;
import ttyboard.tui.term.Cells;

/** The terminal at the other end of the serial cable. It sends whole lines, or each key at once. */
public final class SerialPane {
  private static final List<String> LINE_ENDS = List.of("\r\n", "\r", "\n");

  private final Consumer<Input> inputs;
  private final Scrollback received = new Scrollback();
  private final LineEditor editor;
  private boolean keyAtATime;
  private volatile String lineEnd = LINE_ENDS.get(0);

  public SerialPane(Consumer<Input> inputs, Runnable changed) {
    this.inputs = inputs;
    editor = new LineEditor(line -> send(line + lineEnd), changed);
  }

  public Scrollback received() {
    return received;
  }

  public boolean keyAtATime() {
    return keyAtATime;
  }

  public void setKeyAtATime(boolean eachKey) {
    keyAtATime = eachKey;
  }

  public String lineEndName() {
    return lineEnd.replace("\r", "CR").replace("\n", "LF");
  }

  public void nextLineEnd() {
    lineEnd = LINE_ENDS.get((LINE_ENDS.indexOf(lineEnd) + 1) % LINE_ENDS.size());
  }

  public void key(KeyStroke key) {
    if (key.getKeyType() == KeyType.PageUp || key.getKeyType() == KeyType.PageDown) {
      received.scrollPages(key.getKeyType() == KeyType.PageUp ? 1 : -1);
      return;
    }
    received.toEnd();
    boolean interrupt = key.isCtrlDown() && Character.valueOf('c').equals(key.getCharacter());
    if (keyAtATime || interrupt) {
      sendKey(key);
    } else {
      editor.key(key);
    }
  }

  public void paste(String text) {
    received.toEnd();
    if (keyAtATime) {
      send(text.replace("\n", lineEnd));
    } else {
      editor.paste(text);
    }
  }

  /** How many characters of a paste are still in the pane. */
  public long backlog() {
    return editor.backlog();
  }

  public void cancelPaste() {
    editor.cancel();
  }

  /** Sends what a VT220 would for a key. */
  public void sendKey(KeyStroke key) {
    send(
        switch (key.getKeyType()) {
          case Character -> {
            char character = key.getCharacter();
            yield (key.isAltDown() ? "\033" : "")
                + (key.isCtrlDown() ? (char) (character & 0x1f) : character);
          }
          case Enter -> lineEnd;
          case Tab -> "\t";
          case Backspace -> "\177";
          case Escape -> "\033";
          case ArrowUp -> "\033[A";
          case ArrowDown -> "\033[B";
          case ArrowRight -> "\033[C";
          case ArrowLeft -> "\033[D";
          case Home -> "\033[H";
          case End -> "\033[F";
          case Insert -> "\033[2~";
          case Delete -> "\033[3~";
          case F1 -> "\033OP";
          case F2 -> "\033OQ";
          case F3 -> "\033OR";
          case F4 -> "\033OS";
          default -> "";
        });
  }

  private void send(String text) {
    if (!text.isEmpty()) {
      inputs.accept(new Input.Send(text.getBytes(UTF_8)));
    }
  }

  /** The device is the name of the pseudo-terminal that shares the cable, or "". */
  public void draw(Canvas canvas, Snapshot.Ports ports, String device, boolean focused) {
    int x = Theme.title(canvas, "Serial", focused);
    if (ports.framingErrors() > 0) {
      x =
          canvas.text(
              x, 0, " " + ports.framingErrors() + " framing errors", Theme.BAD, Theme.GROUND);
    } else if (ports.parityErrors() > 0) {
      x = canvas.text(x, 0, " " + ports.parityErrors() + " parity errors", Theme.BAD, Theme.GROUND);
    }
    String notes =
        (device.isEmpty() ? "" : " " + device)
            + (received.scrolledBack() > 0 ? " ↑" + received.scrolledBack() : "")
            + (ports.dropped() > 0 ? " " + ports.dropped() + " dropped" : "")
            + " "
            + ports.format().baud();
    String frame =
        ports.format().frame().equals(SerialFormat.DEFAULT.frame())
            ? " baud, "
            : " " + ports.format().frame() + ", ";
    String mode = keyAtATime ? "key mode " : "line mode ";
    boolean roomy = x + Cells.width(notes + frame + mode) <= canvas.width();
    canvas.text(x, 0, notes + (roomy ? frame : " ") + mode, Theme.FAINT, Theme.GROUND);
    boolean editing = focused && !keyAtATime;
    received.draw(
        canvas.part(0, 1, canvas.width(), canvas.height() - (editing ? 2 : 1)),
        focused && keyAtATime);
    if (received.written() == 0 && canvas.height() > 3) {
      canvas.centered(canvas.height() / 2, "nothing received", Theme.LINE, Theme.GROUND);
    }
    if (editing) {
      drawEditor(canvas.part(0, canvas.height() - 1, canvas.width(), 1));
    }
  }

  private void drawEditor(Canvas canvas) {
    LineEditor.Line line = editor.line();
    canvas.fill(Theme.BAR);
    int x = canvas.text(0, 0, line.prompt() + "› ", Theme.ACCENT, Theme.BAR);
    int[] text = (line.text().replace('\t', ' ') + " ").codePoints().toArray();
    int cursor = Math.min(line.cursor(), text.length - 1);
    int first = cursor;
    for (int room = canvas.width() - x - 2;
        first > 0 && room >= Cells.width(text[first - 1]);
        first--) {
      room -= Cells.width(text[first - 1]);
    }
    for (int i = first; i < text.length && x < canvas.width(); i++) {
      x =
          canvas.put(
              x,
              0,
              text[i],
              i == cursor ? Theme.GROUND : Theme.BRIGHT,
              i == cursor ? Theme.ACCENT : Theme.BAR);
    }
  }
}
