package ttyboard.build;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The tests' own classes are not rewritten, so the JDK says what each lambda should do. */
class PlainLambdasTest {
  @Test
  void everyFormDoesWhatTheLinkedOneDoes() throws IOException, ReflectiveOperationException {
    Map<String, byte[]> before = new HashMap<>();
    for (Class<?> type : LambdaForms.class.getNestMembers()) {
      String name = type.getName().replace('.', '/');
      try (InputStream in = type.getResourceAsStream("/" + name + ".class")) {
        before.put(name, in.readAllBytes());
      }
    }
    Map<String, byte[]> after = PlainLambdas.rewritten(before);
    assertThat(after.values()).noneMatch(PlainLambdasTest::links);
    assertThat(PlainLambdas.rewritten(after)).usingRecursiveComparison().isEqualTo(after);
    ClassLoader loader =
        new ClassLoader(null) {
          @Override
          protected Class<?> findClass(String name) {
            byte[] bytes = after.get(name.replace('.', '/'));
            return defineClass(name, bytes, 0, bytes.length);
          }
        };
    Supplier<?> plain =
        (Supplier<?>) loader.loadClass(LambdaForms.class.getName()).getConstructor().newInstance();
    assertThat(plain.get()).isEqualTo(new LambdaForms().get());
  }

  /** A class is verified when it is linked, as it is for its list of methods. */
  @Test
  void allOfTheProgramsOwnPassTheVerifier()
      throws IOException, URISyntaxException, ClassNotFoundException {
    Path root = Path.of(Prelink.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<Path> added;
    try (Stream<Path> files = Files.walk(root)) {
      added = files.filter(file -> file.toString().contains("$$Lambdas")).toList();
    }
    assertThat(added).hasSizeGreaterThan(100);
    for (Path file : added) {
      String name = root.relativize(file).toString().replace(".class", "").replace('/', '.');
      assertThat(Class.forName(name).getDeclaredMethods()).isNotEmpty();
    }
  }

  private static boolean links(byte[] file) {
    return new String(file, ISO_8859_1).contains("LambdaMetafactory");
  }
}
