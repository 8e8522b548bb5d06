package ttyboard.riscv;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts where jumps land, has the busy places translated, and runs the translations. */
final class HotCode {
  private static final int BUCKETS = 1 << 14;

  /** These bound the memory taken. A program that reaches either starts afresh. */
  private static final int MOST_SITES = 1 << 16;

  private static final int MOST_TRANSLATIONS = 2048;

  /**
   * How many times hotter a place must be if it lies inside a translation. Batches end anywhere, so
   * all such places grow warm, and each new entry to them is the same code to compile again.
   */
  private static final int PATIENCE = 20;

  /** An address that has been jumped to. */
  private static final class Site {
    final int pc;
    final @Nullable Site next;
    int visits;
    int attempts;
    @Nullable Translation translation;

    Site(int pc, @Nullable Site next) {
      this.pc = pc;
      this.next = next;
    }
  }

  private record Translated(Site site, Region region) {}

  /** Where a translation leaves the next pc, perhaps with {@link Translation#INTERPRET}. */
  int exitPc;

  private final Hart hart;
  private final Ram ram;
  private final CodeCache code;
  private final Csrs csrs;
  private final LoadStoreUnit memory;
  private final int hot;
  private final @Nullable Site[] buckets = new Site[BUCKETS];
  private final List<Translated> translated = new ArrayList<>();
  private int sites;

  /** Whether a load since the last {@link #spin} might give something else if it were repeated. */
  private boolean unsteady;

  /** The clock at which the budget of the current run is spent. */
  private long deadline;

  HotCode(Hart hart, Ram ram, CodeCache code, Csrs csrs, LoadStoreUnit memory, int hot) {
    this.hart = hart;
    this.ram = ram;
    this.code = code;
    this.csrs = csrs;
    this.memory = memory;
    this.hot = hot;
  }

  /** After a jump, runs up to {@code budget} instructions for as long as they are translated. */
  void run(int budget) {
    deadline = hart.clock() + budget;
    int left = budget;
    int pc = hart.pc;
    while ((pc & Translation.INTERPRET) == 0) {
      Site site = site(pc);
      Translation translation = site.translation;
      if (translation == null) {
        if (hot != 0 && ++site.visits >= hot) {
          translate(site);
        }
        break;
      }
      left = translation.run(this, hart.x, ram.pages, left);
      pc = exitPc;
    }
    hart.pc = pc & ~Translation.INTERPRET;
    catchUp(left);
  }

  /** Drops the translations that were made from an aligned word. */
  void forget(int word) {
    for (int i = translated.size() - 1; i >= 0; i--) {
      if (translated.get(i).region.overlaps(word)) {
        translated.remove(i).site.translation = null;
      }
    }
  }

  void clear() {
    Arrays.fill(buckets, null);
    translated.clear();
    sites = 0;
  }

  // Translated code calls the next five by name.

  boolean loadable(int address, Mnemonic op) {
    return memory.reaches(address, op.size());
  }

  int load(int address, Mnemonic op, int left) {
    catchUp(left);
    unsteady = unsteady || !memory.steady(address);
    return memory.load(op, address);
  }

  boolean storeQuietly(int address, Mnemonic op, int value) {
    return memory.storeQuietly(address, op.size(), value);
  }

  int readCounter(int number, int left) {
    catchUp(left);
    return csrs.read(number, 0);
  }

  /** After a turn of a polling loop, takes the turns that must be just like it off the budget. */
  int spin(int left, int length) {
    boolean again = unsteady;
    unsteady = false;
    return again ? left : left % length;
  }

  private void catchUp(int left) {
    hart.advance(hart.pc, (int) (deadline - left - hart.clock()));
  }

  private Site site(int pc) {
    int bucket = pc >> 1 & BUCKETS - 1;
    for (Site site = buckets[bucket]; site != null; site = site.next) {
      if (site.pc == pc) {
        return site;
      }
    }
    if (sites++ == MOST_SITES || translated.size() >= MOST_TRANSLATIONS) {
      clear();
    }
    Site site = new Site(pc, buckets[bucket]);
    buckets[bucket] = site;
    return site;
  }

  private void translate(Site site) {
    site.visits = 0;
    if (++site.attempts < PATIENCE && translated.stream().anyMatch(t -> t.region.has(site.pc))) {
      return;
    }
    Region region = new Region(site.pc, code);
    if (!region.instructions.isEmpty()) {
      site.translation = Translator.translate(region);
      translated.add(new Translated(site, region));
    }
  }
}
