package ttyboard.riscv;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Turns a {@link Region} into a hidden class, which the JVM then compiles like any other. The
 * registers live in local variables, and a jump within the region is a {@code goto}.
 *
 * <p>The budget is checked only at loop heads, against the longest way to the next check, so the
 * interpreter runs the last few instructions of a batch and ends it on the exact clock.
 */
final class Translator {
  private static final String PACKAGE = "ttyboard/riscv/";

  // Local variables: the arguments of Translation.run, two for scratch, then the registers.
  private static final int HOST = 1;
  private static final int X = 2;
  private static final int PAGES = 3;
  private static final int BUDGET = 4;
  private static final int ADDRESS = 5;
  private static final int PAGE = 6;
  private static final int REGISTERS = 7;

  private final Region region;
  private final MethodVisitor out;
  private final Map<Integer, Label> labels = new HashMap<>();

  /** Stores the registers and returns. Whoever jumps here has the next pc on the stack. */
  private final Label exit = new Label();

  /** Looks up the target of an indirect jump, which is in ADDRESS. */
  private final Label dispatch = new Label();

  /** Rare paths, written after the others. */
  private final List<Runnable> outOfLine = new ArrayList<>();

  /** Instructions written since the budget was last brought up to date. */
  private int uncharged;

  private Translator(Region region, MethodVisitor out) {
    this.region = region;
    this.out = out;
  }

  static Translation translate(Region region) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    String name = PACKAGE + "Code" + Integer.toHexString(region.entry);
    String[] interfaces = {PACKAGE + "Translation"};
    writer.visit(Opcodes.V17, ACC_FINAL, name, null, "java/lang/Object", interfaces);
    MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);
    String signature = "(L" + PACKAGE + "HotCode;[I[[II)I";
    new Translator(region, writer.visitMethod(ACC_PUBLIC, "run", signature, null, null)).method();
    try {
      return MethodHandles.lookup()
          .defineHiddenClass(writer.toByteArray(), true)
          .lookupClass()
          .asSubclass(Translation.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot load " + name, e);
    }
  }

  private void method() {
    BitSet used = new BitSet();
    BitSet written = new BitSet();
    for (Instruction instruction : region.instructions.values()) {
      used.set(instruction.rs1());
      used.set(instruction.rs2());
      written.set(instruction.rd());
    }
    written.clear(Instruction.DISCARD);
    used.or(written);
    used.stream().filter(register -> register != 0).forEach(this::loadRegister);
    out.visitJumpInsn(Opcodes.GOTO, label(region.entry));
    region.instructions.forEach(this::instruction);
    dispatch();
    outOfLine.forEach(Runnable::run);
    out.visitLabel(exit);
    out.visitVarInsn(Opcodes.ALOAD, HOST);
    out.visitInsn(Opcodes.SWAP);
    out.visitFieldInsn(Opcodes.PUTFIELD, PACKAGE + "HotCode", "exitPc", "I");
    written.stream().forEach(this::storeRegister);
    out.visitVarInsn(Opcodes.ILOAD, BUDGET);
    out.visitInsn(Opcodes.IRETURN);
    out.visitMaxs(0, 0);
  }

  private void instruction(int pc, Instruction i) {
    out.visitLabel(label(pc));
    if (region.loopHeads.contains(pc)) {
      out.visitVarInsn(Opcodes.ILOAD, BUDGET);
      constant(region.instructions.tailMap(pc).size());
      out.visitJumpInsn(Opcodes.IF_ICMPLT, leave(pc | Translation.INTERPRET, 0));
    }
    int next = pc + i.length();
    switch (i.op().format) {
      case B -> branch(i, pc + i.immediate());
      case J -> {
        jump(i, next, label(pc + i.immediate()));
        return;
      }
      case LOAD -> load(i, pc);
      case S -> store(i, pc);
      case CSR -> {
        out.visitVarInsn(Opcodes.ALOAD, HOST);
        constant(i.immediate());
        callHost("readCounter", "(II)I", uncharged);
        result(i);
      }
      case U -> {
        constant(i.immediate() + (i.op() == Op.AUIPC ? pc : 0));
        result(i);
      }
      case FENCE -> uncharged++;
      default -> {
        if (i.op() == Op.JALR) {
          address(i);
          jump(i, next, dispatch);
          return;
        }
        arithmetic(i);
      }
    }
    boolean inside = region.instructions.containsKey(next);
    if (!inside || region.targets.contains(next)) {
      charge();
    }
    if (!inside) {
      out.visitJumpInsn(Opcodes.GOTO, label(next));
    }
  }

  private void arithmetic(Instruction i) {
    register(i.rs1());
    if (i.op().format == Op.Format.R) {
      register(i.rs2());
    } else {
      constant(i.immediate());
    }
    switch (i.op()) {
      case ADD, ADDI -> out.visitInsn(Opcodes.IADD);
      case SUB -> out.visitInsn(Opcodes.ISUB);
      case XOR, XORI -> out.visitInsn(Opcodes.IXOR);
      case OR, ORI -> out.visitInsn(Opcodes.IOR);
      case AND, ANDI -> out.visitInsn(Opcodes.IAND);
      case SLL, SLLI -> out.visitInsn(Opcodes.ISHL);
      case SRL, SRLI -> out.visitInsn(Opcodes.IUSHR);
      case SRA, SRAI -> out.visitInsn(Opcodes.ISHR);
      case MUL -> out.visitInsn(Opcodes.IMUL);
      case SLTI -> call("Alu", "slt", "(II)I");
      case SLTIU -> call("Alu", "sltu", "(II)I");
      default -> call("Alu", mnemonic(i), "(II)I");
    }
    result(i);
  }

  private void branch(Instruction i, int target) {
    uncharged++;
    charge();
    for (int source : new int[] {i.rs1(), i.rs2()}) {
      register(source);
      if (i.op() == Op.BLTU || i.op() == Op.BGEU) {
        constant(Integer.MIN_VALUE);
        out.visitInsn(Opcodes.IADD);
      }
    }
    int comparison =
        switch (i.op()) {
          case BEQ -> Opcodes.IF_ICMPEQ;
          case BNE -> Opcodes.IF_ICMPNE;
          case BLT, BLTU -> Opcodes.IF_ICMPLT;
          default -> Opcodes.IF_ICMPGE;
        };
    out.visitJumpInsn(comparison, label(target));
  }

  private void jump(Instruction i, int link, Label target) {
    constant(link);
    result(i);
    charge();
    out.visitJumpInsn(Opcodes.GOTO, target);
  }

  private void dispatch() {
    Label elsewhere = new Label();
    out.visitLabel(dispatch);
    out.visitVarInsn(Opcodes.ILOAD, ADDRESS);
    out.visitLookupSwitchInsn(
        elsewhere,
        region.returns.stream().mapToInt(Integer::intValue).toArray(),
        region.returns.stream().map(this::label).toArray(Label[]::new));
    out.visitLabel(elsewhere);
    out.visitVarInsn(Opcodes.ILOAD, ADDRESS);
    constant(~1);
    out.visitInsn(Opcodes.IAND);
    out.visitJumpInsn(Opcodes.GOTO, exit);
  }

  private void load(Instruction i, int pc) {
    Label loaded = new Label();
    Label slow = page(i, "readable");
    call("Ram", mnemonic(i), "([II)I");
    out.visitLabel(loaded);
    int before = uncharged;
    Label faults = leave(pc | Translation.INTERPRET, before);
    outOfLine.add(
        () -> {
          slowAccess(slow, i);
          out.visitMethodInsn(
              Opcodes.INVOKEVIRTUAL,
              PACKAGE + "HotCode",
              "loadable",
              "(IL" + PACKAGE + "Op;)Z",
              false);
          out.visitJumpInsn(Opcodes.IFEQ, faults);
          slowAccess(new Label(), i);
          callHost("load", "(IL" + PACKAGE + "Op;I)I", before);
          out.visitJumpInsn(Opcodes.GOTO, loaded);
        });
    result(i);
  }

  private void store(Instruction i, int pc) {
    Label stored = new Label();
    Label slow = page(i, "writable");
    register(i.rs2());
    call("Ram", mnemonic(i), "([III)V");
    out.visitLabel(stored);
    Label refused = leave(pc | Translation.INTERPRET, uncharged++);
    outOfLine.add(
        () -> {
          slowAccess(slow, i);
          register(i.rs2());
          out.visitMethodInsn(
              Opcodes.INVOKEVIRTUAL,
              PACKAGE + "HotCode",
              "storeQuietly",
              "(IL" + PACKAGE + "Op;I)Z",
              false);
          out.visitJumpInsn(Opcodes.IFEQ, refused);
          out.visitJumpInsn(Opcodes.GOTO, stored);
        });
  }

  /** Pushes the page and the address of an access, or jumps to the label that it returns. */
  private Label page(Instruction i, String lookUp) {
    Label slow = new Label();
    address(i);
    out.visitVarInsn(Opcodes.ALOAD, PAGES);
    out.visitVarInsn(Opcodes.ILOAD, ADDRESS);
    constant(i.op().size());
    call("Ram", lookUp, "([[III)[I");
    out.visitInsn(Opcodes.DUP);
    out.visitVarInsn(Opcodes.ASTORE, PAGE);
    out.visitJumpInsn(Opcodes.IFNULL, slow);
    out.visitVarInsn(Opcodes.ALOAD, PAGE);
    out.visitVarInsn(Opcodes.ILOAD, ADDRESS);
    return slow;
  }

  private void slowAccess(Label start, Instruction i) {
    out.visitLabel(start);
    out.visitVarInsn(Opcodes.ALOAD, HOST);
    out.visitVarInsn(Opcodes.ILOAD, ADDRESS);
    out.visitFieldInsn(Opcodes.GETSTATIC, PACKAGE + "Op", i.op().name(), "L" + PACKAGE + "Op;");
  }

  private void address(Instruction i) {
    register(i.rs1());
    constant(i.immediate());
    out.visitInsn(Opcodes.IADD);
    out.visitVarInsn(Opcodes.ISTORE, ADDRESS);
  }

  /** The instruction at this address, or a way out to it. */
  private Label label(int pc) {
    return labels.computeIfAbsent(
        pc, key -> region.instructions.containsKey(pc) ? new Label() : leave(pc, 0));
  }

  private Label leave(int pc, int instructions) {
    Label label = new Label();
    outOfLine.add(
        () -> {
          out.visitLabel(label);
          if (instructions != 0) {
            out.visitIincInsn(BUDGET, -instructions);
          }
          constant(pc);
          out.visitJumpInsn(Opcodes.GOTO, exit);
        });
    return label;
  }

  private void charge() {
    out.visitIincInsn(BUDGET, -uncharged);
    uncharged = 0;
  }

  /** Takes the value for rd off the stack, which completes an instruction. */
  private void result(Instruction i) {
    out.visitVarInsn(Opcodes.ISTORE, REGISTERS + i.rd());
    uncharged++;
  }

  private void register(int number) {
    if (number == 0) {
      constant(0);
    } else {
      out.visitVarInsn(Opcodes.ILOAD, REGISTERS + number);
    }
  }

  private void loadRegister(int number) {
    out.visitVarInsn(Opcodes.ALOAD, X);
    constant(number);
    out.visitInsn(Opcodes.IALOAD);
    out.visitVarInsn(Opcodes.ISTORE, REGISTERS + number);
  }

  private void storeRegister(int number) {
    out.visitVarInsn(Opcodes.ALOAD, X);
    constant(number);
    register(number);
    out.visitInsn(Opcodes.IASTORE);
  }

  private void constant(int value) {
    out.visitLdcInsn(value);
  }

  private void call(String owner, String method, String signature) {
    out.visitMethodInsn(Opcodes.INVOKESTATIC, PACKAGE + owner, method, signature, false);
  }

  /** Calls a method whose last argument is the true budget, from which it tells the clock. */
  private void callHost(String method, String signature, int instructions) {
    out.visitVarInsn(Opcodes.ILOAD, BUDGET);
    constant(instructions);
    out.visitInsn(Opcodes.ISUB);
    out.visitMethodInsn(Opcodes.INVOKEVIRTUAL, PACKAGE + "HotCode", method, signature, false);
  }

  private static String mnemonic(Instruction i) {
    return i.op().name().toLowerCase(Locale.ROOT);
  }
}
