package ttyboard.verilog.elab;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import ttyboard.signal.Shape;
import ttyboard.verilog.rtl.Expr;
import ttyboard.verilog.rtl.Rtl;
import ttyboard.verilog.rtl.Signal;
import ttyboard.verilog.rtl.Uses;

/** Says what the signals look like to a user, who knows their ranges, fields and enums. */
final class Shapes implements Supplier<List<Rtl.Declared>> {
  private final List<Signal> signals;
  private final List<Type> types;

  private final List<Rtl.Drive> drives;
  private final List<Rtl.Procedure> processes;

  /** It does not keep the context, which holds the whole syntax tree. */
  Shapes(Context context) {
    signals = context.signals;
    types = context.types;
    drives = context.drives;
    processes = context.processes;
  }

  @Override
  public List<Rtl.Declared> get() {
    Map<Signal, Map<BigInteger, String>> names = valueNames();
    List<Rtl.Declared> declared = new ArrayList<>();
    for (int i = 0; i < signals.size(); i++) {
      Signal signal = signals.get(i);
      Type type = types.get(i);
      boolean plain =
          type instanceof Type.Scalar || type.equals(Type.vector(type.width(), type.signed()));
      if (signal.kind() != Signal.Kind.TEMPORARY) {
        declared.add(
            new Rtl.Declared(
                signal,
                plain && names.containsKey(signal)
                    ? new Shape.Bits(type.width(), type.signed(), names.get(signal))
                    : of(type)));
      }
    }
    return declared;
  }

  /** The names of a state's values also hold for its next value, and for a port that carries it. */
  private Map<Signal, Map<BigInteger, String>> valueNames() {
    Map<Signal, List<Signal>> copies = new HashMap<>();
    BiConsumer<Expr, Expr> link =
        (target, value) -> {
          if (target instanceof Expr.Ref to && value instanceof Expr.Ref from) {
            copies.computeIfAbsent(to.signal(), key -> new ArrayList<>()).add(from.signal());
            copies.computeIfAbsent(from.signal(), key -> new ArrayList<>()).add(to.signal());
          }
        };
    drives.forEach(drive -> link.accept(drive.target(), drive.value()));
    processes.forEach(
        process ->
            Uses.of(process.body())
                .assignments
                .forEach(assign -> link.accept(assign.target(), assign.value())));
    Map<Signal, Map<BigInteger, String>> names = new HashMap<>();
    Deque<Signal> named =
        new ArrayDeque<>(
            signals.stream().filter(signal -> !signal.valueNames().isEmpty()).toList());
    named.forEach(signal -> names.put(signal, signal.valueNames()));
    while (!named.isEmpty()) {
      Signal signal = named.remove();
      for (Signal copy : copies.getOrDefault(signal, List.of())) {
        if (copy.width() > 1
            && names.putIfAbsent(copy, requireNonNull(names.get(signal))) == null) {
          named.add(copy);
        }
      }
    }
    return names;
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
