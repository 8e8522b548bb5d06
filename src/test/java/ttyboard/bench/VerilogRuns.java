package ttyboard.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import ttyboard.testing.Await;
import ttyboard.testing.Cli;
import ttyboard.testing.Console;

/** Verilog on the built-in engine with the screen on, at 80x24. */
final class VerilogRuns {
  /** By now a design should have reached its speed. */
  private static final int WARM_UP_MILLIS = 3000;

  private static final String LOCKED = "x480@60";

  private VerilogRuns() {}

  private static Console open(Object... arguments) throws IOException {
    return new Console(Cli.process(arguments), 80, 24, "xterm-256color");
  }

  /** From launch, and from a save, to a picture. The built-in engine has no cache. */
  static void start() throws IOException, InterruptedException {
    try (Projects projects = new Projects()) {
      for (String name : List.of("console", "sprites")) {
        Timings timings = new Timings();
        long megabytes = 0;
        for (int i = 0; i < 5; i++) {
          timings.start();
          try (Console console = open("run", projects.folder(name))) {
            console.await(LOCKED);
            timings.stop();
            megabytes = Math.max(megabytes, Load.residentMegabytes(console));
          }
        }
        System.out.println(name + ", launch to picture: " + timings + ", " + megabytes + " MB");
      }
      saves(projects.folder("console"));
      for (int cores : List.of(1, 30, 300)) {
        String command =
            "./ttyboard run %s --define CORES=%d --define CLOCK=btnC --headless --for 1us";
        System.out.printf(
            "%3d stepped processors, launch to exit: %s%n",
            cores,
            Run.median(3, "", command.formatted(projects.folder("processor"), cores).split(" ")));
      }
    }
  }

  /** Each save renames the top module, which the key bar shows beside the video mode. */
  private static void saves(Path project) throws IOException, InterruptedException {
    Path top = project.resolve("console.v");
    String source = Files.readString(top);
    Timings timings = new Timings();
    try (Console console = open("run", project, "--watch")) {
      console.await(LOCKED);
      for (int i = 0; i < 7; i++) {
        Await.pause(1500);
        timings.start();
        Files.writeString(top, source.replace("module console", "module s" + i));
        console.await("s" + i + " 640" + LOCKED);
        timings.stop();
      }
    }
    System.out.println("console, save to picture: " + timings);
  }

  static void onScreen() throws IOException, InterruptedException {
    try (Projects projects = new Projects()) {
      for (String name : "blinker stopwatch console ball sprites processor".split(" ")) {
        long launch = System.nanoTime();
        try (Console console = open("run", projects.folder(name))) {
          WarmUp warmUp = WarmUp.watch(console, launch);
          System.out.printf("%-10s %s; %s%n", name, warmUp, Load.over(console, 6));
        }
      }
      keys(projects.folder("console"));
    }
  }

  private static void keys(Path project) throws IOException, InterruptedException {
    Random random = new Random(1);
    Timings timings = new Timings();
    try (Console console = open("run", project, "--view", "text")) {
      Await.pause(WARM_UP_MILLIS);
      for (int i = 1; i <= 31; i++) {
        Await.pause(150 + random.nextInt(50));
        timings.start();
        console.send("z");
        console.await("z".repeat(i));
        timings.stop();
      }
    }
    System.out.println("console, key to character: " + timings);
  }

  /** The projects that {@code PROJECTS} lists. */
  static void others() throws IOException, InterruptedException {
    for (List<String> project : Projects.listed()) {
      List<String> arguments = new ArrayList<>(List.of("run"));
      arguments.addAll(project);
      long launch = System.nanoTime();
      try (Console console = open(arguments.toArray())) {
        WarmUp warmUp = WarmUp.watch(console, launch);
        System.out.printf("%s: %s; %s%n", project.get(0), warmUp, Load.over(console, 1));
      }
    }
  }

  static void soak() throws IOException, InterruptedException {
    try (Projects projects = new Projects();
        Console console = open("run", projects.folder("sprites"))) {
      System.out.print("resident MB after each minute:");
      for (int minute = 0; minute < 10; minute++) {
        Await.pause(60_000);
        System.out.print(" " + Load.residentMegabytes(console));
      }
      System.out.println();
    }
  }
}
