package dev.gatesmith.agents.mapping.sandbox;

import dev.gatesmith.agents.mapping.program.Operator;
import dev.gatesmith.agents.mapping.program.Rejection;
import dev.gatesmith.agents.mapping.program.Verdict;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * What an operator's bytecode may hold: arithmetic, arrays of numbers, its own members and the
 * operator interfaces. Whatever is not named here is refused, reachable or not.
 */
final class AllowList {
  private static final String OBJECT = "java/lang/Object";
  private static final String OPERATORS = "dev/gatesmith/mapper/operators/";
  private static final Set<String> VIEWS =
      Set.of(
          OPERATORS + "NodeState",
          OPERATORS + "Candidates",
          OPERATORS + "ExactCandidates",
          OPERATORS + "Plans",
          OPERATORS + "Cut",
          OPERATORS + "MatchedCut");
  private static final Set<String> ARITHMETIC =
      Set.of(
          "java/lang/Math",
          "java/lang/StrictMath",
          "java/lang/Double",
          "java/lang/Float",
          "java/lang/Integer",
          "java/lang/Long",
          "java/lang/Boolean");
  private static final Set<String> ARRAY_METHODS =
      Set.of("fill", "copyOf", "copyOfRange", "sort", "binarySearch", "equals");
  private static final Set<String> OBJECT_METHODS =
      Set.of(
          "getClass", "hashCode", "toString", "clone", "finalize", "wait", "notify", "notifyAll");
  private static final Pattern NUMBERS = Pattern.compile("\\[*[ZBCSIJFD]");
  private static final Pattern ON_NUMBERS = Pattern.compile("\\([\\[ZBCSIJFD]*\\)[\\[ZBCSIJFDV]+");

  private final Operator operator;
  private final ClassNode type = new ClassNode();
  private int line;

  private AllowList(Operator operator, byte[] bytes) {
    this.operator = operator;
    new ClassReader(bytes).accept(type, ClassReader.SKIP_FRAMES);
  }

  /** Throws a {@link Rejection} that names the first thing not allowed. */
  static void check(Operator operator, byte[] bytes) {
    new AllowList(operator, bytes).checkClass();
  }

  private void checkClass() {
    require(
        type.name.equals(operator.className())
            && type.superName.equals(OBJECT)
            && type.interfaces.equals(List.of(OPERATORS + operator)),
        "any class but " + operator.className() + " implements " + operator);
    type.methods.forEach(this::checkMethod);
    line = 0;
    type.fields.forEach(this::checkField);
  }

  /** Static state would outlive a circuit, and make a score depend on what ran before. */
  private void checkField(FieldNode field) {
    require(NUMBERS.matcher(field.desc).matches(), "the type of the field " + field.name);
    boolean isConstant = (field.access & Opcodes.ACC_FINAL) != 0 && field.desc.length() == 1;
    require(
        (field.access & Opcodes.ACC_STATIC) == 0 || isConstant,
        "the static field " + field.name + ", which is not a final number,");
  }

  private void checkMethod(MethodNode method) {
    line = 0;
    require(
        (method.access & (Opcodes.ACC_NATIVE | Opcodes.ACC_SYNCHRONIZED)) == 0
            && !OBJECT_METHODS.contains(method.name),
        "declaring the method " + method.name + " in this way");
    method.instructions.forEach(this::checkInstruction);
    require(method.tryCatchBlocks.isEmpty(), "catching exceptions");
  }

  private void checkInstruction(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof LineNumberNode number) {
      line = number.line;
    } else if (instruction instanceof MethodInsnNode call) {
      require(isAllowed(call), "calling " + dotted(call.owner) + "." + call.name);
    } else if (instruction instanceof FieldInsnNode field) {
      require(field.owner.equals(type.name), "using " + dotted(field.owner) + "." + field.name);
    } else if (instruction instanceof TypeInsnNode use) {
      require(isNumbers(use.desc) && opcode != Opcodes.NEW, "using " + dotted(use.desc));
    } else if (instruction instanceof MultiANewArrayInsnNode array) {
      require(isNumbers(array.desc), "an array of objects");
    } else if (instruction instanceof LdcInsnNode constant) {
      require(constant.cst instanceof Number || constant.cst instanceof String, "a class literal");
    } else {
      require(opcode != Opcodes.INVOKEDYNAMIC, "a lambda or joining strings");
      require(opcode != Opcodes.MONITORENTER && opcode != Opcodes.ATHROW, "locking or throwing");
    }
  }

  private boolean isAllowed(MethodInsnNode call) {
    boolean isOnNumbers = ON_NUMBERS.matcher(call.desc).matches();
    if (call.owner.equals(type.name)) {
      return type.methods.stream()
          .anyMatch(own -> own.name.equals(call.name) && own.desc.equals(call.desc));
    }
    if (VIEWS.contains(call.owner)) {
      return isOnNumbers && !OBJECT_METHODS.contains(call.name);
    }
    if (call.getOpcode() == Opcodes.INVOKESTATIC && isOnNumbers) {
      return ARITHMETIC.contains(call.owner)
          ? !call.name.equals("random")
          : call.owner.equals("java/util/Arrays") && ARRAY_METHODS.contains(call.name);
    }
    return call.owner.equals(OBJECT)
        ? call.name.equals("<init>")
        : isNumbers(call.owner) && call.name.equals("clone");
  }

  private static boolean isNumbers(String internalName) {
    return internalName.startsWith("[") && NUMBERS.matcher(internalName).matches();
  }

  private static String dotted(String internalName) {
    return Type.getObjectType(internalName).getClassName();
  }

  private void require(boolean isAllowed, String what) {
    if (!isAllowed) {
      String place = operator.fileName() + (line > 0 ? ":" + line : "");
      throw new Rejection(Verdict.FORBIDDEN, place + ": " + what + " is not allowed");
    }
  }
}
