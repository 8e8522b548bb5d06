package ttyboard.verilog.elab;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import ttyboard.signal.Shape;
import ttyboard.verilog.rtl.Rtl;
import ttyboard.verilog.rtl.Signal;

/** Says what the signals look like to a user, who knows their ranges, fields and enums. */
final class Shapes implements Supplier<List<Rtl.Declared>> {
  private final List<Signal> signals;
  private final List<Type> types;

  /**
   * @param types that of each signal
   */
  Shapes(List<Signal> signals, List<Type> types) {
    this.signals = signals;
    this.types = types;
  }

  @Override
  public List<Rtl.Declared> get() {
    return IntStream.range(0, signals.size())
        .filter(i -> signals.get(i).kind() != Signal.Kind.TEMPORARY)
        .mapToObj(i -> new Rtl.Declared(signals.get(i), of(types.get(i))))
        .toList();
  }

  private static Shape of(Type type) {
    if (type instanceof Type.Array array) {
      return new Shape.Array(
          of(array.element()), array.left(), array.right(), array.packed(), array.signed());
    }
    if (type instanceof Type.Struct struct) {
      return new Shape.Struct(
          struct.fields().stream()
              .filter(field -> field.type().width() > 0)
              .map(field -> new Shape.Field(field.name(), field.offset(), of(field.type())))
              .toList(),
          struct.width(),
          struct.packed(),
          struct.signed());
    }
    Map<BigInteger, String> names = new LinkedHashMap<>();
    if (type instanceof Type.Enumeration enumeration) {
      enumeration
          .members()
          .forEach(
              (name, value) -> {
                if (value.isPlain()) {
                  names.putIfAbsent(value.value(), name);
                }
              });
    }
    return new Shape.Bits(type.width(), type.signed(), names);
  }
}
