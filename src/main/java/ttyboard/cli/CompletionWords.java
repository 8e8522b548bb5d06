package ttyboard.cli;

import java.util.Iterator;
import ttyboard.design.Catalog;
import ttyboard.signal.VideoMode;

/** The words that shell completion offers. */
final class CompletionWords {
  static final class Designs implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Catalog.names().iterator();
    }
  }

  static final class Modes implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return VideoMode.names().iterator();
    }
  }

  private CompletionWords() {}
}
