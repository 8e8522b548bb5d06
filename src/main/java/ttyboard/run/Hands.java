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
final class Hands {
  private static final class Finger {
    final Deque<Input> edges = new ArrayDeque<>();
    long free;
  }

  private final Desk desk;
  private final Map<String, Finger> fingers = new TreeMap<>();

  Hands(Desk desk) {
    this.desk = desk;
  }

  void give(Input input) {
    if (input instanceof Input.SetButton edge) {
      fingers.computeIfAbsent(edge.button(), name -> new Finger()).edges.add(edge);
    } else {
      desk.apply(input);
    }
  }

  /** Makes the edges that are due, and gives the time of the next. */
  long move() {
    long next = Time.NEVER;
    for (Finger finger : fingers.values()) {
      if (!finger.edges.isEmpty() && desk.now() >= finger.free) {
        desk.apply(finger.edges.remove());
        finger.free = desk.now() + Controls.PRESS;
      }
      if (!finger.edges.isEmpty()) {
        next = Math.min(next, finger.free);
      }
    }
    return next;
  }
}
