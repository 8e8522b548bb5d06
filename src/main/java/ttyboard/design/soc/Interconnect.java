package ttyboard.design.soc;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import ttyboard.riscv.SystemBus;

/** The address decoder. It also holds a store back until board time has caught up with it. */
final class Interconnect implements SystemBus {
  private record Window(int base, int size, Device device) {
    boolean contains(int address) {
      return address - base >= 0 && address - base < size;
    }
  }

  private final List<Window> windows = new ArrayList<>();
  private LongSupplier time = () -> 0;
  private @Nullable Window latest;
  private boolean onTime;

  void attach(MemoryMap place, Device device) {
    windows.add(new Window(place.base, place.size, device));
  }

  void takeTimeFrom(LongSupplier counter) {
    time = counter;
  }

  /** Says whether the instruction now running is at the scheduler's time, or ahead of it. */
  void onTime(boolean now) {
    onTime = now;
  }

  void reset() {
    windows.forEach(window -> window.device.reset());
  }

  @Override
  public boolean decodes(int address) {
    if (latest != null && latest.contains(address)) {
      return true;
    }
    for (Window window : windows) {
      if (window.contains(address)) {
        latest = window;
        return true;
      }
    }
    return false;
  }

  @Override
  public int load(int address, int size) {
    Window window = window(address);
    return window.device.load(address - window.base, size);
  }

  @Override
  public boolean steady(int address) {
    Window window = window(address);
    return window.device.steady(address - window.base);
  }

  @Override
  public boolean store(int address, int size, int value) {
    if (!onTime) {
      return storeQuietly(address, size, value);
    }
    Window window = window(address);
    boolean ready = window.device.ready(address - window.base);
    if (ready) {
      window.device.store(address - window.base, size, value);
    }
    return ready;
  }

  @Override
  public boolean storeQuietly(int address, int size, int value) {
    Window window = window(address);
    boolean quiet = window.device.quiet(address - window.base, size, value);
    if (quiet) {
      window.device.store(address - window.base, size, value);
    }
    return quiet;
  }

  @Override
  public long time() {
    return time.getAsLong();
  }

  private Window window(int address) {
    if (!decodes(address) || latest == null) {
      throw new IllegalArgumentException("no device at " + Integer.toHexString(address));
    }
    return latest;
  }
}
