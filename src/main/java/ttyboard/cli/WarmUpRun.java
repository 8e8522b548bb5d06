package ttyboard.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import ttyboard.board.BenchSetup;
import ttyboard.run.Session;
import ttyboard.script.Desk;
import ttyboard.script.Player;
import ttyboard.script.Script;
import ttyboard.script.Span;
import ttyboard.signal.Time;
import ttyboard.tui.Tui;
import ttyboard.tui.term.Tty;

/**
 * A short run that nobody sees. The launcher plays it once, so that Java can archive the classes
 * that a real start needs.
 */
public final class WarmUpRun {
  private static final String SCRIPT =
      """
      expect serial ">"
      type "r 1\\n"
      expect text "r 1"
      print text
      """;

  private static final List<String> CONSOLE =
      List.of(
          "console.v",
          "console.xdc",
          "editor.v",
          "font.mem",
          "key_decoder.v",
          "pixel_clock.xci",
          "ps2_receiver.v",
          "text_screen.v");

  private WarmUpRun() {}

  public static void main(String[] args) throws IOException {
    Main.configure();
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Main.run(nowhere, nowhere, "run", "picture", "--headless", "--for", "1ms");
    System.setIn(new ByteArrayInputStream("send \"primes\\n\"\nwait 100ms".getBytes(UTF_8)));
    Main.run(nowhere, nowhere, "run", "soc", "--headless", "--script", "-");
    if (List.of(args).contains("-verilog")) {
      warmUp(nowhere, "/demos/verilog-console/", CONSOLE);
      warmUp(nowhere, "/ttyboard/warm-up/", List.of("sampler.xpr", "sampler.sv"));
      warmUp(nowhere, "/ttyboard/warm-up/", List.of("divider.v"));
    }
    DesignSource source = DesignSource.builtIn("shell", new RomOptions());
    Desk desk = new Desk(source.named("shell"), BenchSetup.DEFAULT, source::named);
    Session session =
        new Session(desk, new Session.Plan(false, null, Span.of(500 * Time.MS), null));
    try (Tui tui =
        new Tui(
            Tty.unseen("a\033OR\033OQr\r"),
            new ScreenOptions().settings(source.font(), false),
            session,
            null,
            text -> {})) {
      tui.start();
      session.run(
          new Player(
              Script.parse(SCRIPT, "warm-up", Path.of(""), List.of()), desk, source.font(), tui));
    }
    System.exit(0);
  }

  private static void warmUp(PrintWriter nowhere, String home, List<String> files)
      throws IOException {
    Path folder = Files.createTempDirectory("ttyboard");
    try {
      for (String name : files) {
        try (InputStream in = WarmUpRun.class.getResourceAsStream(home + name)) {
          Files.copy(in, folder.resolve(name));
        }
      }
      Main.run(nowhere, nowhere, "run", folder.toString(), "--headless", "--for", "2ms");
    } finally {
      for (String name : files) {
        Files.deleteIfExists(folder.resolve(name));
      }
      Files.delete(folder);
    }
  }
}
