package ttyboard.format.program;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import net.fornwall.jelf.ElfFile;
import net.fornwall.jelf.ElfSectionHeader;
import net.fornwall.jelf.ElfSegment;
import net.fornwall.jelf.ElfSymbol;
import net.fornwall.jelf.ElfSymbolTableSection;
import ttyboard.format.BadInputException;
import ttyboard.format.InputFiles;
import ttyboard.format.program.Program.Segment;
import ttyboard.format.program.Program.Target;

/** Linked ELF files. Segments go to their physical addresses, as a boot loader would put them. */
final class Elf {
  private static final int ALLOCATED = 2;
  private static final int SMALLEST_SYMBOL = 16;

  /** A section header, read here because jelf takes memory by its sizes before it shows them. */
  private record Section(int type, long flags, long offset, long size, int link, long entrySize) {}

  private final byte[] bytes;
  private final String name;
  private final ElfFile file;
  private final List<Section> sections = new ArrayList<>();

  private Elf(byte[] bytes, String name) {
    this.bytes = bytes;
    this.name = name;
    // jelf refuses a file without sections, which a loader has no need of. It reads them lazily.
    int count = bytes[4] == ElfFile.CLASS_64 ? 60 : 48;
    boolean bare = bytes[count] == 0 && bytes[count + 1] == 0;
    byte[] shown = bare ? bytes.clone() : bytes;
    shown[count] |= (byte) (bare ? 1 : 0);
    file = ElfFile.from(shown);
    for (int i = 0; !bare && i < file.e_shnum; i++) {
      sections.add(section(Math.toIntExact(file.e_shoff + (long) i * file.e_shentsize)));
    }
  }

  static boolean recognises(byte[] bytes) {
    return InputFiles.has(bytes, 0, "\177ELF");
  }

  static Program parse(byte[] bytes, String name) {
    try {
      return new Elf(bytes, name).program();
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException e) {
      // jelf has no one exception for a field that points outside the file.
      throw damaged(name);
    }
  }

  private Program program() {
    if (file.e_type == ElfFile.ET_REL) {
      throw BadInputException.in(name, "is an object file; link it, by leaving out gcc's -c");
    }
    List<Segment> segments = new ArrayList<>();
    long total = 0;
    for (int i = 0; i < file.e_phnum; i++) {
      ElfSegment header = file.getProgramHeader(i);
      if (header.p_type == ElfSegment.PT_LOAD && header.p_memsz != 0) {
        total += header.p_filesz;
        require(inFile(header.p_offset, header.p_filesz) && total <= 2L * bytes.length);
        require(unsigned(header.p_memsz) >= header.p_filesz);
        segments.add(segment(header));
      }
    }
    segments.removeIf(segment -> segment.size() == 0);
    if (segments.stream().allMatch(segment -> segment.bytes().length == 0)) {
      throw BadInputException.in(name, "is an ELF file with nothing to load");
    }
    boolean bigEndian = file.ei_data == ElfFile.DATA_MSB;
    Target target = new Target(file.e_machine & 0xffff, file.e_flags, !file.is32Bits(), bigEndian);
    return new Program(name, segments, true, unsigned(file.e_entry), symbol("tohost"), target);
  }

  private Segment segment(ElfSegment header) {
    long end = header.p_offset + header.p_filesz;
    long start = header.p_offset;
    // With -Ttext, the linker maps the file's own headers just below the address that was asked
    // for.
    if (start == 0 && !sections.isEmpty()) {
      start = end;
      for (Section section : sections) {
        if ((section.flags & ALLOCATED) != 0
            && section.type != ElfSectionHeader.SHT_NOBITS
            && section.offset >= 0) {
          start = Math.min(start, section.offset);
        }
      }
    }
    long skipped = start - header.p_offset;
    return new Segment(
        unsigned(header.p_paddr) + skipped,
        start == end ? new byte[0] : Arrays.copyOfRange(bytes, (int) start, (int) end),
        unsigned(header.p_memsz) - skipped);
  }

  private OptionalLong symbol(String wanted) {
    for (int i = 0; i < sections.size(); i++) {
      Section table = sections.get(i);
      if (table.type == ElfSectionHeader.SHT_SYMTAB) {
        require(inFile(table.offset, table.size) && table.entrySize >= SMALLEST_SYMBOL);
        long names = sections.get(table.link).offset;
        for (ElfSymbol symbol : ((ElfSymbolTableSection) file.getSection(i)).symbols) {
          if (symbol.st_shndx != 0
              && InputFiles.has(bytes, Math.toIntExact(names + symbol.st_name), wanted + "\0")) {
            return OptionalLong.of(unsigned(symbol.st_value));
          }
        }
        break;
      }
    }
    return OptionalLong.empty();
  }

  private Section section(int position) {
    ByteBuffer in = ByteBuffer.wrap(bytes).position(position + 4);
    in.order(file.ei_data == ElfFile.DATA_MSB ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    int type = in.getInt();
    long flags = word(in);
    word(in); // address
    long offset = word(in);
    long size = word(in);
    int link = in.getInt();
    in.getInt(); // info
    word(in); // alignment
    return new Section(type, flags, offset, size, link, word(in));
  }

  private long word(ByteBuffer in) {
    return file.is32Bits() ? in.getInt() : in.getLong();
  }

  /** jelf sign-extends the fields of a 32-bit file. */
  private long unsigned(long field) {
    return file.is32Bits() ? field & 0xffffffffL : field;
  }

  private boolean inFile(long offset, long size) {
    return offset >= 0 && size >= 0 && (size == 0 || size <= bytes.length - offset);
  }

  private void require(boolean sound) {
    if (!sound) {
      throw damaged(name);
    }
  }

  private static BadInputException damaged(String name) {
    return BadInputException.in(name, "is an ELF file that is damaged or cut short; link it again");
  }
}
