package ttyboard.build;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * The class for some lambdas of one interface. An instance holds the number of its lambda and what
 * that has captured. One that captures nothing is made once.
 */
final class LambdaClass {
  private static final String NUMBER = "number";
  private static final int HIDDEN = Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC;

  final String name;
  private final Type self;
  private final Type face;
  private final Method method;
  private final List<Lambda> lambdas = new ArrayList<>();
  private final ClassNode type = new ClassNode();

  LambdaClass(String name, Type face, String methodName, Type erased) {
    this.name = name;
    this.face = face;
    self = Type.getObjectType(name);
    method = new Method(methodName, erased.getDescriptor());
  }

  /** Gives the code that makes it of the captured values on the stack. */
  InsnList add(Lambda lambda) {
    InsnList making = new InsnList();
    if (lambda.captured().isEmpty()) {
      making.add(
          new FieldInsnNode(
              Opcodes.GETSTATIC, name, "only" + lambdas.size(), face.getDescriptor()));
    } else {
      making.add(new IntInsnNode(Opcodes.SIPUSH, lambdas.size()));
      making.add(
          new MethodInsnNode(
              Opcodes.INVOKESTATIC, name, "of", maker("of", face, shape(lambda)).getDescriptor()));
    }
    lambdas.add(lambda);
    return making;
  }

  /** As a member of the nest, it may call private methods. */
  ClassNode write(ClassNode host) {
    type.visit(
        host.version,
        HIDDEN | Opcodes.ACC_SUPER,
        name,
        null,
        Lambda.OBJECT.getInternalName(),
        new String[] {face.getInternalName()});
    type.visitNestHost(host.name);
    Map<String, Type> fields = new LinkedHashMap<>(Map.of(NUMBER, Type.INT_TYPE));
    for (List<Type> shape : lambdas.stream().map(LambdaClass::shape).distinct().toList()) {
      for (int i = 0; i < shape.size(); i++) {
        fields.put(field(shape, i), shape.get(i));
      }
      constructor(shape);
      if (!shape.isEmpty()) {
        factory(shape);
      }
    }
    fields.forEach(
        (field, kind) -> type.visitField(HIDDEN, field, kind.getDescriptor(), null, null));
    if (lambdas.stream().anyMatch(lambda -> lambda.captured().isEmpty())) {
      initialiser();
    }
    dispatch();
    return type;
  }

  private static List<Type> shape(Lambda lambda) {
    return lambda.captured().stream().map(Lambda::erased).toList();
  }

  /** The lambdas share fields: each has its first int in the same one, and so on. */
  private static String field(List<Type> shape, int index) {
    Type kind = shape.get(index);
    return kind.getDescriptor().substring(0, 1)
        + Collections.frequency(shape.subList(0, index), kind);
  }

  private static Method maker(String name, Type result, List<Type> shape) {
    return new Method(
        name, result, Stream.concat(shape.stream(), Stream.of(Type.INT_TYPE)).toArray(Type[]::new));
  }

  private static Method init(List<Type> shape) {
    return maker("<init>", Type.VOID_TYPE, shape);
  }

  private void constructor(List<Type> shape) {
    GeneratorAdapter code = new GeneratorAdapter(0, init(shape), null, null, type);
    code.loadThis();
    code.invokeConstructor(Lambda.OBJECT, new Method("<init>", "()V"));
    for (int i = 0; i <= shape.size(); i++) {
      code.loadThis();
      code.loadArg(i);
      code.putField(self, i < shape.size() ? field(shape, i) : NUMBER, code.getArgumentTypes()[i]);
    }
    code.returnValue();
    code.endMethod();
  }

  private void factory(List<Type> shape) {
    GeneratorAdapter code =
        new GeneratorAdapter(Opcodes.ACC_STATIC, maker("of", face, shape), null, null, type);
    code.newInstance(self);
    code.dup();
    code.loadArgs();
    code.invokeConstructor(self, init(shape));
    code.returnValue();
    code.endMethod();
  }

  private void initialiser() {
    GeneratorAdapter code =
        new GeneratorAdapter(Opcodes.ACC_STATIC, new Method("<clinit>", "()V"), null, null, type);
    for (int number = 0; number < lambdas.size(); number++) {
      if (lambdas.get(number).captured().isEmpty()) {
        type.visitField(
            HIDDEN | Opcodes.ACC_STATIC, "only" + number, face.getDescriptor(), null, null);
        code.newInstance(self);
        code.dup();
        code.push(number);
        code.invokeConstructor(self, init(List.of()));
        code.putStatic(self, "only" + number, face);
      }
    }
    code.returnValue();
    code.endMethod();
  }

  private void dispatch() {
    GeneratorAdapter code = new GeneratorAdapter(Opcodes.ACC_PUBLIC, method, null, null, type);
    Label[] cases = Stream.generate(Label::new).limit(lambdas.size()).toArray(Label[]::new);
    if (cases.length > 1) {
      code.loadThis();
      code.getField(self, NUMBER, Type.INT_TYPE);
      code.visitTableSwitchInsn(0, cases.length - 1, cases[0], cases);
    }
    for (int number = 0; number < cases.length; number++) {
      if (cases.length > 1) {
        code.mark(cases[number]);
        // The adapter takes only expanded frames.
        Object[] locals =
            Stream.concat(Stream.of(self), Stream.of(method.getArgumentTypes()))
                .map(LambdaClass::inFrame)
                .toArray();
        code.visitFrame(Opcodes.F_NEW, locals.length, locals, 0, new Object[0]);
      }
      List<Type> shape = shape(lambdas.get(number));
      lambdas
          .get(number)
          .call(
              code,
              index -> {
                code.loadThis();
                code.getField(self, field(shape, index), shape.get(index));
              });
    }
    code.endMethod();
  }

  private static Object inFrame(Type type) {
    return switch (type.getSort()) {
      case Type.LONG -> Opcodes.LONG;
      case Type.FLOAT -> Opcodes.FLOAT;
      case Type.DOUBLE -> Opcodes.DOUBLE;
      case Type.ARRAY, Type.OBJECT -> type.getInternalName();
      default -> Opcodes.INTEGER;
    };
  }
}
