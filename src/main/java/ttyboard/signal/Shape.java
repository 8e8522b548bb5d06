package ttyboard.signal;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;

/** The type of a signal inside a design. Its leftmost element or field has the highest bits. */
public sealed interface Shape {
  int width();

  boolean signed();

  /** Whether it is one number. A memory is not. */
  boolean packed();

  /**
   * @param names those of an enum's values; empty for any other type
   */
  record Bits(int width, boolean signed, Map<BigInteger, String> names) implements Shape {
    @Override
    public boolean packed() {
      return true;
    }
  }

  record Array(Shape element, int left, int right, boolean packed, boolean signed)
      implements Shape {
    public int count() {
      return Math.abs(left - right) + 1;
    }

    @Override
    public int width() {
      return count() * element.width();
    }

    public boolean has(long index) {
      return index >= Math.min(left, right) && index <= Math.max(left, right);
    }

    int offset(int index) {
      return Math.abs(index - right) * element.width();
    }
  }

  record Struct(List<Field> fields, int width, boolean packed, boolean signed) implements Shape {}

  record Field(String name, int offset, Shape shape) {}
}
