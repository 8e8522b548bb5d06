package ttyboard.format;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalLong;
import ttyboard.format.Program.Segment;

/** Intel HEX. A record is a colon, then a length, an address, a type, data and a checksum. */
final class IntelHex {
  private static final int DATA = 0;
  private static final int END = 1;
  private static final int SEGMENT_BASE = 2;
  private static final int SEGMENT_START = 3;
  private static final int LINEAR_BASE = 4;
  private static final int LINEAR_START = 5;

  /** Bytes of data in each type of record after the first. */
  private static final int[] LENGTHS = {-1, 0, 2, 4, 2, 4};

  private final String name;
  private final List<Segment> segments = new ArrayList<>();
  private final ByteArrayOutputStream run = new ByteArrayOutputStream();
  private long runAddress;
  private long base;
  private long entry = -1;
  private int line;

  /** Every record so far is one 32-bit word of data, at a 16-bit address. */
  private boolean wordDump = true;

  private IntelHex(String name) {
    this.name = name;
  }

  static Program parse(String text, String name) {
    return new IntelHex(name).program(text);
  }

  private Program program(String text) {
    for (String record : (Iterable<String>) text.lines()::iterator) {
      line++;
      if (!record.isBlank() && !take(bytes(record.strip()))) {
        return finish();
      }
    }
    throw fault("ends without the record :00000001FF, so it may have been cut short");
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
        long address = base + fields.getChar(1);
        if (address != runAddress + run.size()) {
          endRun();
          runAddress = address;
        }
        run.write(record, 4, length);
      }
      case SEGMENT_BASE -> base = (long) fields.getChar(4) << 4;
      case LINEAR_BASE -> base = (long) fields.getChar(4) << 16;
      case SEGMENT_START -> entry = (fields.getChar(4) << 4) + (long) fields.getChar(6);
      case LINEAR_START -> entry = Integer.toUnsignedLong(fields.getInt(4));
      default -> {}
    }
    return type != END;
  }

  private void endRun() {
    if (run.size() > 0) {
      segments.add(new Segment(runAddress, run.toByteArray()));
      run.reset();
    }
  }

  private Program finish() {
    endRun();
    if (segments.isEmpty()) {
      throw BadInputException.in(name, "has no data in it");
    }
    if (wordDump && consecutiveFromZero()) {
      return Program.ofImage(name, reversedWords());
    }
    long lowest = segments.stream().mapToLong(Segment::address).min().orElseThrow();
    return new Program(
        name, segments, true, entry < 0 ? lowest : entry, OptionalLong.empty(), null);
  }

  /** RARS counts addresses in bytes, which makes one run. Quartus counts them in words. */
  private boolean consecutiveFromZero() {
    for (int i = 0; i < segments.size(); i++) {
      if (segments.get(i).address() != i) {
        return false;
      }
    }
    return true;
  }

  /** RARS and Quartus write each word as a number, with its most significant byte first. */
  private byte[] reversedWords() {
    segments.forEach(segment -> run.writeBytes(segment.bytes()));
    byte[] written = run.toByteArray();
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
