package ttyboard.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import ttyboard.format.BadInputException;
import ttyboard.format.picture.PixelFormat;
import ttyboard.format.picture.Size;
import ttyboard.script.Span;

/** The command line. */
@Command(
    name = "ttyboard",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    description = {
      "An FPGA teaching board, with its monitor, keyboard and serial cable, in a text terminal.",
      "Without a command it opens the board with the design 'shell'."
    })
public final class Main {
  static final List<String> COMMANDS =
      List.of("run", "check", "grade", "list", "boards", "demo", "convert", "completion");

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"ttyboard " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }

  private Main() {}

  public static void main(String[] args) {
    configure();
    System.exit(run(writer(FileDescriptor.out), writer(FileDescriptor.err), args));
  }

  static void configure() {
    System.setProperty("java.awt.headless", "true");
    // picocli would otherwise load these libraries to offer converters that no option uses.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
  }

  /** Runs a command and gives its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    Messages messages = new Messages(err);
    try {
      List<String> words = withCommand(args);
      List<String> operands = words.subList(1, words.size());
      if (words.get(0).equals("run") && operands.stream().noneMatch(word -> word.startsWith("-"))) {
        // With no options to parse, picocli's tenth of a second can be spared.
        return new RunCommand(operands).run(new Invocation(words, out, err));
      }
      boolean named = COMMANDS.contains(words.get(0));
      return commandLine(named ? words.subList(0, 1) : COMMANDS)
          .setOut(out)
          .setErr(err)
          .setParameterExceptionHandler((e, given) -> messages.fail(Usage.explain(e)))
          .setExecutionExceptionHandler((e, command, parsed) -> messages.fail(e))
          .execute(words.toArray(String[]::new));
    } catch (RuntimeException | Error e) {
      return messages.fail(e);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** With only these commands, since each one's options take time to set up. */
  static CommandLine commandLine(List<String> commands) {
    CommandLine line = new CommandLine(new Main());
    for (String command : commands) {
      line.addSubcommand(
          switch (command) {
            case "run" -> new RunCommand();
            case "check" -> new CheckCommand();
            case "grade" -> new GradeCommand();
            case "list" -> new ListCommand();
            case "boards" -> new BoardsCommand();
            case "demo" -> new DemoCommand();
            case "convert" -> new ConvertCommand();
            default -> new CompletionCommand();
          });
    }
    return line.setExpandAtFiles(false)
        .registerConverter(Span.class, converter(Span::parse))
        .registerConverter(Size.class, converter(Size::parse))
        .registerConverter(PixelFormat.class, converter(PixelFormat::parse));
  }

  /** Options with no command before them are those of {@code run}. */
  private static List<String> withCommand(String[] args) {
    List<String> words = new ArrayList<>(List.of(args));
    if (!words.isEmpty() && words.get(0).equals("help")) {
      words.remove(0);
      words.add("--help");
    } else if (words.isEmpty()
        || (words.get(0).startsWith("-") && !words.get(0).matches("-[hV]|--help|--version"))) {
      words.add(0, "run");
    } else if (!words.get(0).startsWith("-") && !COMMANDS.contains(words.get(0))) {
      throw Usage.unknownCommand(words.get(0));
    }
    return words;
  }

  private static <T> ITypeConverter<T> converter(Function<String, T> parser) {
    return text -> {
      try {
        return parser.apply(text);
      } catch (BadInputException | InvalidPathException e) {
        throw new TypeConversionException(e.getMessage());
      }
    };
  }

  private static PrintWriter writer(FileDescriptor descriptor) {
    return new PrintWriter(new OutputStreamWriter(new FileOutputStream(descriptor), UTF_8));
  }
}
