package ttyboard.verilog.verilator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import ttyboard.format.BadInputException;
import ttyboard.testing.Tools;

class CacheTest {
  private static final int ENTRY_BYTES = 100_000;

  @TempDir Path root;

  private Path get(String key) {
    return new Cache(root, ENTRY_BYTES * 5 / 2)
        .get(key, "file", folder -> Files.write(folder.resolve("file"), new byte[ENTRY_BYTES]));
  }

  private static Path aged(Path folder, int hours) throws IOException {
    return Files.setLastModifiedTime(
        folder, FileTime.from(Instant.now().minus(Duration.ofHours(hours))));
  }

  @Test
  void whatWasUsedLongestAgoGoesFirst() throws IOException {
    aged(get("a"), 5);
    aged(get("b"), 4);
    aged(Files.createDirectory(root.resolve("making-killed")), 3);
    Files.createDirectory(root.resolve("making-now"));
    get("a");
    get("c");
    assertThat(root.toFile().list()).containsExactlyInAnyOrder("a", "c", "making-now");
  }

  @Test
  void aFailedBuildLeavesNothing() {
    Cache.Maker failing =
        folder -> {
          Files.writeString(folder.resolve("file"), "half");
          throw new BadInputException("no");
        };
    assertThatThrownBy(() -> new Cache(root, 0).get("a", "file", failing)).hasMessage("no");
    assertThat(root).isEmptyDirectory();
  }

  @Test
  void theRunThatFinishesSecondTakesTheFirstOnesResult() {
    Cache.Maker overtaken =
        folder -> {
          Files.writeString(folder.resolve("file"), "second");
          get("a");
        };
    assertThat(new Cache(root, 0).get("a", "file", overtaken).resolve("file")).hasSize(ENTRY_BYTES);
    assertThat(root.toFile().list()).containsExactly("a");
  }

  @Test
  void anEntryThatHasLostItsProductIsMadeAgain() throws IOException {
    Path file = get("a").resolve("file");
    Files.move(file, file.resolveSibling("other"));
    assertThat(get("a").resolve("file")).exists();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFullDiskIsNamedWhoeverIsBlamed() {
    Cache.Maker writing = folder -> Files.write(Path.of("/dev/full"), new byte[1]);
    Cache.Maker cutShort =
        folder -> {
          Files.createSymbolicLink(folder.resolve("room"), Path.of("/dev/full"));
          throw new BadInputException("g++: failed");
        };
    for (Cache.Maker maker : List.of(writing, cutShort)) {
      assertThatThrownBy(() -> new Cache(root, 0).get("a", "file", maker))
          .hasMessageContainingAll(root.toString(), "disk is full", "XDG_CACHE_HOME");
      assertThat(root).isEmptyDirectory();
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aToolThatFindsTheDiskFullIsBelieved() {
    Tools.require("verilator");
    Tools.require("g++");
    Toolchain tools = Toolchain.find(System.getenv());
    List<String> command =
        List.of(tools.compiler().toString(), "-S", "-xc++", "/dev/null", "-o", "full");
    Cache.Maker compiling =
        folder -> {
          Files.createSymbolicLink(folder.resolve("full"), Path.of("/dev/full"));
          new Job(tools, folder, command).finish();
        };
    assertThatThrownBy(() -> new Cache(root, 0).get("a", "file", compiling))
        .hasMessageContaining("disk is full");
  }
}
