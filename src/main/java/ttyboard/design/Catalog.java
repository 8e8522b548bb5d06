package ttyboard.design;

import java.util.List;
import java.util.Optional;

/** Every built-in design, the default first. */
public final class Catalog {
  public static final List<BuiltIn> ALL = Labs.ALL;

  private Catalog() {}

  public static List<String> names() {
    return ALL.stream().map(BuiltIn::name).toList();
  }

  public static Optional<BuiltIn> named(String name) {
    return ALL.stream().filter(design -> design.name().equals(name)).findFirst();
  }
}
