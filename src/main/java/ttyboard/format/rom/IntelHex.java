package ttyboard.format.rom;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import ttyboard.format.BadInputException;
import ttyboard.format.text.TextFiles;

/**
 * Intel HEX. A record is a colon, then a length, an address, a type, data and a checksum. Addresses
 * count bytes, or in Quartus's files words, each with its most significant byte first. The file
 * does not say which, but records that count words would overlap if they counted bytes.
 */
public final class IntelHex {
  private static final int DATA = 0;
  private static final int END = 1;
  private static final int SEGMENT_BASE = 2;
  private static final int SEGMENT_START = 3;
  private static final int LINEAR_BASE = 4;
  private static final int LINEAR_START = 5;

  /** Bytes of data in each type of record after the first. */
  private static final int[] LENGTHS = {-1, 0, 2, 4, 2, 4};

  /** Room for the blank lines and the byte-order mark that may come before the first record. */
  private static final int HEAD = 256;

  private record Data(long address, byte[] bytes, int line) {}

  private final String name;

  /** In the order of their addresses. */
  private final List<Data> records = new ArrayList<>();

  private long base;
  private long entry = -1;
  private int line;

  /** Every record so far is one 32-bit word of data, at a 16-bit address. */
  private boolean wordDump = true;

  public IntelHex(byte[] file, String name) {
    this.name = name;
    for (String record : (Iterable<String>) TextFiles.decodeData(file, name).lines()::iterator) {
      line++;
      if (!record.isBlank() && !take(bytes(record.strip()))) {
        if (records.isEmpty()) {
          throw BadInputException.in(name, "has no data in it");
        }
        records.sort(Comparator.comparingLong(Data::address));
        return;
      }
    }
    throw fault("ends without the record :00000001FF, so it may have been cut short");
  }

  /** A colon and ten hex digits, in any Unicode encoding. No instruction stream begins so. */
  public static boolean recognises(byte[] bytes) {
    StringBuilder ascii = new StringBuilder();
    for (int i = 0; i < Math.min(bytes.length, HEAD); i++) {
      if (bytes[i] > ' ') {
        ascii.append((char) bytes[i]);
      }
    }
    return ascii.toString().matches("(?s):\\p{XDigit}{10}.*");
  }

  private byte[] bytes(String record) {
    if (record.charAt(0) != ':'
        || record.length() % 2 == 0
        || !record.chars().skip(1).allMatch(HexFormat::isHexDigit)) {
      throw fault("is not an Intel HEX record, which is a colon and pairs of hex digits");
    }
    byte[] bytes = HexFormat.of().parseHex(record, 1, record.length());
    if (bytes.length < 5 || bytes.length != 5 + (bytes[0] & 0xff)) {
      throw fault("the record is not as long as its first byte says");
    }
    int sum = 0;
    for (byte b : bytes) {
      sum += b;
    }
    if ((sum & 0xff) != 0) {
      int found = bytes[bytes.length - 1] & 0xff;
      throw fault(String.format("the checksum is %02X, not %02X", found, (found - sum) & 0xff));
    }
    return bytes;
  }

  /** Returns false at the end record. */
  private boolean take(byte[] record) {
    ByteBuffer fields = ByteBuffer.wrap(record);
    int length = record[0] & 0xff;
    int type = record[3] & 0xff;
    if (type >= LENGTHS.length || type != DATA && length != LENGTHS[type]) {
      throw fault("there is no record of type " + type + " with " + length + " bytes");
    }
    wordDump &= type == END || type == DATA && length == 4;
    switch (type) {
      case DATA -> {
        if (length > 0) {
          records.add(
              new Data(base + fields.getChar(1), Arrays.copyOfRange(record, 4, 4 + length), line));
        }
      }
      case SEGMENT_BASE -> base = (long) fields.getChar(4) << 4;
      case LINEAR_BASE -> base = (long) fields.getChar(4) << 16;
      case SEGMENT_START -> entry = (fields.getChar(4) << 4) + (long) fields.getChar(6);
      case LINEAR_START -> entry = Integer.toUnsignedLong(fields.getInt(4));
      default -> {}
    }
    return type != END;
  }

  /** The words of a file whose addresses count words; empty if they count bytes. */
  public Optional<Rom> words() {
    if (overlap(1).isEmpty()) {
      return Optional.empty();
    }
    int length = records.get(0).bytes.length;
    boolean wordARecord =
        records.stream().allMatch(record -> record.bytes.length == length) && joints(length) > 0;
    // With several words a record, two records are too few to tell it from a fault.
    long step = records.get(1).address - records.get(0).address;
    int size = wordARecord ? length : step > 0 && length % step == 0 ? (int) (length / step) : 1;
    boolean sure = wordARecord || records.size() > 2 && joints(size) == records.size() - 1;
    return Optional.of(words(sure ? size : 1, sure ? size : 1));
  }

  /** The words for a memory of this width, whichever the addresses count. */
  Rom words(int width) {
    int size = (width + 7) / 8;
    boolean bytes =
        overlap(1).isEmpty()
            && joints(1) > 0
            && records.stream()
                .allMatch(record -> record.address % size == 0 && record.bytes.length % size == 0);
    return words(size, bytes ? 1 : size);
  }

  /**
   * @param size bytes in a word
   * @param unit bytes under one address
   */
  private Rom words(int size, int unit) {
    refuseOverlap(unit);
    Rom.Builder rom = new Rom.Builder(name);
    for (Data record : records) {
      line = record.line;
      long first = record.address * unit / size;
      if (record.bytes.length > size && record.bytes.length % size != 0) {
        throw fault("its " + record.bytes.length + " bytes are not whole words of " + size);
      } else if (first >= Rom.MAX_DEPTH) {
        throw fault("the address is beyond the limit of " + Rom.MAX_DEPTH + " words");
      }
      for (int at = 0; at < record.bytes.length; at += size) {
        rom.set(
            (int) first + at / size,
            new BigInteger(1, record.bytes, at, Math.min(size, record.bytes.length)));
      }
    }
    return rom.build(8 * size);
  }

  /** The unbroken runs of a file whose addresses count bytes, each at its address. */
  public SortedMap<Long, byte[]> runs() {
    refuseOverlap(1);
    SortedMap<Long, byte[]> runs = new TreeMap<>();
    ByteArrayOutputStream run = new ByteArrayOutputStream();
    for (int i = 0; i < records.size(); i++) {
      Data record = records.get(i);
      run.writeBytes(record.bytes);
      if (i + 1 == records.size() || gap(i + 1, 1) > 0) {
        runs.put(record.address + record.bytes.length - run.size(), run.toByteArray());
        run.reset();
      }
    }
    return runs;
  }

  /** The little-endian image, if such a file is a dump of whole words from address 0. */
  public Optional<byte[]> wordImage() {
    SortedMap<Long, byte[]> runs = runs();
    return Optional.ofNullable(wordDump && runs.size() == 1 ? runs.get(0L) : null)
        .map(IntelHex::reversedWords);
  }

  /** The start address that it gives, or else its lowest. */
  public long entry() {
    return entry < 0 ? records.get(0).address : entry;
  }

  /** The addresses between a record and the one before, when each stands for so many bytes. */
  private long gap(int index, int unit) {
    Data before = records.get(index - 1);
    return records.get(index).address - before.address - (before.bytes.length + unit - 1) / unit;
  }

  /** How many records start just where another ends. */
  private long joints(int unit) {
    return IntStream.range(1, records.size()).filter(index -> gap(index, unit) == 0).count();
  }

  private OptionalInt overlap(int unit) {
    return IntStream.range(1, records.size()).filter(index -> gap(index, unit) < 0).findFirst();
  }

  private void refuseOverlap(int unit) {
    overlap(unit)
        .ifPresent(
            index -> {
              int one = records.get(index - 1).line;
              int other = records.get(index).line;
              throw BadInputException.at(
                  name,
                  Math.max(one, other),
                  "this record overlaps that of line %d, at address 0x%x"
                      .formatted(Math.min(one, other), records.get(index).address));
            });
  }

  /**
   * RARS counts addresses in bytes, and yet writes each word with its most significant byte first.
   */
  private static byte[] reversedWords(byte[] written) {
    byte[] image = new byte[written.length];
    for (int i = 0; i < image.length; i++) {
      image[i] = written[i ^ 3];
    }
    return image;
  }

  private BadInputException fault(String cause) {
    return BadInputException.at(name, line, cause);
  }
}
