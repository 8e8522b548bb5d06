package ttyboard.run;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;
import ttyboard.format.VcdWriter;
import ttyboard.signal.Inspector;
import ttyboard.signal.Probe;
import ttyboard.signal.Shape;
import ttyboard.signal.Time;

/** The part of a dump that holds signals inside the design, under their instances. */
final class InnerDump {
  private record Variable(Probe probe, String code) {}

  private final VcdWriter writer;
  private final List<Variable> variables = new ArrayList<>();
  private Inspector.@Nullable Trace trace;

  /** Declares some signals of the first design. */
  InnerDump(VcdWriter writer, Inspector inspector, Collection<Probe> probes) {
    this.writer = writer;

    List<Probe> sorted = new ArrayList<>(probes);
    // A space sorts before any letter of a name, so the scopes inside one stay together.
    sorted.sort(
        Comparator.comparing(
            probe ->
                probe.path().substring(0, probe.path().lastIndexOf('.') + 1).replace('.', ' ')));
    for (Probe probe : sorted) {
      List<String> path = List.of((inspector.top() + "." + probe.path()).split("\\.", -1));
      String name = path.get(path.size() - 1);
      variables.add(
          new Variable(
              probe,
              writer.declareVector(
                  path.subList(0, path.size() - 1),
                  name.replaceFirst("\\[-?\\d+:-?\\d+]$", ""),
                  probe.width(),
                  range(probe.shape()))));
    }
  }

  private static String range(Shape shape) {
    if (shape instanceof Shape.Array array && array.element().width() == 1) {
      return "[" + array.left() + ":" + array.right() + "]";
    }
    return shape.width() == 1 ? "" : "[" + (shape.width() - 1) + ":0]";
  }

  /**
   * Follows the signals of a design that has just been loaded. Those that it lacks are unknown.
   *
   * @param origin the dump's time at which its power came on
   * @param before writes what else falls before a time
   */
  void follow(@Nullable Inspector inspector, long origin, LongConsumer before) {
    List<Variable> found = new ArrayList<>();
    for (Variable variable : variables) {
      Probe probe = find(inspector, variable.probe);
      if (probe == null) {
        writer.change(origin / Time.NS, variable.code, variable.probe.width(), null);
      } else {
        found.add(new Variable(probe, variable.code));
      }
    }
    trace =
        inspector == null || found.isEmpty()
            ? null
            : inspector.trace(
                found.stream().map(Variable::probe).toList(),
                (index, time, words) -> {
                  before.accept(origin + time);
                  writer.change(
                      (origin + time) / Time.NS,
                      found.get(index).code,
                      found.get(index).probe.width(),
                      words);
                });
  }

  private static @Nullable Probe find(@Nullable Inspector inspector, Probe like) {
    try {
      Probe probe = inspector == null ? null : inspector.find(like.path());
      return probe != null && probe.width() == like.width() ? probe : null;
    } catch (BadInputException gone) {
      return null;
    }
  }

  /** Writes all changes up to the present. */
  void flush() {
    if (trace != null) {
      trace.flush();
    }
  }
}
