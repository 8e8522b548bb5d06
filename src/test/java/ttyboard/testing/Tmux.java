package ttyboard.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** A shell command in a tmux of its own, which is the terminal that the tests believe. */
public final class Tmux implements AutoCloseable {
  private final String socket;

  /** The command runs in the folder, with {@code $ttyboard} set to the launcher. */
  public Tmux(Path folder, int width, int height, String command) {
    Tools.require("tmux");
    socket = folder.resolve("tmux-" + System.nanoTime() % 100_000).toString();
    run(
        "-f",
        "/dev/null",
        "new-session",
        "-d",
        "-c",
        folder.toString(),
        "-x",
        "" + width,
        "-y",
        "" + height,
        "-e",
        "ttyboard=" + Cli.LAUNCHER,
        "sh",
        "-c",
        command + "; echo \"status $?\"; sleep 600");
  }

  public String run(String... arguments) {
    return run(new byte[0], arguments);
  }

  private String run(byte[] input, String... arguments) {
    List<String> command = new ArrayList<>(List.of("tmux", "-u", "-S", socket));
    command.addAll(List.of(arguments));
    ProcessBuilder tmux = new ProcessBuilder(command);
    tmux.environment().keySet().removeAll(List.of("TMUX", "NO_COLOR", "COLORTERM"));
    Tools.Result result = Tools.run(tmux, input);
    assertThat(result.status()).as(result.err()).isZero();
    return result.out();
  }

  /** Keys by tmux's names; any other word is typed. */
  public Tmux keys(String... keys) {
    List<String> command = new ArrayList<>(List.of("send-keys"));
    command.addAll(List.of(keys));
    run(command.toArray(String[]::new));
    return this;
  }

  public void paste(String text) {
    run(text.getBytes(UTF_8), "load-buffer", "-");
    run("paste-buffer", "-p");
  }

  /** Clicks the left button in a cell, counted from 0. */
  public void click(int x, int y) {
    String place = "\033[<0;" + (x + 1) + ";" + (y + 1);
    keys("-l", place + "M" + place + "m");
  }

  public String format(String format) {
    return run("display-message", "-p", format).strip();
  }

  public Vt screen() {
    String[] size = format("#{pane_width} #{pane_height}").split(" ");
    return new Vt(Integer.parseInt(size[0]), Integer.parseInt(size[1]))
        .feed(run("capture-pane", "-p", "-e", "-N"));
  }

  public Tmux await(Predicate<Vt> condition) {
    Await.until(() -> condition.test(screen()), () -> screen().text());
    return this;
  }

  public Tmux await(String text) {
    return await(screen -> screen.text().contains(text));
  }

  /** The Java process in the pane. */
  public ProcessHandle java() {
    return ProcessHandle.of(Long.parseLong(format("#{pane_pid}")))
        .orElseThrow()
        .descendants()
        .filter(process -> process.info().command().orElse("").endsWith("java"))
        .findFirst()
        .orElseThrow();
  }

  @Override
  public void close() {
    Tools.run("tmux", "-S", socket, "kill-server");
  }
}
