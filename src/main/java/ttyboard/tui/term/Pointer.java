package ttyboard.tui.term;

/** What the terminal's mouse did, and in which cell. Buttons are 0 left, 1 middle and 2 right. */
public record Pointer(Action action, int button, int x, int y) {
  public enum Action {
    DOWN,
    DRAG,
    UP,
    WHEEL_UP,
    WHEEL_DOWN
  }

  /** 1 for a turn of the wheel away from the user, -1 for one towards, and otherwise 0. */
  public int wheel() {
    return action == Action.WHEEL_UP ? 1 : action == Action.WHEEL_DOWN ? -1 : 0;
  }

  Pointer from(int left, int top) {
    return new Pointer(action, button, x - left, y - top);
  }
}
