package ttyboard.verilog.inspect;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;
import ttyboard.format.text.Glob;
import ttyboard.format.text.Spelling;
import ttyboard.signal.Probe;
import ttyboard.signal.Shape;
import ttyboard.verilog.rtl.Rtl;
import ttyboard.verilog.rtl.Signal;
import ttyboard.verilog.synth.Circuit;

/** The signals below the top module, by name. */
final class SignalIndex {
  /** A pattern that matches a longer memory by chance leaves it out. */
  private static final int MAX_UNNAMED_WORDS = 64;

  private static final int MAX_MATCHES = 1 << 14;
  private static final Pattern STEP =
      Pattern.compile("\\[(-?\\d{1,9})(?::(-?\\d{1,9}))?]|\\.([^.\\[]+)");
  private static final Pattern DIGITS = Pattern.compile("\\d+");
  private final String top;
  private final List<Signal> signals = new ArrayList<>();
  private final Map<String, Probe> byPath = new HashMap<>();
  private final List<Probe> sorted;

  /**
   * @param prefix the path of the top module's instance, with its dot
   */
  SignalIndex(List<Rtl.Declared> declared, String prefix, String top) {
    this.top = top;
    Map<String, Probe> order = new TreeMap<>();
    for (Rtl.Declared one : declared) {
      if (one.signal().path().startsWith(prefix)) {
        String path = one.signal().path().substring(prefix.length()).replace("$instance", "");
        // Two blocks without names may each declare the same one.
        for (int copy = 2; byPath.containsKey(path); copy++) {
          path = path.replaceFirst("\\$\\d+$", "") + "$" + copy;
        }
        Probe probe = new Probe(path, signals.size(), 0, one.shape());
        signals.add(one.signal());
        byPath.put(path, probe);
        order.put(
            DIGITS
                    .matcher(path.toLowerCase(Locale.ROOT))
                    .replaceAll(
                        number ->
                            "0".repeat(Math.max(0, 10 - number.group().length())) + number.group())
                + " "
                + path,
            probe);
      }
    }
    sorted = List.copyOf(order.values());
  }

  List<Probe> declared() {
    return sorted;
  }

  Circuit.Bits bits(Probe probe) {
    return new Circuit.Bits(signals.get(probe.signal()), probe.offset(), probe.width());
  }

  /**
   * A signal or a part of one, which may be a whole memory. The top module's name may come first.
   */
  Probe find(String name) {
    Probe probe = lookUp(name);
    if (probe == null && name.startsWith(top + ".")) {
      probe = lookUp(name.substring(top.length() + 1));
    }
    if (probe != null) {
      return probe;
    }
    List<String> paths = sorted.stream().map(Probe::path).toList();
    String hint =
        paths.stream()
            .filter(path -> path.startsWith(name + ".") || path.endsWith("." + name))
            .findFirst()
            .map(path -> "; did you mean '" + path + "'?")
            .orElseGet(() -> Spelling.hint(name, paths));
    throw new BadInputException(top + " has no signal '" + Spelling.brief(name) + "'" + hint);
  }

  private @Nullable Probe lookUp(String name) {
    for (int end = name.length();
        end > 0;
        end = Math.max(name.lastIndexOf('.', end - 1), name.lastIndexOf('[', end - 1))) {
      Probe probe = byPath.get(name.substring(0, end));
      if (probe != null) {
        for (Matcher step = STEP.matcher(name); end < name.length(); end = step.end()) {
          if (!step.region(end, name.length()).lookingAt()) {
            throw new BadInputException(
                "'"
                    + Spelling.brief(name)
                    + "' is not a signal's name; an index is a decimal number, as in "
                    + probe.path()
                    + "[3]");
          }
          probe =
              step.group(3) != null
                  ? field(probe, step.group(3))
                  : select(
                      probe,
                      Integer.parseInt(step.group(1)),
                      step.group(2) == null ? null : Integer.valueOf(step.group(2)));
        }
        return probe;
      }
    }
    return null;
  }

  private static Probe field(Probe of, String name) {
    String path = of.path() + "." + name;
    List<Probe> fields = of.shape() instanceof Shape.Struct ? of.parts() : List.of();
    return fields.stream()
        .filter(field -> field.path().equals(path))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    of.path()
                        + " has no field '"
                        + Spelling.brief(name)
                        + "'"
                        + Spelling.hint(path, fields.stream().map(Probe::path).toList())));
  }

  private static Probe select(Probe of, int index, @Nullable Integer last) {
    if (!(of.shape() instanceof Shape.Array) && !of.shape().packed()) {
      throw new BadInputException(
          of.path() + " is a struct; name a field, as in " + of.parts().get(0).path());
    }
    Shape.Array array =
        of.shape() instanceof Shape.Array own
            ? own
            : new Shape.Array(new Shape.Bits(1, false, Map.of()), of.width() - 1, 0, true, false);
    if (!array.has(index)
        || last != null
            && (!array.has(last)
                || Math.abs(last - array.right()) > Math.abs(index - array.right()))) {
      throw new BadInputException(
          "%s is declared [%d:%d], and has no [%s]"
              .formatted(
                  of.path(),
                  array.left(),
                  array.right(),
                  last == null ? index : index + ":" + last));
    }
    return last == null
        ? of.element(array, index)
        : new Probe(
            of.path() + "[" + index + ":" + last + "]",
            of.signal(),
            of.element(array, last).offset(),
            new Shape.Array(array.element(), index, last, array.packed(), false));
  }

  /** The numbers that a name or a pattern stands for. */
  List<Probe> matching(String pattern, Consumer<String> leftOut) {
    List<Probe> found = new ArrayList<>();
    if (!pattern.contains("*")) {
      addNumbers(find(pattern), found);
      return found;
    }
    for (String form :
        pattern.startsWith(top + ".")
            ? List.of(pattern, pattern.substring(top.length() + 1))
            : List.of(pattern)) {
      String start = form.substring(0, form.indexOf('*'));
      for (Probe probe : found.isEmpty() ? sorted : List.<Probe>of()) {
        if (start.startsWith(probe.path() + "[") || start.startsWith(probe.path() + ".")) {
          addParts(probe, form, found);
        } else if (Glob.matches(form, probe.path())) {
          if (numbers(probe.shape()) > MAX_UNNAMED_WORDS) {
            leftOut.accept(probe.path());
          } else {
            addNumbers(probe, found);
          }
        }
      }
    }
    return found;
  }

  private static void addParts(Probe whole, String pattern, List<Probe> found) {
    for (Probe part : whole.parts()) {
      if (Glob.matches(pattern, part.path())) {
        addNumbers(part, found);
      } else if (!part.shape().packed() || pattern.startsWith(part.path())) {
        addParts(part, pattern, found);
      }
    }
  }

  private static void addNumbers(Probe probe, List<Probe> found) {
    if (!probe.shape().packed()) {
      probe.parts().forEach(part -> addNumbers(part, found));
    } else if (found.size() == MAX_MATCHES) {
      throw new BadInputException(
          "that is over "
              + MAX_MATCHES
              + " signals and words, with "
              + probe.path()
              + "; name fewer");
    } else {
      found.add(probe);
    }
  }

  private static long numbers(Shape shape) {
    if (shape.packed()) {
      return 1;
    }
    return shape instanceof Shape.Array array
        ? array.count() * numbers(array.element())
        : ((Shape.Struct) shape).fields().stream().mapToLong(field -> numbers(field.shape())).sum();
  }
}
