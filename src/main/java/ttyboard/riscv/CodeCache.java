package ttyboard.riscv;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Instructions, each decoded the first time that it runs and kept until it is overwritten. */
final class CodeCache {
  /** 4 MiB of code. A program that runs through more than that starts the cache afresh. */
  private static final int MOST_PAGES = 64;

  private static final int SLOTS = Ram.PAGE_SIZE / 2;

  /** More than these are not worth a place in one translation. */
  private static final int MOST_TARGETS = 32;

  private final Ram ram;
  private final @Nullable Instruction[] @Nullable [] pages;
  private final Map<Integer, Set<Integer>> jumps = new HashMap<>();
  private int pageCount;

  CodeCache(Ram ram) {
    this.ram = ram;
    pages = new Instruction[ram.pages.length][];
  }

  static int slot(int pc) {
    return pc >> 1 & SLOTS - 1;
  }

  /**
   * The instructions of the page that holds this pc, by {@link #slot}, with the one at the pc among
   * them. Two empty slots follow the last, to stop whoever runs off the end.
   */
  @Nullable Instruction[] fetch(int pc) {
    @Nullable Instruction[] page = pages[pc >>> Ram.PAGE_BITS];
    return page != null && page[slot(pc)] != null ? page : decode(pc);
  }

  /** The instruction at this pc, if it has run. */
  @Nullable Instruction known(int pc) {
    @Nullable Instruction[] page = pages[pc >>> Ram.PAGE_BITS];
    return page == null ? null : page[slot(pc)];
  }

  /** Notes where an indirect jump went, as for a switch or a call through a pointer. */
  void jumped(int pc, int target) {
    Set<Integer> targets = jumps.computeIfAbsent(pc, key -> new LinkedHashSet<>());
    if (targets.size() < MOST_TARGETS) {
      targets.add(target);
    }
  }

  /** Where the indirect jump at this pc is likely to go. */
  Set<Integer> targets(int pc) {
    return jumps.getOrDefault(pc, Set.of());
  }

  /** Drops the instructions that overlap an aligned word. */
  void forget(int word) {
    for (int offset = -2; offset <= 2; offset += 2) {
      @Nullable Instruction[] page = pages[(word + offset) >>> Ram.PAGE_BITS];
      if (page != null) {
        page[slot(word + offset)] = null;
      }
    }
  }

  void clear() {
    Arrays.fill(pages, null);
    jumps.clear();
    pageCount = 0;
  }

  private @Nullable Instruction[] decode(int pc) {
    int bits = halfword(pc);
    if (Instruction.length(bits) == 4) {
      bits |= halfword(pc + 2) << 16;
    }
    @Nullable Instruction[] page = pages[pc >>> Ram.PAGE_BITS];
    if (page == null) {
      if (pageCount == MOST_PAGES) {
        clear();
      }
      page = new Instruction[SLOTS + 2];
      pages[pc >>> Ram.PAGE_BITS] = page;
      pageCount++;
    }
    page[slot(pc)] = Instruction.decode(bits);
    return page;
  }

  private int halfword(int address) {
    if (!ram.contains(address)) {
      throw new Trap(Cause.INSTRUCTION_ACCESS_FAULT, address);
    }
    ram.guard(address, true);
    return ram.read(address, 2);
  }
}
