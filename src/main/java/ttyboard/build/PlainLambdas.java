package ttyboard.build;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Makes plain classes of lambdas and method references. Java takes a third of a millisecond to link
 * each, even from an archive, and until it has optimised the code it makes them by a native call.
 */
final class PlainLambdas {
  private PlainLambdas() {}

  /** Takes and gives class files by their names. The host of each nest has to be among them. */
  static Map<String, byte[]> rewritten(Map<String, byte[]> files) {
    Map<String, ClassNode> classes = new TreeMap<>();
    files.forEach(
        (name, bytes) -> {
          ClassNode type = new ClassNode();
          new ClassReader(bytes).accept(type, 0);
          classes.put(name, type);
        });
    Map<String, ClassNode> changed = new TreeMap<>();
    for (ClassNode type : classes.values()) {
      ClassNode host =
          requireNonNull(classes.get(requireNonNullElse(type.nestHostClass, type.name)));
      for (LambdaClass added : takeOut(type)) {
        host.visitNestMember(added.name);
        changed.put(added.name, added.write(host));
        changed.put(type.name, type);
        changed.put(host.name, host);
      }
    }
    Map<String, byte[]> all = new TreeMap<>(files);
    changed.forEach(
        (name, type) -> {
          ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
          type.accept(writer);
          all.put(name, writer.toByteArray());
        });
    return all;
  }

  /** The lambdas of one interface share a class, since each class costs time to load. */
  private static Collection<LambdaClass> takeOut(ClassNode type) {
    Map<List<Object>, LambdaClass> added = new LinkedHashMap<>();
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode step : method.instructions.toArray()) {
        if (step instanceof InvokeDynamicInsnNode site
            && site.bsm.getName().equals("metafactory")) {
          Type face = Type.getReturnType(site.desc);
          Type erased = (Type) site.bsmArgs[0];
          Lambda lambda =
              new Lambda(
                  List.of(Type.getArgumentTypes(site.desc)),
                  (Handle) site.bsmArgs[1],
                  (Type) site.bsmArgs[2]);
          LambdaClass home =
              added.computeIfAbsent(
                  List.of(face, site.name, erased),
                  key ->
                      new LambdaClass(
                          type.name + "$$Lambdas" + added.size(), face, site.name, erased));
          method.instructions.insert(site, home.add(lambda));
          method.instructions.remove(site);
        }
      }
    }
    return added.values();
  }
}
