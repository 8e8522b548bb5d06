package ttyboard.build;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/**
 * Gives the class files for Java 5 in a jar, which are those of picocli and ASM, the stack frames
 * and the version of Java 8. Java leaves older ones out of a class-data archive.
 */
public final class OldClasses {
  /** Where a class file has its major version. */
  private static final int VERSION_OFFSET = 6;

  private OldClasses() {}

  /** Rewrites a jar in place. The same libraries must be on the class path. */
  public static void main(String[] args) throws IOException {
    try (FileSystem jar = FileSystems.newFileSystem(Path.of(args[0]));
        Stream<Path> files = Files.walk(jar.getPath("/"))) {
      for (Path file : files.filter(one -> one.toString().endsWith(".class")).toList()) {
        ClassReader reader = new ClassReader(Files.readAllBytes(file));
        if (reader.readUnsignedShort(VERSION_OFFSET) < Opcodes.V1_6) {
          Files.write(file, renewed(reader));
        }
      }
    }
  }

  private static byte[] renewed(ClassReader reader) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    reader.accept(
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public void visit(
              int version,
              int access,
              String name,
              @Nullable String signature,
              @Nullable String parent,
              String @Nullable [] interfaces) {
            super.visit(Opcodes.V1_8, access, name, signature, parent, interfaces);
          }
        },
        0);
    return writer.toByteArray();
  }
}
