package ttyboard.tui;

import org.jspecify.annotations.Nullable;
import ttyboard.board.Frame;
import ttyboard.board.Mouse;
import ttyboard.script.Input;
import ttyboard.tui.term.Pointer;
import ttyboard.tui.term.Rect;

/**
 * Works the PS/2 mouse from clicks and drags on the picture. That mouse knows only distances, so
 * its pointer is taken to start in the middle of the screen and to move one pixel for each count.
 */
final class PictureMouse {
  private static final Mouse.Button[] BUTTONS = {
    Mouse.Button.LEFT, Mouse.Button.MIDDLE, Mouse.Button.RIGHT
  };

  private final Stage stage;
  private int starts;
  private Rect place = Rect.NONE;
  private Mouse.@Nullable Button held;

  PictureMouse(Stage stage) {
    this.stage = stage;
  }

  /** The picture must stand still meanwhile, or it would run away under the pointer. */
  boolean dragging() {
    return held != null;
  }

  void handle(Pointer pointer) {
    Frame frame = stage.snapshot.video().frame();
    Rect pixel = stage.viewer.pixelAt(pointer.x(), pointer.y());
    if (pointer.action() == Pointer.Action.DOWN && stage.homeFocus() == Focus.KEYBOARD) {
      stage.focusOn(Focus.KEYBOARD);
    }
    if (frame != null && pixel != null) {
      if (pointer.wheel() != 0) {
        stage.viewer.zoom(pointer.wheel(), pixel);
        return;
      }
      moveTo(frame, pixel);
    }
    if (pointer.action() == Pointer.Action.DOWN
        && held == null
        && pointer.button() < BUTTONS.length) {
      held = BUTTONS[pointer.button()];
      stage.session.give(new Input.SetMouseButton(held, true));
    } else if (pointer.action() == Pointer.Action.UP && held != null) {
      stage.session.give(new Input.SetMouseButton(held, false));
      held = null;
    }
  }

  private void moveTo(Frame frame, Rect pixel) {
    if (stage.snapshot.run().starts() != starts) {
      starts = stage.snapshot.run().starts();
      place = new Rect(frame.width() / 2, frame.height() / 2, 1, 1);
    }
    if (!pixel.equals(place)) {
      stage.session.give(new Input.MoveMouse(pixel.x() - place.x(), pixel.y() - place.y()));
      place = pixel;
    }
  }
}
