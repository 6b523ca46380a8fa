package dev.gatesmith.agents.mapping.sandbox;

import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Estimates the nanoseconds that operators take from the instructions that they execute. A clock
 * would make scores differ from run to run. It is public because instrumented operators call it,
 * and is for the child's one worker thread.
 */
public final class WorkMeter {
  /**
   * What the mapper spends on a query that loops over leaves or cones. An instruction counts 1.
   * Fitted to the rounds of the default operators on SkyWater 130 and ASAP7.
   */
  private static final int SLOW_QUERY = 25;

  private static final Set<String> SLOW_QUERIES =
      Set.of("arrival", "areaFlow", "exactArea", "area", "areaOfBoth");

  private static long work;

  private WorkMeter() {}

  public static void add(int amount) {
    work += amount;
  }

  /** The work since the last call. */
  static long take() {
    long taken = work;
    work = 0;
    return taken;
  }

  /** Makes a class that has passed the {@link AllowList} count its work. */
  static byte[] instrument(byte[] bytes) {
    var type = new ClassNode();
    new ClassReader(bytes).accept(type, 0);
    type.methods.forEach(WorkMeter::instrument);
    var writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    return writer.toByteArray();
  }

  /** Charges the instructions before each jump or return, so that no loop goes uncounted. */
  private static void instrument(MethodNode method) {
    int pending = 0;
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      int opcode = instruction.getOpcode();
      boolean isSlow =
          instruction instanceof MethodInsnNode call && SLOW_QUERIES.contains(call.name);
      pending += isSlow ? SLOW_QUERY : opcode < 0 ? 0 : 1;
      if (instruction instanceof JumpInsnNode
          || (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN)) {
        String meter = Type.getInternalName(WorkMeter.class);
        method.instructions.insertBefore(instruction, new LdcInsnNode(pending));
        method.instructions.insertBefore(
            instruction, new MethodInsnNode(Opcodes.INVOKESTATIC, meter, "add", "(I)V"));
        pending = 0;
      }
    }
  }
}
