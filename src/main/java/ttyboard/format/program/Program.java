package ttyboard.format.program;

import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;
import ttyboard.format.InputFiles;

/**
 * A program as a file gives it, for whatever processor.
 *
 * @param name the file, for messages
 * @param segments at least one
 * @param placed whether the file says where it goes. An image that does not is one segment at 0.
 * @param entry where to start; without a word from the file, the lowest address
 * @param toHost the address of the ELF symbol through which riscv-tests halt
 * @param target what an ELF was built for
 */
public record Program(
    String name,
    List<Segment> segments,
    boolean placed,
    long entry,
    OptionalLong toHost,
    @Nullable Target target) {

  /**
   * Bytes for consecutive addresses.
   *
   * @param size how much memory it needs; what lies beyond the bytes is zero
   */
  public record Segment(long address, byte[] bytes, long size) {
    public Segment(long address, byte[] bytes) {
      this(address, bytes, bytes.length);
    }
  }

  /** An ELF header's {@code e_machine} and {@code e_flags}, and whether it is a 64-bit file. */
  public record Target(int machine, int flags, boolean wide, boolean bigEndian) {
    public static final int RISC_V = 243;

    public String architecture() {
      return switch (machine) {
        case 3 -> "x86";
        case 8 -> "MIPS";
        case 40 -> "ARM";
        case 62 -> "x86-64";
        case 183 -> "AArch64";
        case 189 -> "MicroBlaze";
        case 258 -> "LoongArch";
        case RISC_V -> (wide ? "64-bit " : "") + (bigEndian ? "big-endian " : "") + "RISC-V";
        default -> "ELF machine " + machine;
      };
    }
  }

  /** An image with no address of its own. */
  static Program ofImage(String name, byte[] bytes) {
    return new Program(name, List.of(new Segment(0, bytes)), false, 0, OptionalLong.empty(), null);
  }

  /** The address of the first byte of {@link #image}. */
  public long start() {
    return filled().stream().map(Segment::address).min(Long::compareUnsigned).orElse(0L);
  }

  /** From the first byte in the file to the last, with zeros in the gaps, as objcopy makes it. */
  public byte[] image() {
    long start = start();
    int length = 0;
    for (Segment segment : filled()) {
      long offset = segment.address - start;
      if (offset < 0 || offset > InputFiles.MAX_BYTES - segment.bytes.length) {
        throw BadInputException.in(
            name,
            String.format(
                "has parts at 0x%x and 0x%x, which one image of at most %d MiB cannot hold",
                start, segment.address, InputFiles.MAX_BYTES >> 20));
      }
      length = Math.max(length, (int) offset + segment.bytes.length);
    }
    byte[] image = new byte[length];
    for (Segment segment : filled()) {
      int offset = (int) (segment.address - start);
      System.arraycopy(segment.bytes, 0, image, offset, segment.bytes.length);
    }
    return image;
  }

  private List<Segment> filled() {
    return segments.stream().filter(segment -> segment.bytes.length > 0).toList();
  }
}
