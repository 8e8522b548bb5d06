package ttyboard.script;

import org.jspecify.annotations.Nullable;
import ttyboard.board.Board;
import ttyboard.board.Chord;
import ttyboard.board.Controls;
import ttyboard.board.InputDevice;
import ttyboard.board.Mouse;
import ttyboard.board.SerialFormat;
import ttyboard.format.BadInputException;
import ttyboard.signal.BoardType;
import ttyboard.signal.Button;
import ttyboard.signal.Connector;

/** One thing that a user or a script does at the desk. Nothing else changes the course of a run. */
public sealed interface Input {
  void apply(Desk desk);

  /** The script line that does the same. */
  String line();

  /** The device that is busy until this input has left the wire, if it takes any time. */
  default @Nullable InputDevice device(Board board) {
    return null;
  }

  /** If this input holds something down, the input that lets it go. */
  default @Nullable Input release() {
    return null;
  }

  /** The part of the board that it reaches the design through, if any. */
  default @Nullable Connector connector() {
    return null;
  }

  /** Throws if a board has no such part as this input works. */
  default void checkAgainst(BoardType board) {}

  private static void checkSwitch(BoardType board, int index) {
    if (index >= board.switches()) {
      throw new BadInputException(
          "the %s has no switch %d; it has %s"
              .formatted(
                  board.title(),
                  index,
                  board.switches() == 0 ? "none" : "0 to " + (board.switches() - 1)));
    }
  }

  private static String direction(boolean down) {
    return down ? "down " : "up ";
  }

  record Type(String text) implements Input {
    @Override
    public void apply(Desk desk) {
      desk.board().keyboard.type(text);
    }

    @Override
    public String line() {
      return "type " + Quoted.text(text);
    }

    @Override
    public InputDevice device(Board board) {
      return board.keyboard;
    }

    @Override
    public Connector connector() {
      return Connector.KEYBOARD;
    }
  }

  record TapKey(Chord chord) implements Input {
    @Override
    public void apply(Desk desk) {
      desk.board().keyboard.tap(chord);
    }

    @Override
    public String line() {
      return "key " + chord;
    }

    @Override
    public InputDevice device(Board board) {
      return board.keyboard;
    }

    @Override
    public Connector connector() {
      return Connector.KEYBOARD;
    }
  }

  record MoveKey(Chord chord, boolean down) implements Input {
    @Override
    public @Nullable Input release() {
      return down ? new MoveKey(chord, false) : null;
    }

    @Override
    public void apply(Desk desk) {
      desk.board().keyboard.move(chord, down);
    }

    @Override
    public String line() {
      return "key " + direction(down) + chord;
    }

    @Override
    public InputDevice device(Board board) {
      return board.keyboard;
    }

    @Override
    public Connector connector() {
      return Connector.KEYBOARD;
    }
  }

  record Send(byte[] bytes) implements Input {
    @Override
    public void apply(Desk desk) {
      desk.board().serial.send(bytes);
    }

    @Override
    public String line() {
      return "send " + Quoted.bytes(bytes);
    }

    @Override
    public InputDevice device(Board board) {
      return board.serial;
    }

    @Override
    public Connector connector() {
      return Connector.SERIAL_IN;
    }
  }

  /** Drops the text that has yet to be typed and the bytes that have yet to be sent. */
  record CancelPaste() implements Input {
    @Override
    public void apply(Desk desk) {
      desk.board().keyboard.cancelText();
      desk.board().serial.cancel();
    }

    @Override
    public String line() {
      return "cancel paste";
    }
  }

  /** Keeps the key that went down last from repeating. */
  record CancelRepeat() implements Input {
    @Override
    public void apply(Desk desk) {
      desk.board().keyboard.cancelRepeat();
    }

    @Override
    public String line() {
      return "cancel repeat";
    }
  }

  record MoveMouse(int x, int y) implements Input {
    @Override
    public void apply(Desk desk) {
      desk.board().mouse.move(x, y);
    }

    @Override
    public String line() {
      return "mouse move " + x + " " + y;
    }

    @Override
    public InputDevice device(Board board) {
      return board.mouse;
    }

    @Override
    public Connector connector() {
      return Connector.MOUSE;
    }
  }

  record SetMouseButton(Mouse.Button button, boolean down) implements Input {
    @Override
    public @Nullable Input release() {
      return down ? new SetMouseButton(button, false) : null;
    }

    @Override
    public void apply(Desk desk) {
      desk.board().mouse.set(button, down);
    }

    @Override
    public String line() {
      return "mouse " + direction(down) + Words.label(button);
    }

    @Override
    public InputDevice device(Board board) {
      return board.mouse;
    }

    @Override
    public Connector connector() {
      return Connector.MOUSE;
    }
  }

  record SetSwitch(int index, boolean on) implements Input {
    @Override
    public void apply(Desk desk) {
      desk.board().controls.setSwitch(index, on);
    }

    @Override
    public String line() {
      return "switch " + index + (on ? " on" : " off");
    }

    @Override
    public Connector connector() {
      return Connector.SWITCHES;
    }

    @Override
    public void checkAgainst(BoardType board) {
      checkSwitch(board, index);
    }
  }

  record SetSwitches(int positions) implements Input {
    @Override
    public void apply(Desk desk) {
      desk.board().controls.setSwitches(positions);
    }

    @Override
    public String line() {
      return String.format("switches 0x%04x", positions);
    }

    @Override
    public Connector connector() {
      return Connector.SWITCHES;
    }

    @Override
    public void checkAgainst(BoardType board) {
      checkSwitch(board, Integer.SIZE - 1 - Integer.numberOfLeadingZeros(positions));
    }
  }

  /** Plugs the keyboard or the mouse in again. */
  record Plug(boolean keyboard) implements Input {
    @Override
    public void apply(Desk desk) {
      if (keyboard) {
        desk.board().keyboard.plug();
      } else {
        desk.board().mouse.plug();
      }
    }

    @Override
    public String line() {
      return keyboard ? "plug keyboard" : "plug mouse";
    }

    @Override
    public InputDevice device(Board board) {
      return keyboard ? board.keyboard : board.mouse;
    }

    @Override
    public Connector connector() {
      return keyboard ? Connector.KEYBOARD : Connector.MOUSE;
    }
  }

  record SetSerial(SerialFormat format) implements Input {
    @Override
    public void apply(Desk desk) {
      desk.setSerial(format);
    }

    @Override
    public String line() {
      return "serial " + format.baud() + " " + format.frame();
    }
  }

  /** The button is named as in {@link BoardType#button}. */
  record SetButton(String button, boolean down) implements Input {
    public SetButton(Button button, boolean down) {
      this(button.label(), down);
    }

    @Override
    public Connector connector() {
      return Connector.BUTTONS;
    }

    @Override
    public void checkAgainst(BoardType board) {
      if (board.button(button) < 0) {
        throw new BadInputException(
            "the %s has no button %s; it has %s"
                .formatted(
                    board.title(),
                    button,
                    board.buttons().isEmpty() ? "none" : String.join(", ", board.buttonNames())));
      }
    }

    @Override
    public @Nullable Input release() {
      return down ? new SetButton(button, false) : null;
    }

    @Override
    public void apply(Desk desk) {
      int index = desk.datasheet().board().button(button);
      // A user's press may arrive just after the board has changed.
      if (index >= 0) {
        desk.board().controls.setButton(index, down);
      }
    }

    @Override
    public String line() {
      return "button " + direction(down) + button;
    }
  }

  record Reset() implements Input {
    @Override
    public void apply(Desk desk) {
      desk.board().controls.reset(Controls.PRESS);
    }

    @Override
    public String line() {
      return "reset";
    }

    @Override
    public InputDevice device(Board board) {
      return board.controls;
    }

    @Override
    public Connector connector() {
      return Connector.RESET;
    }
  }

  /** Turns the power off and on, with everything as it was when the run began. */
  record Restart() implements Input {
    @Override
    public void apply(Desk desk) {
      desk.restart();
    }

    @Override
    public String line() {
      return "restart";
    }
  }

  record LoadDesign(String name) implements Input {
    @Override
    public void apply(Desk desk) {
      desk.load(name);
    }

    @Override
    public String line() {
      return "design " + name;
    }
  }
}
