package ttyboard.riscv;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** A hart with 1 MiB of RAM and one device, which reads as the clock and keeps a log of stores. */
final class TestMachine implements SystemBus {
  static final int BASE = 0x8000_0000;
  static final int SIZE = 1 << 20;
  static final int DEVICE = 0x1000_0000;

  /** The one register of the device that does not read as the clock. */
  static final int STATUS = DEVICE + 0x100;

  /** Thresholds for {@link Hart#Hart(Ram, SystemBus, int)}. */
  static final int INTERPRETED = 0;

  static final int TRANSLATED = 1;

  final Ram ram = new Ram(BASE, SIZE);
  final Hart hart;
  final List<Integer> stored = new ArrayList<>();
  boolean ready = true;
  int status;
  int statusLoads;

  TestMachine(int hot) {
    hart = new Hart(ram, this, hot);
    hart.reset(BASE, 0);
  }

  void place(int address, int... words) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * words.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asIntBuffer().put(words);
    ram.write(address, bytes.array());
  }

  Hart.State run(int clocks) {
    return hart.run(hart.clock() + clocks);
  }

  @Override
  public boolean decodes(int address) {
    return address >>> 12 == DEVICE >>> 12;
  }

  @Override
  public int load(int address, int size) {
    if (address == STATUS) {
      statusLoads++;
      return status;
    }
    return (int) hart.clock();
  }

  @Override
  public boolean steady(int address) {
    return address == STATUS;
  }

  @Override
  public boolean store(int address, int size, int value) {
    return ready && stored.add(value);
  }

  @Override
  public boolean storeQuietly(int address, int size, int value) {
    return (address & 4) != 0 && store(address, size, value);
  }

  @Override
  public long time() {
    return hart.clock() / 10;
  }
}
