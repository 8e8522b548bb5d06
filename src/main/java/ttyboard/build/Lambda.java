package ttyboard.build;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * One lambda or method reference, as the compiler describes it to {@code LambdaMetafactory}.
 *
 * @param captured the types of the values that it is made with
 * @param typed the interface's method, with the type arguments filled in
 */
record Lambda(List<Type> captured, Handle target, Type typed) {
  static final Type OBJECT = Type.getType(Object.class);

  static Type erased(Type type) {
    return isObject(type) ? OBJECT : type;
  }

  private static boolean isObject(Type type) {
    return type.getSort() >= Type.ARRAY;
  }

  /**
   * Writes the body of the interface's method.
   *
   * @param capture pushes the captured value of that number, with its type erased
   */
  void call(GeneratorAdapter code, IntConsumer capture) {
    Type owner = Type.getObjectType(target.getOwner());
    List<Type> wanted = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
    boolean constructs = target.getTag() == Opcodes.H_NEWINVOKESPECIAL;
    if (constructs) {
      code.newInstance(owner);
      code.dup();
    } else if (target.getTag() != Opcodes.H_INVOKESTATIC) {
      wanted.add(0, owner);
    }
    for (int i = 0; i < captured.size(); i++) {
      capture.accept(i);
      convert(code, erased(captured.get(i)), wanted.get(i));
    }
    Type[] given = typed.getArgumentTypes();
    for (int i = 0; i < given.length; i++) {
      code.loadArg(i);
      convert(code, code.getArgumentTypes()[i], given[i]);
      convert(code, given[i], wanted.get(captured.size() + i));
    }
    code.visitMethodInsn(
        opcode(), target.getOwner(), target.getName(), target.getDesc(), target.isInterface());
    // A return discards whatever else is on the stack.
    if (!code.getReturnType().equals(Type.VOID_TYPE)) {
      convert(
          code, constructs ? owner : Type.getReturnType(target.getDesc()), code.getReturnType());
    }
    code.returnValue();
  }

  private int opcode() {
    return switch (target.getTag()) {
      case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
      case Opcodes.H_INVOKEVIRTUAL -> Opcodes.INVOKEVIRTUAL;
      case Opcodes.H_INVOKEINTERFACE -> Opcodes.INVOKEINTERFACE;
      case Opcodes.H_NEWINVOKESPECIAL -> Opcodes.INVOKESPECIAL;
      default -> throw new IllegalArgumentException("no plain class can call " + target);
    };
  }

  private static void convert(GeneratorAdapter code, Type from, Type to) {
    if (from.equals(to)) {
      return;
    }
    if (isObject(from) && isObject(to)) {
      code.checkCast(to);
    } else if (isObject(to)) {
      code.valueOf(from);
    } else if (from.equals(Type.getType(Character.class))) {
      code.unbox(Type.CHAR_TYPE);
      code.cast(Type.CHAR_TYPE, to);
    } else if (isObject(from)) {
      code.unbox(to);
    } else {
      code.cast(from, to);
    }
  }
}
