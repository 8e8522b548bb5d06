package ttyboard.riscv;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Little-endian main memory, in pages that exist only once they are touched.
 *
 * <p>A page is an array of words followed by one guard bit for each. A guarded word holds decoded
 * code or is watched, so a store to it must not take the fast path. The static methods are that
 * path, for the interpreter and for translated code alike.
 */
public final class Ram {
  static final int PAGE_BITS = 16;
  static final int PAGE_SIZE = 1 << PAGE_BITS;
  private static final int WORDS = PAGE_SIZE / 4;

  /** By the top bits of the address. It covers all addresses, so a look-up needs no range check. */
  final int[] @Nullable [] pages = new int[1 << (32 - PAGE_BITS)][];

  private final int base;
  private final int size;

  /** Both the base and the size are multiples of 64 KiB. */
  public Ram(int base, int size) {
    this.base = base;
    this.size = size;
  }

  public boolean contains(int address) {
    return Integer.compareUnsigned(address - base, size) < 0;
  }

  /** Reads 1 to 4 bytes at any alignment. */
  public int read(int address, int length) {
    int value = 0;
    for (int i = 0; i < length; i++) {
      value |= lbu(touch(address + i), address + i) << 8 * i;
    }
    return value;
  }

  /** Places an image. The processor does not see it in code that it has run since its reset. */
  public void write(int address, byte[] bytes) {
    for (int i = 0; i < bytes.length; i++) {
      sb(touch(address + i), address + i, bytes[i]);
    }
  }

  /** Makes every byte zero and gives the pages back. */
  public void clear() {
    Arrays.fill(pages, null);
  }

  int[] touch(int address) {
    int[] page = pages[address >>> PAGE_BITS];
    if (page == null) {
      page = new int[WORDS + WORDS / 32];
      pages[address >>> PAGE_BITS] = page;
    }
    return page;
  }

  void guard(int address, boolean on) {
    int[] page = touch(address);
    int word = word(address);
    int bit = 1 << (word & 31);
    int index = WORDS + (word >> 5);
    page[index] = on ? page[index] | bit : page[index] & ~bit;
  }

  static boolean guarded(int[] page, int address) {
    int word = word(address);
    return (page[WORDS + (word >> 5)] >> word & 1) != 0;
  }

  /** The page for an aligned load from RAM that has been touched; null for any other load. */
  static int @Nullable [] readable(int[] @Nullable [] pages, int address, int size) {
    return (address & size - 1) == 0 ? pages[address >>> PAGE_BITS] : null;
  }

  /** Like {@link #readable}, for a store, and also null if the word is guarded. */
  static int @Nullable [] writable(int[] @Nullable [] pages, int address, int size) {
    int[] page = readable(pages, address, size);
    return page == null || guarded(page, address) ? null : page;
  }

  // Java takes a shift count modulo 32, so address << 3 is the place of a byte in its word.

  static int lw(int[] page, int address) {
    return page[word(address)];
  }

  static int lh(int[] page, int address) {
    return (short) (page[word(address)] >> (address << 3));
  }

  static int lhu(int[] page, int address) {
    return page[word(address)] >> (address << 3) & 0xffff;
  }

  static int lb(int[] page, int address) {
    return (byte) (page[word(address)] >> (address << 3));
  }

  static int lbu(int[] page, int address) {
    return page[word(address)] >> (address << 3) & 0xff;
  }

  static void sw(int[] page, int address, int value) {
    page[word(address)] = value;
  }

  static void sh(int[] page, int address, int value) {
    merge(page, word(address), 0xffff << (address << 3), value << (address << 3));
  }

  static void sb(int[] page, int address, int value) {
    merge(page, word(address), 0xff << (address << 3), value << (address << 3));
  }

  private static void merge(int[] page, int word, int mask, int value) {
    page[word] = page[word] & ~mask | value & mask;
  }

  private static int word(int address) {
    return address >> 2 & WORDS - 1;
  }
}
