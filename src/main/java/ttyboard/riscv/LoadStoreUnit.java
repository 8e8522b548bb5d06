package ttyboard.riscv;

import java.util.function.IntConsumer;

/** Every kind of data access: misaligned, atomic, to a device, or over decoded code. */
final class LoadStoreUnit {
  /** An address that no aligned word has. */
  private static final int NOWHERE = -1;

  private final Ram ram;
  private final SystemBus bus;
  private final IntConsumer codeWritten;
  private int reservation = NOWHERE;
  private int watched = NOWHERE;
  private IntConsumer watcher = value -> {};

  /** The last argument is told the address of each word of code that a store has changed. */
  LoadStoreUnit(Ram ram, SystemBus bus, IntConsumer codeWritten) {
    this.ram = ram;
    this.bus = bus;
    this.codeWritten = codeWritten;
  }

  void watch(int address, IntConsumer watcher) {
    watched = address & ~3;
    this.watcher = watcher;
    ram.guard(watched, true);
  }

  int load(Mnemonic op, int address) {
    int size = op.size();
    int value;
    if (inRam(address, size)) {
      value = ram.read(address, size);
    } else if (inDevice(address, size)) {
      value = bus.load(address, size);
    } else {
      throw new Trap(Cause.LOAD_ACCESS_FAULT, address);
    }
    return switch (op) {
      case LB -> (byte) value;
      case LBU -> value & 0xff;
      case LH -> (short) value;
      case LHU -> value & 0xffff;
      default -> value;
    };
  }

  /** Returns false if a device holds the store off. */
  boolean store(int address, int size, int value) {
    if (!inRam(address, size)) {
      if (!inDevice(address, size)) {
        throw new Trap(Cause.STORE_ACCESS_FAULT, address);
      }
      return bus.store(address, size, lowBytes(value, size));
    }
    for (int i = 0; i < size; i++) {
      Ram.sb(ram.touch(address + i), address + i, value >> 8 * i);
    }
    int first = address & ~3;
    int last = (address + size - 1) & ~3;
    written(first);
    if (last != first) {
      written(last);
    }
    return true;
  }

  /** Makes a store that nothing else in the hart need know of, or returns false. */
  boolean storeQuietly(int address, int size, int value) {
    return inDevice(address, size) && bus.storeQuietly(address, size, lowBytes(value, size));
  }

  /** Whether a load that does not fault can be repeated to the same effect. */
  boolean steady(int address) {
    return ram.contains(address) || bus.steady(address);
  }

  /** Whether an access would not fault. */
  boolean reaches(int address, int size) {
    return inRam(address, size) || inDevice(address, size);
  }

  /** Carries out an instruction of the A extension, in RAM only, and returns the value for rd. */
  int atomic(Mnemonic op, int address, int operand) {
    boolean load = op == Mnemonic.LR;
    if ((address & 3) != 0) {
      throw new Trap(
          load ? Cause.LOAD_ADDRESS_MISALIGNED : Cause.STORE_ADDRESS_MISALIGNED, address);
    }
    if (!ram.contains(address)) {
      throw new Trap(load ? Cause.LOAD_ACCESS_FAULT : Cause.STORE_ACCESS_FAULT, address);
    }
    int old = Ram.lw(ram.touch(address), address);
    if (load) {
      reservation = address;
      return old;
    }
    if (op == Mnemonic.SC) {
      boolean reserved = reservation == address;
      dropReservation();
      return reserved && store(address, 4, operand) ? 0 : 1;
    }
    store(address, 4, Alu.atomic(op, old, operand));
    return old;
  }

  void dropReservation() {
    reservation = NOWHERE;
  }

  private boolean inRam(int address, int size) {
    return ram.contains(address) && ram.contains(address + size - 1);
  }

  private boolean inDevice(int address, int size) {
    return (address & size - 1) == 0 && bus.decodes(address);
  }

  private static int lowBytes(int value, int size) {
    return value & -1 >>> (32 - 8 * size);
  }

  private void written(int word) {
    if (Ram.guarded(ram.touch(word), word)) {
      codeWritten.accept(word);
      if (word == watched) {
        watcher.accept(ram.read(word, 4));
      } else {
        ram.guard(word, false);
      }
    }
  }
}
