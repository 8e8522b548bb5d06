package ttyboard.riscv;

import static ttyboard.riscv.MethodBuilder.ADDRESS;
import static ttyboard.riscv.MethodBuilder.BUDGET;
import static ttyboard.riscv.MethodBuilder.HOST;
import static ttyboard.riscv.MethodBuilder.OP;
import static ttyboard.riscv.MethodBuilder.PAGE;
import static ttyboard.riscv.MethodBuilder.PAGES;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Turns a {@link Region} into a method, which the JVM then compiles like any other. A jump within
 * the region is a {@code goto}.
 *
 * <p>The budget is checked only at loop heads, against the longest way to the next check, so the
 * interpreter runs the last few instructions of a batch and ends it on the exact clock. It also
 * runs any instruction that would trap.
 */
final class Translator {
  private final Region region;
  private final MethodBuilder method;
  private final MethodVisitor code;
  private final Map<Integer, Label> labels = new HashMap<>();

  /** Looks up the target of an indirect jump, which is in ADDRESS. */
  private final Label dispatch = new Label();

  /** Instructions written since the budget was last brought up to date. */
  private int uncharged;

  private Translator(Region region) {
    this.region = region;
    method = new MethodBuilder(region);
    code = method.code;
  }

  static Translation translate(Region region) {
    Translator translator = new Translator(region);
    translator.code.visitJumpInsn(Opcodes.GOTO, translator.label(region.entry));
    region.instructions.forEach(translator::instruction);
    translator.dispatch();
    return translator.method.finish();
  }

  private void instruction(int pc, Instruction i) {
    code.visitLabel(label(pc));
    if (region.loopHeads.contains(pc)) {
      code.visitVarInsn(Opcodes.ILOAD, BUDGET);
      method.push(region.instructions.tailMap(pc).size());
      code.visitJumpInsn(Opcodes.IF_ICMPLT, method.exitTo(pc | Translation.INTERPRET, 0));
    }
    int next = pc + i.length();
    switch (i.op().format) {
      case B -> branch(i, taken(pc, i));
      case J -> {
        jump(i, next, label(pc + i.immediate()));
        return;
      }
      case LOAD -> load(i, pc);
      case S -> store(i, pc);
      case CSR -> {
        code.visitVarInsn(Opcodes.ALOAD, HOST);
        method.push(i.immediate());
        method.pushBudget(uncharged);
        method.callHost("readCounter", "(II)I");
        result(i);
      }
      case U -> {
        method.push(i.immediate() + (i.op() == Mnemonic.AUIPC ? pc : 0));
        result(i);
      }
      case FENCE -> uncharged++;
      default -> {
        if (i.op() == Mnemonic.JALR) {
          address(i);
          jump(i, next, dispatch);
          return;
        }
        arithmetic(i);
      }
    }
    boolean inside = region.has(next);
    if (!inside || region.targets.contains(next)) {
      charge();
    }
    if (!inside) {
      code.visitJumpInsn(Opcodes.GOTO, label(next));
    }
  }

  private void arithmetic(Instruction i) {
    method.pushRegister(i.rs1());
    if (i.op().format == Mnemonic.Format.R) {
      method.pushRegister(i.rs2());
    } else {
      method.push(i.immediate());
    }
    switch (i.op()) {
      case ADD, ADDI -> code.visitInsn(Opcodes.IADD);
      case SUB -> code.visitInsn(Opcodes.ISUB);
      case XOR, XORI -> code.visitInsn(Opcodes.IXOR);
      case OR, ORI -> code.visitInsn(Opcodes.IOR);
      case AND, ANDI -> code.visitInsn(Opcodes.IAND);
      case SLL, SLLI -> code.visitInsn(Opcodes.ISHL);
      case SRL, SRLI -> code.visitInsn(Opcodes.IUSHR);
      case SRA, SRAI -> code.visitInsn(Opcodes.ISHR);
      case MUL -> code.visitInsn(Opcodes.IMUL);
      case SLTI -> method.callStatic("Alu", "slt", "(II)I");
      case SLTIU -> method.callStatic("Alu", "sltu", "(II)I");
      default -> method.callStatic("Alu", mnemonic(i), "(II)I");
    }
    result(i);
  }

  /** Where a branch goes. A polling loop skips ahead on its way round, so waiting is cheap. */
  private Label taken(int pc, Instruction branch) {
    Label target = label(pc + branch.immediate());
    int length = region.pollingLength(pc, branch);
    if (length == 0) {
      return target;
    }
    return method.outOfLine(
        () -> {
          code.visitVarInsn(Opcodes.ALOAD, HOST);
          code.visitVarInsn(Opcodes.ILOAD, BUDGET);
          method.push(length);
          method.callHost("spin", "(II)I");
          code.visitVarInsn(Opcodes.ISTORE, BUDGET);
          code.visitJumpInsn(Opcodes.GOTO, target);
        });
  }

  private void branch(Instruction i, Label target) {
    uncharged++;
    charge();
    for (int source : new int[] {i.rs1(), i.rs2()}) {
      method.pushRegister(source);
      if (i.op() == Mnemonic.BLTU || i.op() == Mnemonic.BGEU) {
        method.push(Integer.MIN_VALUE);
        code.visitInsn(Opcodes.IADD);
      }
    }
    int comparison =
        switch (i.op()) {
          case BEQ -> Opcodes.IF_ICMPEQ;
          case BNE -> Opcodes.IF_ICMPNE;
          case BLT, BLTU -> Opcodes.IF_ICMPLT;
          default -> Opcodes.IF_ICMPGE;
        };
    code.visitJumpInsn(comparison, target);
  }

  private void jump(Instruction i, int link, Label target) {
    method.push(link);
    result(i);
    charge();
    code.visitJumpInsn(Opcodes.GOTO, target);
  }

  private void dispatch() {
    Label elsewhere = new Label();
    code.visitLabel(dispatch);
    code.visitVarInsn(Opcodes.ILOAD, ADDRESS);
    code.visitLookupSwitchInsn(
        elsewhere,
        region.landings.stream().mapToInt(Integer::intValue).toArray(),
        region.landings.stream().map(this::label).toArray(Label[]::new));
    code.visitLabel(elsewhere);
    code.visitVarInsn(Opcodes.ILOAD, ADDRESS);
    method.push(~1);
    code.visitInsn(Opcodes.IAND);
    code.visitJumpInsn(Opcodes.GOTO, method.exit);
  }

  private void load(Instruction i, int pc) {
    int before = uncharged;
    Label loaded = new Label();
    Label faults = method.exitTo(pc | Translation.INTERPRET, before);
    Runnable slowly =
        () -> {
          pushAccess(i);
          method.callHost("loadable", "(I" + OP + ")Z");
          code.visitJumpInsn(Opcodes.IFEQ, faults);
          pushAccess(i);
          method.pushBudget(before);
          method.callHost("load", "(I" + OP + "I)I");
          code.visitJumpInsn(Opcodes.GOTO, loaded);
        };
    pushPage(i, "readable", method.outOfLine(slowly));
    method.callStatic("Ram", mnemonic(i), "([II)I");
    code.visitLabel(loaded);
    result(i);
  }

  private void store(Instruction i, int pc) {
    Label stored = new Label();
    Label refused = method.exitTo(pc | Translation.INTERPRET, uncharged);
    Runnable slowly =
        () -> {
          pushAccess(i);
          method.pushRegister(i.rs2());
          method.callHost("storeQuietly", "(I" + OP + "I)Z");
          code.visitJumpInsn(Opcodes.IFEQ, refused);
          code.visitJumpInsn(Opcodes.GOTO, stored);
        };
    pushPage(i, "writable", method.outOfLine(slowly));
    method.pushRegister(i.rs2());
    method.callStatic("Ram", mnemonic(i), "([III)V");
    code.visitLabel(stored);
    uncharged++;
  }

  /** Pushes the page and the address for the fast path, or jumps to the slow one. */
  private void pushPage(Instruction i, String lookUp, Label slow) {
    address(i);
    code.visitVarInsn(Opcodes.ALOAD, PAGES);
    code.visitVarInsn(Opcodes.ILOAD, ADDRESS);
    method.push(i.op().size());
    method.callStatic("Ram", lookUp, "([[III)[I");
    code.visitInsn(Opcodes.DUP);
    code.visitVarInsn(Opcodes.ASTORE, PAGE);
    code.visitJumpInsn(Opcodes.IFNULL, slow);
    code.visitVarInsn(Opcodes.ALOAD, PAGE);
    code.visitVarInsn(Opcodes.ILOAD, ADDRESS);
  }

  private void pushAccess(Instruction i) {
    code.visitVarInsn(Opcodes.ALOAD, HOST);
    code.visitVarInsn(Opcodes.ILOAD, ADDRESS);
    method.push(i.op());
  }

  private void address(Instruction i) {
    method.pushRegister(i.rs1());
    method.push(i.immediate());
    code.visitInsn(Opcodes.IADD);
    code.visitVarInsn(Opcodes.ISTORE, ADDRESS);
  }

  /** The instruction at this address, or a way out to it. */
  private Label label(int pc) {
    return labels.computeIfAbsent(pc, key -> region.has(pc) ? new Label() : method.exitTo(pc, 0));
  }

  private void charge() {
    method.charge(uncharged);
    uncharged = 0;
  }

  /** Takes the value for rd off the stack, which completes an instruction. */
  private void result(Instruction i) {
    method.popRegister(i.rd());
    uncharged++;
  }

  private static String mnemonic(Instruction i) {
    return i.op().name().toLowerCase(Locale.ROOT);
  }
}
