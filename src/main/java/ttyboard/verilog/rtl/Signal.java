package ttyboard.verilog.rtl;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.source.Token;

/**
 * A net or a variable of one instance. Whatever its type, it is a row of bits, with the leftmost
 * element or field at the top.
 */
public final class Signal {
  /** How its drivers combine, and what it is while it has none. */
  public enum Kind {
    VARIABLE,
    /** Lives only while a function or a block runs, and starts at 0 each time. */
    TEMPORARY,
    WIRE,
    /** A wire of one bit that nothing declares. */
    IMPLICIT,
    WIRED_AND,
    WIRED_OR,
    PULLED_UP,
    PULLED_DOWN,
    /** Keeps its value while it floats. */
    CHARGED,
    SUPPLY_0,
    SUPPLY_1
  }

  private final String owner;
  private final Token name;
  private final Kind kind;
  private final int width;
  private final int wordWidth;
  private @Nullable BitString first;
  private @Nullable BitString firstFloating;
  private Map<BigInteger, String> valueNames = Map.of();

  /**
   * @param owner the path of the instance or block that declares it
   * @param wordWidth the width of an element if it is an unpacked array, or else 0
   */
  public Signal(String owner, Token name, Kind kind, int width, int wordWidth) {
    this.owner = owner;
    this.name = name;
    this.kind = kind;
    this.width = width;
    this.wordWidth = wordWidth;
  }

  /** Where it is declared. */
  public Token at() {
    return name;
  }

  public String name() {
    return name.text();
  }

  public String path() {
    return owner + "." + name();
  }

  public Kind kind() {
    return kind;
  }

  public boolean isNet() {
    return kind != Kind.VARIABLE && kind != Kind.TEMPORARY;
  }

  public int width() {
    return width;
  }

  public boolean isArray() {
    return wordWidth > 0;
  }

  public int wordWidth() {
    return isArray() ? wordWidth : width;
  }

  public int words() {
    return width / wordWidth();
  }

  /** Whether a declaration or an {@code initial} block has given it a value. */
  public boolean hasFirst() {
    return first != null;
  }

  /** Its value at power-on, to be written. */
  public BitString first() {
    if (first == null) {
      first = new BitString(width);
    }
    return first;
  }

  public BigInteger first(int offset, int count) {
    return first == null ? BigInteger.ZERO : first.get(offset, count);
  }

  public boolean startsFloating() {
    return firstFloating != null;
  }

  /** The bits that are z at power-on. */
  public BitString firstFloating() {
    if (firstFloating == null) {
      firstFloating = new BitString(width);
    }
    return firstFloating;
  }

  /** What a {@code case} calls its values, as with the states of a machine. */
  public Map<BigInteger, String> valueNames() {
    return valueNames;
  }

  public void nameValue(BigInteger value, String label) {
    valueNames = valueNames.isEmpty() ? new LinkedHashMap<>() : valueNames;
    valueNames.putIfAbsent(value, label);
  }
}
