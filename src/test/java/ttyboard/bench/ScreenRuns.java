package ttyboard.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import ttyboard.format.font.Fonts;
import ttyboard.testing.Await;
import ttyboard.testing.Cli;
import ttyboard.testing.Console;
import ttyboard.testing.Ssh;
import ttyboard.testing.Tools;
import ttyboard.testing.Vt;

/** Whole runs with the screen on, seen from the other end of a pseudo-terminal. */
final class ScreenRuns {
  private static final String TERM = "xterm-256color";

  /** The shell's light grey in 256 colours, as {@link Vt} gives it. */
  private static final int INK = -1 - 252;

  static final int WARM_UP_MILLIS = 5000;

  private ScreenRuns() {}

  static Console open(int width, int height, Object... arguments)
      throws IOException, InterruptedException {
    Console console = new Console(Cli.process(arguments), width, height, TERM);
    console.await("x480@60");
    return console;
  }

  /** This build's launcher, and the one that the environment variable PEER names, if any. */
  private static List<String> launchers() {
    String peer = System.getenv("PEER");
    return peer == null ? List.of(Cli.LAUNCHER) : List.of(Cli.LAUNCHER, peer);
  }

  /** Whether a glyph stands whole in the first column of one of the two lines in view. */
  private static boolean shows(Vt screen, char character) {
    int[] glyph = Fonts.standard().glyph(character);
    return IntStream.range(0, 2)
        .anyMatch(
            line ->
                IntStream.range(0, 8 * 14)
                    .allMatch(
                        i ->
                            screen.pixel(i % 8, 2 + 16 * line + i / 8)
                                == INK
                                == ((glyph[i / 8] << i % 8 & 0x80) != 0)));
  }

  static void launch() throws IOException, InterruptedException {
    List<String> launchers = launchers();
    List<Timings> timings = launchers.stream().map(launcher -> new Timings()).toList();
    for (int i = 0; i < 11 * launchers.size(); i++) {
      int which = i % launchers.size();
      timings.get(which).start();
      try (Console console = new Console(new ProcessBuilder(launchers.get(which)), 80, 24, TERM)) {
        console.await(screen -> shows(screen, '>'));
        timings.get(which).stop();
      }
    }
    for (int i = 0; i < launchers.size(); i++) {
      System.out.println(launchers.get(i) + " to the prompt in half blocks: " + timings.get(i));
    }
    System.out.println(
        "java -version: "
            + Run.median(11, "", System.getProperty("java.home") + "/bin/java", "-version"));
  }

  static void keys() throws IOException, InterruptedException {
    List<String> launchers = launchers();
    List<Console> consoles = new ArrayList<>();
    try {
      for (String launcher : launchers) {
        consoles.add(openWith(launcher, 80, 24, "run", "console"));
      }
      Random random = new Random(1);
      for (String row : List.of("top", "bottom")) {
        List<Timings> timings = launchers.stream().map(launcher -> new Timings()).toList();
        // The builds take turns, so that a busy machine slows both alike.
        for (int i = 0; i < 101 * consoles.size(); i++) {
          Await.pause(120 / consoles.size() + random.nextInt(50));
          timeKey(consoles.get(i % consoles.size()), timings.get(i % consoles.size()));
        }
        for (int i = 0; i < consoles.size(); i++) {
          System.out.println(
              launchers.get(i) + ", key to glyph, " + row + " row: " + timings.get(i));
          consoles.get(i).send("\r".repeat(30));
        }
        Await.pause(1000);
      }
    } finally {
      for (Console console : consoles) {
        console.close();
      }
    }
  }

  private static void timeKey(Console console, Timings timings) throws InterruptedException {
    timings.start();
    console.send("H");
    console.await(screen -> shows(screen, 'H'));
    timings.stop();
    console.send("\177");
    console.await(screen -> !shows(screen, 'H'));
  }

  private static Console openWith(String launcher, int width, int height, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(launcher));
    command.addAll(List.of(arguments));
    Console console = new Console(new ProcessBuilder(command), width, height, TERM);
    console.await("x480@60");
    return console;
  }

  static void idle() throws IOException, InterruptedException {
    for (int[] size : new int[][] {{80, 24}, {200, 56}}) {
      for (String launcher : launchers()) {
        try (Console console = openWith(launcher, size[0], size[1])) {
          Await.pause(WARM_UP_MILLIS);
          System.out.println(
              launcher + ", shell at " + size[0] + "x" + size[1] + ": " + Load.over(console, 20));
        }
      }
    }
  }

  static void pong() throws IOException, InterruptedException {
    for (String launcher : launchers()) {
      pong(launcher);
    }
  }

  private static void pong(String launcher) throws IOException, InterruptedException {
    try (Console console = openWith(launcher, 200, 56, "run", "pong", "--colors", "true")) {
      Await.pause(WARM_UP_MILLIS);
      System.out.println(launcher + ", pong at 200x56 in true colour: " + Load.over(console, 20));
      // The ball stands still for each serve, and a frame with no change is not sent.
      System.out.print("frames in each of ten more seconds:");
      for (int second = 0; second < 10; second++) {
        System.out.printf(" %.0f", Load.over(console, 1).framesPerSecond());
      }
      System.out.println();
    }
  }

  /** Twenty keys a second, and a script that keeps the serial port busy in both directions. */
  static void soak() throws IOException, InterruptedException {
    Path script = Files.createTempFile("soak", ".script");
    Files.writeString(
        script, ("send \"" + "w 80 5a\\nr 80\\n".repeat(10) + "\"\nwait 90ms\n").repeat(6500));
    Random random = new Random(1);
    try (Console console = open(120, 36, "run", "shell", "--script", script)) {
      System.out.print("resident MB after each minute:");
      for (int key = 1; key <= 10 * 60 * 20; key++) {
        console.send(random.nextInt(20) == 0 ? "\r" : Character.toString(' ' + random.nextInt(95)));
        Await.pause(50);
        System.out.print(key % (60 * 20) == 0 ? " " + Load.residentMegabytes(console) : "");
      }
      System.out.println();
    } finally {
      Files.delete(script);
    }
  }

  /** The second picture changes every cell sixty times a second. */
  static void ssh() throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("ssh");
    Path flashing = folder.resolve("flash.script");
    Files.writeString(
        flashing,
        "focus keyboard\n"
            + "switches 0xf80\nwait 1 frame\nswitches 0x08f\nwait 1 frame\n".repeat(3000));
    try (Ssh ssh = new Ssh(folder, 256_000, 100)) {
      try (Console console = new Console(ssh.client(true, "echo ready; cat"), 80, 24, TERM)) {
        console.await("ready");
        Timings timings = new Timings();
        for (int i = 1; i <= 21; i++) {
          timings.start();
          console.send("z");
          console.await("z".repeat(i));
          timings.stop();
        }
        System.out.println("256 kbit/s, 100 ms each way; a bare echo: " + timings);
      }
      overSsh(ssh, "pong", 80, 24, "run pong");
      overSsh(ssh, "pong", 200, 56, "run pong");
      overSsh(ssh, "a flashing screen", 200, 56, "run color --script " + flashing);
    } finally {
      Tools.run("rm", "-r", folder.toString());
    }
  }

  static void overSsh(Ssh ssh, String name, int width, int height, String arguments)
      throws IOException, InterruptedException {
    try (Console console =
        new Console(ssh.ttyboard(true, arguments + " --colors true"), width, height, TERM)) {
      console.await("@60");
      Await.pause(WARM_UP_MILLIS);
      Timings keys = new Timings();
      int frames = console.frames();
      long start = System.nanoTime();
      for (int i = 0; i < 21; i++) {
        String code = i % 2 == 0 ? "1A" : "22";
        keys.start();
        console.send(i % 2 == 0 ? "z" : "x");
        console.await(screen -> lastScanCode(screen).equals(code));
        keys.stop();
        Await.pause(300);
      }
      double rate = (console.frames() - frames) * 1e9 / (System.nanoTime() - start);
      Timings quit = new Timings();
      quit.start();
      console.send("\021");
      console.process().waitFor();
      quit.stop();
      System.out.printf(
          "%s at %dx%d: %.0f updates/s; key to scan code %s; quit %s%n",
          name, width, height, rate, keys, quit);
    }
  }

  private static String lastScanCode(Vt screen) {
    return screen.row(1).replaceAll("─.*", "").replaceAll(".* ([0-9A-F]{2}) .*", "$1");
  }
}
