package ttyboard.verilog.compile;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Makes the classes of one design. All state is in static fields and all code in static methods, so
 * each design has classes, and a loader, of its own. No name from the design is in them.
 */
final class Assembler {
  /** A static field. */
  record Field(String owner, String name, String descriptor) {}

  /** A static method. */
  record Method(String owner, String name, String descriptor) {}

  /** Gives the classes, and to their initialisers the objects that their constants stand for. */
  private static final class Loader extends ClassLoader implements IntFunction<Object> {
    private final Map<String, byte[]> classes = new HashMap<>();
    private final List<Object> objects = new ArrayList<>();

    Loader() {
      super(Assembler.class.getClassLoader());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      byte[] bytes = classes.remove(name);
      return bytes == null
          ? super.loadClass(name, resolve)
          : defineClass(name, bytes, 0, bytes.length);
    }

    @Override
    public Object apply(int index) {
      return objects.get(index);
    }
  }

  /** Java looks for a field in its class one by one. */
  private static final int FIELDS_IN_A_CLASS = 256;

  private static final int METHODS_IN_A_CLASS = 24;
  private static final int CALLS_IN_A_METHOD = 200;
  private static final int STATIC = Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC;

  private final boolean apart;
  private final Loader loader = new Loader();
  private final Map<String, ClassWriter> writers = new LinkedHashMap<>();
  private final Map<String, Integer> defined = new HashMap<>();
  private final Map<String, Code> initialisers = new HashMap<>();
  private final IdentityHashMap<Object, Field> constants = new IdentityHashMap<>();
  private int fields;
  private int methods;

  /**
   * @param apart whether the steps get the names that the launcher tells the JIT not to inline. The
   *     calls cost little in a large design, and as one piece it would take seconds to compile.
   */
  Assembler(boolean apart) {
    this.apart = apart;
  }

  private ClassWriter writer(String name) {
    return writers.computeIfAbsent(name, key -> open(key, Object.class));
  }

  private static ClassWriter open(String name, Class<?> parent) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    writer.visit(
        Opcodes.V17, Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL, name, null, Code.name(parent), null);
    return writer;
  }

  /** A {@code long}. The role is a word of ours, for whoever reads a profile. */
  Field field(String role, long first) {
    Field field = declare(role, "J", 0);
    if (first != 0) {
      initialiser(field.owner).constant(first).store(field);
    }
    return field;
  }

  /** A field that holds an object for good, which the JIT then treats as a constant. */
  Field constant(Object object) {
    return constants.computeIfAbsent(
        object,
        key -> {
          Class<?> type = key instanceof Host ? Host.class : key.getClass();
          Field field = declare("object", type.descriptorString(), Opcodes.ACC_FINAL);
          loader.objects.add(key);
          MethodVisitor code = initialiser(field.owner).visitor;
          code.visitLdcInsn(org.objectweb.asm.Type.getObjectType(field.owner));
          code.visitMethodInsn(
              Opcodes.INVOKEVIRTUAL,
              "java/lang/Class",
              "getClassLoader",
              "()Ljava/lang/ClassLoader;",
              false);
          code.visitLdcInsn(loader.objects.size() - 1);
          code.visitMethodInsn(
              Opcodes.INVOKEINTERFACE,
              Code.name(IntFunction.class),
              "apply",
              "(I)Ljava/lang/Object;",
              true);
          code.visitTypeInsn(Opcodes.CHECKCAST, Code.name(type));
          initialiser(field.owner).store(field);
          return field;
        });
  }

  private Field declare(String role, String descriptor, int access) {
    Field field = new Field("State" + fields / FIELDS_IN_A_CLASS, role + fields++, descriptor);
    writer(field.owner).visitField(STATIC | access, field.name, descriptor, null, null).visitEnd();
    return field;
  }

  private Code initialiser(String owner) {
    return initialisers.computeIfAbsent(
        owner,
        key ->
            new Code(
                writer(key).visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null), 0));
  }

  /** A method that can be called before it is defined. */
  Method method(String role, String descriptor) {
    return new Method("Logic" + methods / METHODS_IN_A_CLASS, role + methods++, descriptor);
  }

  /** The role of a task's method, or of one that picks tasks. */
  String ofStep(String role) {
    return apart ? "apart_" + role : role;
  }

  Method step(String role, Consumer<Code> body) {
    return define(ofStep(role), "()V", body);
  }

  /** The body leaves the result, if there is one, on the stack. */
  Method define(Method method, Consumer<Code> body) {
    define(writer(method.owner), STATIC, method.name, method.descriptor, body);
    if (defined.merge(method.owner, 1, Integer::sum) == METHODS_IN_A_CLASS) {
      // A writer keeps the frames of all its methods, which take far more memory than their code.
      loader.classes.put(method.owner, requireNonNull(writers.remove(method.owner)).toByteArray());
    }
    return method;
  }

  Method define(String role, String descriptor, Consumer<Code> body) {
    return define(method(role, descriptor), body);
  }

  private static void define(
      ClassWriter writer, int access, String name, String descriptor, Consumer<Code> body) {
    Code code =
        new Code(
            writer.visitMethod(access, name, descriptor, null, null),
            org.objectweb.asm.Type.getArgumentsAndReturnSizes(descriptor) >> 2);
    body.accept(code);
    code.op(org.objectweb.asm.Type.getReturnType(descriptor).getOpcode(Opcodes.IRETURN)).end();
  }

  /** Writes some steps, through methods of their own if there are more than fit one. */
  void sequence(Code code, List<Consumer<Code>> steps, int most) {
    if (steps.size() <= most) {
      steps.forEach(step -> step.accept(code));
      return;
    }
    int size = Math.max(most, (steps.size() + CALLS_IN_A_METHOD - 1) / CALLS_IN_A_METHOD);
    for (int from = 0; from < steps.size(); from += size) {
      List<Consumer<Code>> part = steps.subList(from, Math.min(steps.size(), from + size));
      code.call(define("steps", "()V", inner -> sequence(inner, part, most)));
    }
  }

  /** Defines a method of the core. Its first argument is in local 1. */
  void implement(String name, String descriptor, Consumer<Code> body) {
    define(
        writers.computeIfAbsent("Design", key -> open(key, Core.class)),
        Opcodes.ACC_PUBLIC,
        name,
        descriptor,
        body);
  }

  /** Reads a field of the loaded classes. */
  LongSupplier reader(Field field) {
    try {
      VarHandle handle =
          MethodHandles.publicLookup()
              .findStaticVarHandle(loader.loadClass(field.owner), field.name, long.class);
      return () -> (long) handle.get();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  Core load() {
    implement(
        "<init>",
        "()V",
        code -> {
          code.visitor.visitVarInsn(Opcodes.ALOAD, 0);
          code.visitor.visitMethodInsn(
              Opcodes.INVOKESPECIAL, Code.name(Core.class), "<init>", "()V", false);
        });
    initialisers.values().forEach(code -> code.op(Opcodes.RETURN).end());
    writers.forEach((name, writer) -> loader.classes.put(name, writer.toByteArray()));
    writers.clear();
    initialisers.clear();
    try {
      // Code that the JIT compiles before a class is ready would have to be thrown away.
      for (String name : List.copyOf(loader.classes.keySet())) {
        Class.forName(name, true, loader);
      }
      return (Core) loader.loadClass("Design").getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
