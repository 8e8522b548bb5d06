package ttyboard.design;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import ttyboard.design.soc.Soc;

/** Every built-in design, the default first. */
public final class Catalog {
  public static final List<BuiltIn> ALL =
      Stream.concat(Labs.ALL.stream(), Stream.of(Soc.BUILT_IN)).toList();

  private Catalog() {}

  public static List<String> names() {
    return ALL.stream().map(BuiltIn::name).toList();
  }

  public static Optional<BuiltIn> named(String name) {
    return ALL.stream().filter(design -> design.name().equals(name)).findFirst();
  }
}
