package ttyboard.build;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;

/** Each kind of target, capture and conversion that a lambda can have, and what they all give. */
public final class LambdaForms implements Supplier<List<Object>> {
  private interface Named {
    private String secret() {
      return "secret";
    }

    default Supplier<String> teller() {
      return this::secret;
    }
  }

  private static final class Inner implements Named {
    private final long held;

    private Inner(long held) {
      this.held = held;
    }

    private Supplier<Long> doubled() {
      return () -> 2 * held;
    }
  }

  private final List<Object> results = new ArrayList<>();

  @Override
  public List<Object> get() {
    captures(true, 'c', 3, 1L << 40, 0.5f, 0.25, new int[] {7}, "text");
    targets();
    conversions();
    failures();
    return results;
  }

  private void captures(boolean z, char c, int i, long j, float f, double d, int[] a, String t) {
    int other = i + 1;
    List<Supplier<Object>> all =
        List.of(
            () -> "none",
            () -> i - other,
            () -> List.of(z, c, i, j, f, d, a[0], t),
            () -> List.of(t, d, other, a.length, j, i),
            () -> results.size() + j,
            () -> "nor this");
    all.forEach(one -> results.add(one.get()));
    List<DoubleBinaryOperator> wide = List.of(Math::max, (x, y) -> x / y + d);
    wide.forEach(one -> results.add(one.applyAsDouble(3, 4)));
  }

  private void targets() {
    Function<Integer, Inner> make = Inner::new;
    Function<Inner, Supplier<Long>> unbound = Inner::doubled;
    results.add(unbound.apply(make.apply(21)).get());
    results.add(make.apply(0).teller().get());
    IntFunction<int[]> arrays = int[]::new;
    results.add(arrays.apply(5).length);
    Supplier<Comparator<String>> order = Comparator::reverseOrder;
    results.add(order.get().compare("a", "b"));
    ToIntFunction<StringBuilder> inherited = StringBuilder::length;
    results.add(inherited.applyAsInt(new StringBuilder("four")));
    Function<Object, String> formats = "<%s>"::formatted;
    results.add(formats.apply(1));
  }

  private void conversions() {
    ToLongFunction<String> widened = String::length;
    results.add(widened.applyAsLong("abc"));
    IntToDoubleFunction root = Math::sqrt;
    results.add(root.applyAsDouble(2));
    Function<Character, String> code = Integer::toHexString;
    results.add(code.apply('A'));
    Function<Integer, Long> longer = Long::reverse;
    results.add(longer.apply(-2));
    ToLongFunction<Integer> generic = List.of(5, 6)::get;
    results.add(generic.applyAsLong(1));
    Predicate<Boolean> truth = Boolean::booleanValue;
    results.add(truth.test(true));
    Consumer<Long> dropped = Long::reverse;
    dropped.accept(1L);
    LongConsumer added = results::add;
    added.accept(9);
  }

  @SuppressWarnings({"unchecked", "rawtypes"})
  private void failures() {
    Function<String, Object> typed = String::valueOf;
    ToIntFunction<Integer> unboxes = Math::abs;
    for (Runnable call :
        List.<Runnable>of(() -> ((Function) typed).apply(1), () -> unboxes.applyAsInt(null))) {
      try {
        call.run();
      } catch (ClassCastException | NullPointerException e) {
        results.add(e.getClass());
      }
    }
  }
}
