package ttyboard.verilog.elab;

import java.math.BigInteger;
import ttyboard.format.rom.ReadMem;
import ttyboard.verilog.rtl.Evaluator;
import ttyboard.verilog.rtl.Numbers;
import ttyboard.verilog.rtl.Stmt;
import ttyboard.verilog.rtl.Stmt.Load.Dimension;

/** Carries out one {@code $readmemh} or {@code $readmemb} (IEEE 1800-2017, 21.4). */
final class MemoryLoader implements ReadMem.Listener {
  private final Context context;
  private final Evaluator evaluator;
  private final Stmt.Load load;
  private final Evaluator.Place memory;
  private final Dimension outer;
  private final int wordWidth;

  /** The words under one address, which is an index of the outermost dimension. */
  private final int row;

  private final long first;
  private final long last;
  private long address;
  private int column;
  private int dropped;
  private boolean pastTheLast;

  MemoryLoader(Context context, Stmt.Load load) {
    this.context = context;
    this.load = load;
    evaluator = context.evaluator;
    memory = evaluator.place(load.target());
    outer = load.shape().get(0);
    row = load.shape().stream().skip(1).mapToInt(Dimension::count).reduce(1, (a, b) -> a * b);
    wordWidth = memory.width() / outer.count() / row;
    first = bound(0, Math.min(outer.left(), outer.right()));
    last = bound(1, Math.max(first, Math.max(outer.left(), outer.right())));
    address = first;
  }

  private long bound(int index, long otherwise) {
    return index < load.bounds().size()
        ? evaluator.value(load.bounds().get(index)).intValue()
        : otherwise;
  }

  void load() {
    String name = context.inputs.memories().name(Numbers.text(evaluator.value(load.file())));
    // To Vivado an empty name means no contents.
    if (name.isBlank()) {
      return;
    }
    Inputs.MemoryText file =
        context
            .inputs
            .memories()
            .find(name)
            .orElseThrow(
                () -> load.at().error("cannot find the memory file " + name + " in the project"));
    evaluator.spend(file.text().length() / Byte.SIZE);
    ReadMem.scan(file.text(), file.name(), load.radix(), this);
    if (pastTheLast) {
      context.warnings.add(
          load.at(),
          name
              + " goes on past the last address, "
              + last
              + "; a simulator would stop there, but it is all loaded");
    }
    if (dropped > 0) {
      context.warnings.add(
          load.at(),
          dropped
              + " words of "
              + name
              + " do not fit "
              + memory.signal().name()
              + ", and are dropped");
    }
  }

  @Override
  public void address(int given) {
    address = given;
    column = 0;
  }

  @Override
  public void word(BigInteger value) {
    long position =
        outer.left() >= outer.right() ? address - outer.right() : outer.right() - address;
    if (position < 0
        || position >= outer.count()
        || address < Math.min(first, last)
        || first > last && address > first) {
      dropped++;
    } else {
      pastTheLast |= first <= last && address > last;
      long offset = memory.offset() + (position * row + inRow()) * wordWidth;
      evaluator.write(
          new Evaluator.Place(
              memory.signal(),
              offset,
              Math.max(offset, memory.from()),
              Math.min(offset + wordWidth, memory.to()),
              wordWidth),
          Numbers.low(value, wordWidth),
          BigInteger.ZERO);
    }
    if (++column == row) {
      column = 0;
      address += first <= last ? 1 : -1;
    }
  }

  /** A file lists each inner dimension from its lowest index up. */
  private int inRow() {
    int position = 0;
    int stride = 1;
    for (int i = load.shape().size() - 1; i > 0; i--) {
      Dimension dimension = load.shape().get(i);
      int fromLow = column / stride % dimension.count();
      position +=
          stride
              * (dimension.left() >= dimension.right() ? fromLow : dimension.count() - 1 - fromLow);
      stride *= dimension.count();
    }
    return position;
  }
}
