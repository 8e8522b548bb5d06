package ttyboard.riscv;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * The frame of one {@link Translation}: its class, its local variables and its way out. The
 * registers live in local variables from its start to its return.
 */
final class MethodBuilder {
  // Local variables: the arguments of Translation.run, two for scratch, then the registers.
  static final int HOST = 1;
  private static final int X = 2;
  static final int PAGES = 3;
  static final int BUDGET = 4;
  static final int ADDRESS = 5;
  static final int PAGE = 6;
  private static final int REGISTERS = 7;

  private static final String PACKAGE = "ttyboard/riscv/";

  /** The descriptor of an argument of type {@link Mnemonic}. */
  static final String OP = Type.getDescriptor(Mnemonic.class);

  final MethodVisitor code;

  /** Stores the registers and returns. Whoever jumps here has the next pc on the stack. */
  final Label exit = new Label();

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final BitSet written = new BitSet();
  private final List<Runnable> outOfLine = new ArrayList<>();

  MethodBuilder(Region region) {
    String name = PACKAGE + "Code" + Integer.toHexString(region.entry);
    String[] interfaces = {Type.getInternalName(Translation.class)};
    writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, name, null, "java/lang/Object", interfaces);
    MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);
    String signature = "(" + Type.getDescriptor(HotCode.class) + "[I[[II)I";
    code = writer.visitMethod(Opcodes.ACC_PUBLIC, "run", signature, null, null);

    BitSet used = new BitSet();
    for (Instruction instruction : region.instructions.values()) {
      used.set(instruction.rs1());
      used.set(instruction.rs2());
      written.set(instruction.rd());
    }
    written.clear(Instruction.DISCARD);
    used.or(written);
    used.clear(0);
    used.stream().forEach(this::loadRegister);
  }

  /** Ends the method, and loads it as a hidden class, which the JVM frees once it is dropped. */
  Translation finish() {
    outOfLine.forEach(Runnable::run);
    code.visitLabel(exit);
    code.visitVarInsn(Opcodes.ALOAD, HOST);
    code.visitInsn(Opcodes.SWAP);
    code.visitFieldInsn(Opcodes.PUTFIELD, Type.getInternalName(HotCode.class), "exitPc", "I");
    written.stream().forEach(this::storeRegister);
    code.visitVarInsn(Opcodes.ILOAD, BUDGET);
    code.visitInsn(Opcodes.IRETURN);
    code.visitMaxs(0, 0);
    try {
      return MethodHandles.lookup()
          .defineHiddenClass(writer.toByteArray(), true)
          .lookupClass()
          .asSubclass(Translation.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot load translated code", e);
    }
  }

  /** A rare path, which is written after all the others. */
  Label outOfLine(Runnable body) {
    Label label = new Label();
    outOfLine.add(
        () -> {
          code.visitLabel(label);
          body.run();
        });
    return label;
  }

  /** A way out to this pc, which first takes some instructions off the budget. */
  Label exitTo(int pc, int instructions) {
    return outOfLine(
        () -> {
          charge(instructions);
          push(pc);
          code.visitJumpInsn(Opcodes.GOTO, exit);
        });
  }

  void charge(int instructions) {
    if (instructions != 0) {
      code.visitIincInsn(BUDGET, -instructions);
    }
  }

  /** Pushes what the budget would be with these instructions charged. */
  void pushBudget(int instructions) {
    code.visitVarInsn(Opcodes.ILOAD, BUDGET);
    push(instructions);
    code.visitInsn(Opcodes.ISUB);
  }

  void push(int constant) {
    code.visitLdcInsn(constant);
  }

  void push(Mnemonic op) {
    code.visitFieldInsn(Opcodes.GETSTATIC, Type.getInternalName(Mnemonic.class), op.name(), OP);
  }

  void pushRegister(int number) {
    if (number == 0) {
      push(0);
    } else {
      code.visitVarInsn(Opcodes.ILOAD, REGISTERS + number);
    }
  }

  void popRegister(int number) {
    code.visitVarInsn(Opcodes.ISTORE, REGISTERS + number);
  }

  void callStatic(String owner, String method, String signature) {
    code.visitMethodInsn(Opcodes.INVOKESTATIC, PACKAGE + owner, method, signature, false);
  }

  void callHost(String method, String signature) {
    code.visitMethodInsn(
        Opcodes.INVOKEVIRTUAL, Type.getInternalName(HotCode.class), method, signature, false);
  }

  private void loadRegister(int number) {
    code.visitVarInsn(Opcodes.ALOAD, X);
    push(number);
    code.visitInsn(Opcodes.IALOAD);
    popRegister(number);
  }

  private void storeRegister(int number) {
    code.visitVarInsn(Opcodes.ALOAD, X);
    push(number);
    pushRegister(number);
    code.visitInsn(Opcodes.IASTORE);
  }
}
