package ttyboard.run;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;
import ttyboard.board.Controls;
import ttyboard.script.Desk;
import ttyboard.script.Input;
import ttyboard.signal.Time;

/**
 * Passes a user's input to the desk, but spreads out the edges of each button in board time. A tap
 * then gets through a debouncer however slowly the design runs.
 */
final class ButtonSpacer {
  private static final class Edges {
    final Deque<Input> waiting = new ArrayDeque<>();
    long free;
  }

  private final Desk desk;
  private final Map<String, Edges> buttons = new TreeMap<>();

  ButtonSpacer(Desk desk) {
    this.desk = desk;
  }

  void give(Input input) {
    if (input instanceof Input.SetButton edge) {
      buttons.computeIfAbsent(edge.button(), name -> new Edges()).waiting.add(edge);
    } else {
      desk.apply(input);
    }
  }

  /** Makes the edges that are due, and gives the time of the next. */
  long move() {
    long next = Time.NEVER;
    for (Edges button : buttons.values()) {
      if (!button.waiting.isEmpty() && desk.now() >= button.free) {
        desk.apply(button.waiting.remove());
        button.free = desk.now() + Controls.PRESS;
      }
      if (!button.waiting.isEmpty()) {
        next = Math.min(next, button.free);
      }
    }
    return next;
  }
}
