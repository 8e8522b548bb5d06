package ttyboard.verilog.compile;

import java.util.Arrays;
import ttyboard.verilog.netlist.Store;
import ttyboard.verilog.rtl.Ranges;

/** The words of a memory, in the narrowest array that holds them, and the writes of one edge. */
public final class MemoryArray {
  private final Object array;
  private final int words;
  private long[] posted = new long[3];
  private int size;

  MemoryArray(Store memory) {
    this(memory.width(), memory.words());
    for (int address = 0; address < words; address++) {
      write(address, memory.firstLong(address), -1);
    }
  }

  /** A ROM with the keys up to the start of the last run. */
  MemoryArray(Ranges table, int width) {
    this(width, (int) table.start(table.runs() - 1) + 1);
    for (int run = 0; run < table.runs(); run++) {
      int start = (int) table.start(run);
      int length = run + 1 < table.runs() ? (int) table.start(run + 1) - start : 1;
      write(start, table.value(run), -1);
      for (int done = 1; done < length; done *= 2) {
        System.arraycopy(array, start, array, start + done, Math.min(done, length - done));
      }
    }
  }

  private MemoryArray(int width, int words) {
    this.words = words;
    array =
        width <= Byte.SIZE
            ? new byte[words]
            : width <= Character.SIZE
                ? new char[words]
                : width <= Integer.SIZE ? new int[words] : new long[words];
  }

  Object array() {
    return array;
  }

  public void post(long address, long data, long mask) {
    if (address >= 0 && address < words) {
      if (size == posted.length) {
        posted = Arrays.copyOf(posted, 2 * size);
      }
      posted[size] = address;
      posted[size + 1] = data;
      posted[size + 2] = mask;
      size += 3;
    }
  }

  /** Carries out the writes in order, and tells whether any changed a bit. */
  public boolean commit() {
    boolean changed = false;
    for (int i = 0; i < size; i += 3) {
      changed |= write((int) posted[i], posted[i + 1], posted[i + 2]);
    }
    size = 0;
    return changed;
  }

  private boolean write(int address, long data, long mask) {
    long flipped;
    if (array instanceof byte[] bytes) {
      flipped = (bytes[address] & 0xff ^ data) & mask;
      bytes[address] ^= (byte) flipped;
    } else if (array instanceof char[] chars) {
      flipped = (chars[address] ^ data) & mask;
      chars[address] ^= (char) flipped;
    } else if (array instanceof int[] ints) {
      flipped = (Integer.toUnsignedLong(ints[address]) ^ data) & mask;
      ints[address] ^= (int) flipped;
    } else {
      flipped = (((long[]) array)[address] ^ data) & mask;
      ((long[]) array)[address] ^= flipped;
    }
    return flipped != 0;
  }
}
