package ttyboard.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ttyboard.cli.Main;

/** The command line. Arguments are turned to strings, so paths can be given as they are. */
public final class Cli {
  /** The launcher. Only tests named {@code *IT} may use it, since they run after packaging. */
  public static final String LAUNCHER = Path.of("ttyboard").toAbsolutePath().toString();

  private Cli() {}

  /** Runs a command in this process. */
  public static Tools.Result run(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Tools.Result(status, out.toString().getBytes(UTF_8), err.toString());
  }

  /** The real program, for {@link Tools#run}. */
  public static ProcessBuilder process(Object... args) {
    List<String> words = new ArrayList<>(List.of(LAUNCHER));
    Arrays.stream(args).map(String::valueOf).forEach(words::add);
    return new ProcessBuilder(words);
  }
}
