package ttyboard.verilog.compile;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import ttyboard.verilog.compile.Assembler.Field;
import ttyboard.verilog.compile.Assembler.Method;

/** The body of one method while it is written. Values are {@code long}s. */
final class Code {
  final MethodVisitor visitor;
  private int locals;

  Code(MethodVisitor visitor, int firstLocal) {
    this.visitor = visitor;
    locals = firstLocal;
    visitor.visitCode();
  }

  static String name(Class<?> type) {
    return type.getName().replace('.', '/');
  }

  void end() {
    visitor.visitMaxs(0, 0);
    visitor.visitEnd();
  }

  @SuppressWarnings("CanIgnoreReturnValueSuggester")
  Code op(int opcode) {
    visitor.visitInsn(opcode);
    return this;
  }

  Code constant(long value) {
    if (value == 0 || value == 1) {
      return op(Opcodes.LCONST_0 + (int) value);
    }
    visitor.visitLdcInsn(value);
    return this;
  }

  Code integer(int value) {
    if (value >= -1 && value <= 5) {
      return op(Opcodes.ICONST_0 + value);
    } else if (value == (byte) value) {
      visitor.visitIntInsn(Opcodes.BIPUSH, value);
    } else {
      visitor.visitLdcInsn(value);
    }
    return this;
  }

  /** Applies an operation with a constant on its right. */
  Code with(int opcode, long value) {
    return constant(value).op(opcode);
  }

  Code shift(int opcode, int bits) {
    return bits == 0 ? this : integer(bits).op(opcode);
  }

  Code mask(int width) {
    return width >= Long.SIZE ? this : with(Opcodes.LAND, (1L << width) - 1);
  }

  Code signExtend(int width) {
    return shift(Opcodes.LSHL, Long.SIZE - width).shift(Opcodes.LSHR, Long.SIZE - width);
  }

  Code load(Field field) {
    visitor.visitFieldInsn(Opcodes.GETSTATIC, field.owner(), field.name(), field.descriptor());
    return this;
  }

  Code store(Field field) {
    visitor.visitFieldInsn(Opcodes.PUTSTATIC, field.owner(), field.name(), field.descriptor());
    return this;
  }

  Code update(Field field, int opcode, long value) {
    return load(field).with(opcode, value).store(field);
  }

  /** Moves the top of the stack to a new local, and gives that. */
  int keep() {
    locals += 2;
    store(locals - 2);
    return locals - 2;
  }

  Code load(int local) {
    visitor.visitVarInsn(Opcodes.LLOAD, local);
    return this;
  }

  Code store(int local) {
    visitor.visitVarInsn(Opcodes.LSTORE, local);
    return this;
  }

  Code call(Method method) {
    visitor.visitMethodInsn(
        Opcodes.INVOKESTATIC, method.owner(), method.name(), method.descriptor(), false);
    return this;
  }

  Code call(Class<?> owner, String name, String descriptor) {
    return call(new Method(name(owner), name, descriptor));
  }

  /** Calls a method of the object under the arguments. */
  Code invoke(Class<?> owner, String name, String descriptor) {
    visitor.visitMethodInsn(
        owner.isInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL,
        name(owner),
        name,
        descriptor,
        owner.isInterface());
    return this;
  }

  /** Written out, since in a large method the JIT would leave even this call a call. */
  Code min() {
    int other = keep();
    op(Opcodes.DUP2).load(other);
    return unless(Opcodes.IFLE, () -> op(Opcodes.POP2).load(other));
  }

  Code jump(int opcode, Label target) {
    visitor.visitJumpInsn(opcode, target);
    return this;
  }

  /** Compares two values, and jumps by a test such as {@code IFLT}. */
  Code compare(int opcode, Label target) {
    return op(Opcodes.LCMP).jump(opcode, target);
  }

  Code here(Label label) {
    visitor.visitLabel(label);
    return this;
  }

  /** Compares two values, and unless a test such as {@code IFEQ} holds, runs a body. */
  Code unless(int opcode, Runnable body) {
    Label skip = new Label();
    compare(opcode, skip);
    body.run();
    return here(skip);
  }

  Code ifNonZero(Runnable body) {
    return constant(0).unless(Opcodes.IFEQ, body);
  }

  /** Runs the arm that the {@code int} on the stack picks, or past the last, another body. */
  void choose(int count, IntConsumer arm, Runnable otherwise) {
    Label end = new Label();
    Label beyond = new Label();
    Label[] arms = new Label[count];
    Arrays.setAll(arms, i -> new Label());
    if (count == 0) {
      op(Opcodes.POP);
    } else {
      visitor.visitTableSwitchInsn(0, count - 1, beyond, arms);
    }
    for (int i = 0; i < count; i++) {
      here(arms[i]);
      arm.accept(i);
      jump(Opcodes.GOTO, end);
    }
    here(beyond);
    otherwise.run();
    here(end);
  }

  /** The same by the first argument of a method of the core. */
  void chooseByArgument(int count, IntConsumer arm, Runnable otherwise) {
    visitor.visitVarInsn(Opcodes.ILOAD, 1);
    choose(count, arm, otherwise);
  }
}
