package ttyboard.build;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;

class OldClassesIT {
  private static final Path JAR = Path.of("target/ttyboard.jar");

  @Test
  void theLibrariesForJava5CanBeArchivedAndPassTheVerifier()
      throws IOException, ClassNotFoundException {
    try (JarFile jar = new JarFile(JAR.toFile());
        URLClassLoader loader =
            new URLClassLoader(
                new URL[] {JAR.toUri().toURL()}, ClassLoader.getPlatformClassLoader())) {
      List<? extends ZipEntry> entries =
          jar.stream()
              .filter(one -> one.getName().matches("(picocli|org/objectweb)/.*class"))
              .toList();
      assertThat(entries).hasSizeGreaterThan(200);
      for (ZipEntry entry : entries) {
        try (DataInputStream in = new DataInputStream(jar.getInputStream(entry))) {
          assertThat((short) in.readLong()).as(entry.getName()).isGreaterThanOrEqualTo((short) 52);
        }
        Class.forName(entry.getName().replace(".class", "").replace('/', '.'), true, loader);
      }
    }
  }
}
