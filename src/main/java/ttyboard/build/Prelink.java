package ttyboard.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;

/**
 * Does to the class files what Java would otherwise do at every start: the compiler leaves lambdas
 * and the methods of records to be linked on first use. A second run changes nothing.
 */
public final class Prelink {
  private Prelink() {}

  /** Rewrites the class files below a folder. */
  public static void main(String[] args) throws IOException {
    Path root = Path.of(args[0]);
    Map<String, byte[]> before = new TreeMap<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(one -> one.toString().endsWith(".class")).toList()) {
        byte[] bytes = Files.readAllBytes(file);
        before.put(new ClassReader(bytes).getClassName(), bytes);
      }
    }
    for (Map.Entry<String, byte[]> one : PlainLambdas.rewritten(before).entrySet()) {
      byte[] after = RecordMethods.rewritten(one.getValue());
      if (!Arrays.equals(before.get(one.getKey()), after)) {
        Files.write(root.resolve(one.getKey() + ".class"), after);
      }
    }
  }
}
