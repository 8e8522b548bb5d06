package ttyboard.signal;

import java.util.Arrays;

/** One or more pins with a value. Watchers run at once on each change, in the order they came. */
public abstract sealed class PinSignal permits Wire, Bus, OpenDrain {
  private final int width;
  private int value;
  private Runnable[] watchers = {};

  PinSignal(int width, int value) {
    this.width = width;
    this.value = value;
  }

  public final int width() {
    return width;
  }

  public final int value() {
    return value;
  }

  public final boolean bit(int index) {
    return (value >> index & 1) != 0;
  }

  /** The level of a single pin. */
  public final boolean high() {
    return value != 0;
  }

  public final void onChange(Runnable watcher) {
    watchers = Arrays.copyOf(watchers, watchers.length + 1);
    watchers[watchers.length - 1] = watcher;
  }

  public final void onRise(Runnable watcher) {
    onChange(
        () -> {
          if (high()) {
            watcher.run();
          }
        });
  }

  public final void onFall(Runnable watcher) {
    onChange(
        () -> {
          if (!high()) {
            watcher.run();
          }
        });
  }

  final void update(int newValue) {
    if (newValue != value) {
      value = newValue;
      for (Runnable watcher : watchers) {
        watcher.run();
      }
    }
  }
}
