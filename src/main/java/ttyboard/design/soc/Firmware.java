package ttyboard.design.soc;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import ttyboard.format.BadInputException;
import ttyboard.format.InputFiles;
import ttyboard.format.program.Program;
import ttyboard.format.program.Program.Segment;
import ttyboard.format.program.Program.Target;
import ttyboard.format.program.Programs;

/** What RAM holds at reset: programs that have been found fit for this computer. */
record Firmware(List<Segment> segments, int entry, OptionalInt toHost) {
  static final String ARCHITECTURE_FLAGS = "-march=rv32imac -mabi=ilp32";

  private static final String CURE =
      "; build it with riscv64-unknown-elf-gcc "
          + ARCHITECTURE_FLAGS
          + " -nostdlib -Wl,-Ttext=0x80000000";

  private static final String MONITOR = "/demos/soc/monitor.hex";
  private static final long RAM_START = Integer.toUnsignedLong(MemoryMap.RAM.base);
  private static final long RAM_END = RAM_START + MemoryMap.RAM.size;

  /** The bits of {@code e_flags} that say how floating-point arguments are passed. */
  private static final int FLOAT_ABI = 6;

  /** With no file, the monitor. With several, the first says where to start. */
  static Firmware load(List<Path> files) {
    return of(files.isEmpty() ? List.of(monitor()) : files.stream().map(Programs::read).toList());
  }

  static Firmware of(List<Program> programs) {
    List<Segment> segments = new ArrayList<>();
    for (Program program : programs) {
      checkTarget(program);
      List<Segment> placed = program.segments().stream().map(s -> place(s, program)).toList();
      for (Segment segment : placed) {
        checkFree(segment, segments, program);
      }
      segments.addAll(placed);
    }
    Program first = programs.get(0);
    long entry = first.placed() ? first.entry() : RAM_START;
    if (!inRam(entry, 2) || entry % 2 != 0) {
      throw BadInputException.in(
          first.name(), String.format("starts at 0x%08x, where no code can be", entry) + CURE);
    }
    long toHost = first.toHost().orElse(0);
    return new Firmware(
        segments,
        (int) entry,
        inRam(toHost, 4) ? OptionalInt.of((int) toHost) : OptionalInt.empty());
  }

  private static Program monitor() {
    try (InputStream in = Objects.requireNonNull(Firmware.class.getResourceAsStream(MONITOR))) {
      return Programs.parse(InputFiles.read(in, MONITOR), Path.of(MONITOR));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void checkTarget(Program program) {
    Target target = program.target();
    if (target == null) {
      return;
    }
    if (target.machine() != Target.RISC_V || target.wide() || target.bigEndian()) {
      throw BadInputException.in(
          program.name(), "is for " + target.architecture() + ", and soc is 32-bit RISC-V" + CURE);
    }
    if ((target.flags() & FLOAT_ABI) != 0) {
      throw BadInputException.in(
          program.name(), "needs floating-point registers, which soc does not have" + CURE);
    }
  }

  private static Segment place(Segment segment, Program program) {
    long address = program.placed() ? segment.address() : RAM_START;
    if (!inRam(address, segment.size())) {
      String where =
          String.format(
              "has %d bytes at 0x%08x, outside RAM (0x%08x to 0x%08x)",
              segment.size(), address, RAM_START, RAM_END - 1);
      throw BadInputException.in(
          program.name(), where + (inRam(address, 1) ? "; it is too large" : CURE));
    }
    return new Segment(address, segment.bytes(), segment.size());
  }

  private static void checkFree(Segment segment, List<Segment> taken, Program program) {
    for (Segment other : taken) {
      long start = Math.max(segment.address(), other.address());
      if (start < segment.address() + segment.size() && start < other.address() + other.size()) {
        throw BadInputException.in(
            program.name(),
            String.format("overlaps an earlier file at 0x%08x; link it elsewhere in RAM", start));
      }
    }
  }

  private static boolean inRam(long address, long size) {
    return address >= RAM_START && size <= RAM_END - address;
  }
}
