package ttyboard.design.paint;

import ttyboard.signal.Button;

/** A button that is sampled once a frame: one step on the press, then one a frame after a while. */
final class Repeater {
  private static final int DELAY_FRAMES = 100;

  private final Button button;
  private int framesHeld;

  Repeater(Button button) {
    this.button = button;
  }

  /** Takes this frame's sample of the buttons, and gives 1 for a step or else 0. */
  int step(int buttons) {
    if ((buttons & button.mask()) == 0) {
      framesHeld = 0;
      return 0;
    }
    boolean step = framesHeld == 0 || framesHeld == DELAY_FRAMES;
    framesHeld = Math.min(framesHeld + 1, DELAY_FRAMES);
    return step ? 1 : 0;
  }
}
