package ttyboard.verilog.ip;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import ttyboard.format.rom.Rom;
import ttyboard.format.rom.RomFiles;

/**
 * What the memory cores hold at power-on. The models load it when they start, as if from files, so
 * a new COE needs no new build.
 */
public final class Contents {
  /** The shape of a memory: words as the COE has them, each stored as cells of equal width. */
  record Shape(int width, int depth, int cellWidth) {}

  private final Map<String, byte[]> images = new HashMap<>();
  private final Function<CoreSettings, Optional<Path>> coe;
  private final Consumer<String> notes;

  Contents(Function<CoreSettings, Optional<Path>> coe, Consumer<String> notes) {
    this.coe = coe;
    this.notes = notes;
  }

  /** Keeps text for {@code $readmemh}, and gives the name to read it by. */
  public String store(String text) {
    String name = "ttyboard_memory_" + images.size();
    images.put(name, text.getBytes(US_ASCII));
    return name;
  }

  /** The {@code $readmemh} texts, by the names that the models ask for. */
  public Map<String, byte[]> images() {
    return images;
  }

  /** Declares the array {@code cells}, rounded up to fill its addresses, and has it loaded. */
  void declare(ModuleWriter model, CoreSettings core, Shape shape, BigInteger fill) {
    int cellsInWord = shape.width() / shape.cellWidth();
    long cells = (long) cellsInWord << ModuleWriter.addressBits(shape.depth());
    if (cells > Rom.MAX_DEPTH || cells * shape.cellWidth() > 1L << 28) {
      throw core.unsupported("a memory larger than any FPGA of these boards has");
    }
    model.line("reg [%d:0] cells [0:%d];", shape.cellWidth() - 1, cells - 1);
    Optional<Path> file = coe.apply(core);
    Rom rom = file.map(RomFiles::read).orElse(Rom.of(1));
    if (rom.depth() > shape.depth() || rom.firstWiderThan(shape.width()) >= 0) {
      notes.accept(
          "%s does not fit %s, which has %d words of %d bits; the rest is dropped"
              .formatted(file.orElseThrow(), core.module(), shape.depth(), shape.width()));
    }
    int words = fill.signum() == 0 ? Math.min(rom.depth(), shape.depth()) : shape.depth();

    StringBuilder text = new StringBuilder("\n");
    for (int address = 0; address < words; address++) {
      text.append(
          address < rom.depth()
              ? rom.cells(address, shape.width(), shape.cellWidth())
              : Rom.cells(fill, shape.width(), shape.cellWidth()));
    }
    model.line("initial $readmemh(\"%s\", cells);", store(text.toString()));
  }
}
