package ttyboard.build;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Gives each record a plain {@code equals} and {@code hashCode}. The compiler leaves them to be
 * linked on first use, which takes milliseconds for each record and which no class archive can
 * spare.
 */
final class RecordMethods {
  private RecordMethods() {}

  static byte[] rewritten(byte[] bytes) {
    ClassReader reader = new ClassReader(bytes);
    if (!"java/lang/Record".equals(reader.getSuperName())) {
      return bytes;
    }
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    reader.accept(
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public MethodVisitor visitMethod(
              int access,
              String name,
              String descriptor,
              @Nullable String signature,
              String @Nullable [] exceptions) {
            return new Unlinker(
                super.visitMethod(access, name, descriptor, signature, exceptions),
                reader.getClassName());
          }
        },
        0);
    return writer.toByteArray();
  }

  /** The call site has the method's own arguments on the stack, and a return follows it. */
  private static final class Unlinker extends MethodVisitor {
    private final String owner;

    Unlinker(MethodVisitor next, String owner) {
      super(Opcodes.ASM9, next);
      this.owner = owner;
    }

    @Override
    public void visitInvokeDynamicInsn(
        String name, String descriptor, Handle bootstrap, Object... arguments) {
      if (!bootstrap.getOwner().equals("java/lang/runtime/ObjectMethods")
          || name.equals("toString")) {
        super.visitInvokeDynamicInsn(name, descriptor, bootstrap, arguments);
        return;
      }
      List<Handle> fields = new ArrayList<>();
      Stream.of(arguments).skip(2).forEach(getter -> fields.add((Handle) getter));
      if (name.equals("equals")) {
        compare(fields);
      } else {
        hash(fields);
      }
    }

    private void hash(List<Handle> fields) {
      visitInsn(Opcodes.POP);
      visitInsn(Opcodes.ICONST_0);
      for (Handle field : fields) {
        visitIntInsn(Opcodes.BIPUSH, 31);
        visitInsn(Opcodes.IMUL);
        load(0, field);
        call(field, "hashCode", 1, "I");
        visitInsn(Opcodes.IADD);
      }
    }

    private void compare(List<Handle> fields) {
      Label differs = new Label();
      Label another = new Label();
      visitJumpInsn(Opcodes.IF_ACMPNE, another);
      visitInsn(Opcodes.ICONST_1);
      visitInsn(Opcodes.IRETURN);
      here(another);
      visitVarInsn(Opcodes.ALOAD, 1);
      visitTypeInsn(Opcodes.INSTANCEOF, owner);
      visitJumpInsn(Opcodes.IFEQ, differs);
      // As in the JDK, the last field is compared first.
      for (int i = fields.size() - 1; i >= 0; i--) {
        Handle field = fields.get(i);
        boolean plain = field.getDesc().length() == 1;
        load(0, field);
        load(1, field);
        call(field, plain ? "compare" : "equals", 2, plain ? "I" : "Z");
        visitJumpInsn(plain ? Opcodes.IFNE : Opcodes.IFEQ, differs);
      }
      visitInsn(Opcodes.ICONST_1);
      visitInsn(Opcodes.IRETURN);
      here(differs);
      visitInsn(Opcodes.ICONST_0);
    }

    private void here(Label label) {
      visitLabel(label);
      visitFrame(Opcodes.F_SAME, 0, null, 0, null);
    }

    private void load(int local, Handle field) {
      visitVarInsn(Opcodes.ALOAD, local);
      visitTypeInsn(Opcodes.CHECKCAST, owner);
      visitFieldInsn(Opcodes.GETFIELD, owner, field.getName(), field.getDesc());
    }

    /** Calls the static method that the class of a field's type has for it. */
    private void call(Handle field, String name, int count, String result) {
      Class<?> helper =
          switch (Type.getType(field.getDesc()).getSort()) {
            case Type.BOOLEAN -> Boolean.class;
            case Type.CHAR -> Character.class;
            case Type.BYTE -> Byte.class;
            case Type.SHORT -> Short.class;
            case Type.INT -> Integer.class;
            case Type.FLOAT -> Float.class;
            case Type.LONG -> Long.class;
            case Type.DOUBLE -> Double.class;
            default -> Objects.class;
          };
      String type = helper == Objects.class ? "Ljava/lang/Object;" : field.getDesc();
      visitMethodInsn(
          Opcodes.INVOKESTATIC,
          Type.getInternalName(helper),
          name,
          "(" + type.repeat(count) + ")" + result,
          false);
    }
  }
}
