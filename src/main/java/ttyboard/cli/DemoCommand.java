package ttyboard.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import ttyboard.design.Catalog;
import ttyboard.format.text.Spelling;
import ttyboard.format.text.TextFiles;
import ttyboard.script.Script;

@Command(name = "demo", description = "Play a demo with captions. Any key hands you the board.")
final class DemoCommand implements Callable<Integer> {
  private static final String TOUR = "tour";

  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @Spec
  private CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "NAME",
      completionCandidates = CompletionWords.Designs.class,
      description = "A design's name. Without one, the whole tour.")
  private String name = TOUR;

  @Mixin private final PlayOptions play = new PlayOptions();

  @Override
  public Integer call() throws IOException {
    List<String> demos = new ArrayList<>(Catalog.names());
    demos.add(TOUR);
    Spelling.oneOf("demo", name, demos);
    String file = "demos/" + name + ".script";
    try (InputStream in = DemoCommand.class.getResourceAsStream("/" + file)) {
      String text = TextFiles.decode(Objects.requireNonNull(in, file).readAllBytes(), file);
      Script script = Script.parse(text, file, Path.of(""), Catalog.names());
      DesignSource source =
          DesignSource.builtIn(name.equals(TOUR) ? demos.get(0) : name, new RomOptions());
      return new Launch(Invocation.of(spec), source, play, new WireOptions()).run(script, true);
    }
  }
}
