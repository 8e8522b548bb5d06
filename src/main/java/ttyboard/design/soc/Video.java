package ttyboard.design.soc;

import ttyboard.logic.AnsiTerminal;
import ttyboard.logic.PixelSource;
import ttyboard.logic.TextScanout;
import ttyboard.logic.VgaTiming;
import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;
import ttyboard.signal.VideoMode;
import ttyboard.signal.Wire;

/** Scans the text screen or the frame buffer out at 640x480@60, and prints on the first. */
final class Video implements WordDevice {
  private static final int MODE = 0;
  private static final int PRINT = 4;
  private static final int CURSOR = 8;
  private static final int FRAMES = 0xc;

  private static final int OFF = 0;
  private static final int TEXT = 1;

  private final AnsiTerminal terminal;
  private final VgaTiming timing;

  /** The last register: set after each frame's last line, and cleared by a 1. */
  private final Wire frameEnded;

  private int mode;
  private int frames;

  Video(Pins pins, Scheduler scheduler, TextScanout text, PixelSource graphics, Wire interrupt) {
    frameEnded = interrupt;
    terminal = new AnsiTerminal(text);
    timing = new VgaTiming(pins, scheduler, y -> mode == TEXT ? text.line(y) : graphics.line(y));
    timing.onFrame(
        () -> {
          frames++;
          frameEnded.set(true);
        });
  }

  @Override
  public void reset() {
    setMode(OFF);
    terminal.reset();
    frames = 0;
    frameEnded.set(false);
  }

  @Override
  public int read(int register) {
    return switch (register) {
      case MODE -> mode;
      case PRINT -> 0;
      case CURSOR -> terminal.typewriter().row() << 8 | terminal.typewriter().column();
      case FRAMES -> frames;
      default -> frameEnded.value();
    };
  }

  @Override
  public boolean steady(int offset) {
    return true;
  }

  @Override
  public void write(int register, int value, int mask) {
    int word = WordDevice.merge(read(register), value, mask);
    switch (register) {
      case MODE -> setMode(word & 3);
      case PRINT -> terminal.accept(word & 0xff);
      case CURSOR -> terminal.typewriter().moveTo(word & 0xff, word >> 8 & 0xff);
      case FRAMES -> {}
      default -> frameEnded.set(frameEnded.high() && (value & 1) == 0);
    }
  }

  @Override
  public boolean quiet(int offset, int size, int value) {
    return offset == PRINT || offset == CURSOR;
  }

  private void setMode(int newMode) {
    mode = newMode;
    if (mode == OFF) {
      timing.stop();
    } else if (!timing.running()) {
      timing.start(VideoMode.VGA);
    }
  }
}
