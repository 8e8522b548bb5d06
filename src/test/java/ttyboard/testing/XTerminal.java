package ttyboard.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import javax.imageio.ImageIO;

/** The program in a real xterm or kitty of 120x36, on an X display of its own. */
public final class XTerminal implements AutoCloseable {
  private static final String XTERM =
      "xterm -ti vt340 -xrm XTerm*numColorRegisters:256 -fa Monospace -fs 12 -geometry 120x36+0+0 -e";
  private static final String KITTY =
      "kitty --config NONE -o font_size=12 -o remember_window_size=no"
          + " -o initial_window_width=120c -o initial_window_height=36c";

  // A server resets when its last client leaves, and drops a terminal that is just connecting.
  private static final String SERVER =
      "Xvfb -displayfd 1 -screen 0 2100x1200x24 -nolisten tcp -noreset";

  private final Path folder;
  private final Process server;
  private final String display;
  private final Process terminal;
  private final String window;

  /** When the program has ended, its exit code is in the file {@code status}. */
  public XTerminal(String name, Path folder, String arguments) throws IOException {
    Tools.require(name, "Xvfb", "xdotool", "import");
    this.folder = folder;
    Path number = folder.resolve("display");
    server =
        new ProcessBuilder(SERVER.split(" "))
            .redirectOutput(number.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    Await.until(() -> Tools.read(number).endsWith("\n"), () -> "Xvfb does not start");
    display = ":" + Tools.read(number).strip();
    List<String> command =
        new ArrayList<>(List.of((name.equals("xterm") ? XTERM : KITTY).split(" ")));
    command.addAll(
        List.of("sh", "-c", "\"$0\" " + arguments + "; echo $? >status; sleep 600", Cli.LAUNCHER));
    Path log = folder.resolve("terminal.log");
    terminal = program(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    List<String> search = List.of("xdotool", "search", "--onlyvisible", "--class", name);
    Await.until(() -> Tools.run(program(search), new byte[0]).status() == 0, () -> Tools.read(log));
    window = Tools.run(program(search), new byte[0]).out().lines().findFirst().orElseThrow();
    xdotool("mousemove", "5", "5", "windowfocus", window);
  }

  private ProcessBuilder program(List<String> command) {
    ProcessBuilder program = new ProcessBuilder(command).directory(folder.toFile());
    program.environment().keySet().removeAll(List.of("TMUX", "NO_COLOR", "WAYLAND_DISPLAY"));
    program.environment().put("DISPLAY", display);
    program.environment().put("LC_ALL", "C.UTF-8");
    program.environment().put("LIBGL_ALWAYS_SOFTWARE", "1");
    return program;
  }

  public void xdotool(String... arguments) {
    List<String> command = new ArrayList<>(List.of("xdotool"));
    command.addAll(List.of(arguments));
    Tools.Result result = Tools.run(program(command), new byte[0]);
    assertThat(result.status()).as(result.err()).isZero();
  }

  public void resize(int width, int height) {
    xdotool("windowsize", window, "" + width, "" + height);
  }

  public BufferedImage picture() {
    List<String> command = List.of("import", "-silent", "-window", window, "bmp3:-");
    try {
      return ImageIO.read(
          new ByteArrayInputStream(Tools.run(program(command), new byte[0]).bytes()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void await(String what, Predicate<BufferedImage> condition) {
    Await.until(() -> condition.test(picture()), () -> "the window does not show " + what);
  }

  @Override
  public void close() {
    terminal.descendants().forEach(ProcessHandle::destroy);
    terminal.destroy();
    terminal.onExit().join();
    server.destroy();
    server.onExit().join();
  }
}
