package ttyboard.signal;

import java.math.BigInteger;
import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A signal inside a design, or a part of one.
 *
 * @param path its name below the top module, as in {@code lane[1].u.regs[3]}
 * @param signal the number of the declared signal that holds it
 * @param offset of its lowest bit in that signal
 */
public record Probe(String path, int signal, int offset, Shape shape) {
  public int width() {
    return shape.width();
  }

  /** The names of its values, if it is an enum. */
  public Map<BigInteger, String> names() {
    return shape instanceof Shape.Bits bits ? bits.names() : Map.of();
  }

  /** Its fields, or its elements from the lowest index up. Each is made when it is asked for. */
  public List<Probe> parts() {
    if (shape instanceof Shape.Struct struct) {
      return struct.fields().stream()
          .map(
              field ->
                  new Probe(
                      path + "." + field.name(), signal, offset + field.offset(), field.shape()))
          .toList();
    }
    if (!(shape instanceof Shape.Array array)) {
      return List.of();
    }
    return new AbstractList<>() {
      @Override
      public Probe get(int position) {
        return element(
            array, Math.min(array.left(), array.right()) + Objects.checkIndex(position, size()));
      }

      @Override
      public int size() {
        return array.count();
      }
    };
  }

  /** An element of the array that it is, or that its bits make. */
  public Probe element(Shape.Array array, int index) {
    return new Probe(
        path + "[" + index + "]", signal, offset + array.offset(index), array.element());
  }
}
