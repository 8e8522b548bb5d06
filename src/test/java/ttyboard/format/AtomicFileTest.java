package ttyboard.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ttyboard.format.Samples.utf8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ttyboard.format.text.TextFiles;
import ttyboard.testing.Tools;

class AtomicFileTest {
  @TempDir Path folder;

  @Test
  void theOldFileStaysUntilTheCommit() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "old");
    try (AtomicFile out = new AtomicFile(file)) {
      out.write(new byte[200_000]);
      assertThat(file).hasContent("old");
    }
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("a");
  }

  @Test
  void aLinkAndThePermissionsSurvive() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    AtomicFile.write(link, utf8("new"));
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("new");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r-----");
  }

  @Test
  void aPipeIsWrittenAndNotReplaced() {
    Tools.require("mkfifo");
    Path pipe = folder.resolve("pipe");
    Tools.run("mkfifo", pipe.toString());
    CompletableFuture<String> reader = CompletableFuture.supplyAsync(() -> TextFiles.read(pipe));
    AtomicFile.write(pipe, utf8("through"));
    assertThat(reader).succeedsWithin(Duration.ofMinutes(1)).isEqualTo("through");
    assertThat(Files.isRegularFile(pipe)).isFalse();
  }

  @Test
  void aMissingFolderIsReportedUnderTheUsersName() {
    Path file = folder.resolve("none/a");
    assertThatThrownBy(() -> AtomicFile.write(file, new byte[1]))
        .hasMessage(file + ": no such file or folder");
  }
}
