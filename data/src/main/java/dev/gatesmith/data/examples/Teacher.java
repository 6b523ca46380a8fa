package dev.gatesmith.data.examples;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.simulation.FlipSimulation;
import dev.gatesmith.circuit.simulation.Simulation;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.passes.rewire.RewiringWalk;
import dev.gatesmith.tokenizer.sequence.Goal;
import java.util.Arrays;

/**
 * Labels a circuit with a smaller one found by the rewiring walk and, where errors are allowed, by
 * the {@link ErrorAnnealer} after it.
 *
 * <p>A walk also scrambles the parts that it cannot shrink, and no model can predict how. So the
 * teacher then puts the source's own gates back wherever that costs nothing.
 */
final class Teacher {
  /** With an error budget, the exact walk comes first and gets one step in this many. */
  private static final int EXACT_SHARE = 12;

  private final Specification specification;
  private final Aig source;
  private final Simulation sourceTables;

  private Teacher(Specification specification) {
    this.specification = specification;
    source = specification.graph();
    sourceTables = Simulation.exhaustive(source);
  }

  static Aig label(Goal goal, long steps, long seed) {
    Specification specification = goal.specification();
    if (goal.budget().limit() == 0) {
      return closeToSource(specification, rewire(specification, steps, seed));
    }
    Aig exact = rewire(specification, steps / EXACT_SHARE, seed);
    Aig target = ErrorAnnealer.shrink(goal.withGraph(exact), steps, seed);
    return closeToSource(ignoring(goal.wrongPatterns(target), specification), target);
  }

  private static Aig rewire(Specification specification, long steps, long seed) {
    var options = new RewiringWalk.Options(steps, seed, false);
    return RewiringWalk.shrink(specification, options, Budget.unlimited());
  }

  private static Specification ignoring(long[] patterns, Specification given) {
    int words = given.words();
    long[] care = new long[given.graph().outputCount() * words];
    Arrays.setAll(care, i -> given.care(i / words, i % words) & ~patterns[i % words]);
    return new Specification(given.graph(), care);
  }

  private static Aig closeToSource(Specification specification, Aig walked) {
    Aig target = walked;
    if (target.gateCount() == specification.graph().gateCount()) {
      return specification.graph();
    }
    var teacher = new Teacher(specification);
    for (Aig closer = target; ; target = closer) {
      closer = teacher.restoreOneGate(target);
      if (closer.equals(target)) {
        return target;
      }
    }
  }

  /**
   * Replaces one gate by a node of the source, if that adds no gate and leaves fewer gates that the
   * source lacks. Otherwise returns the target.
   */
  private Aig restoreOneGate(Aig target) {
    var tables = new FlipSimulation(target, target.nodeCount());
    int ownGates = ownGates(target);
    for (int gate = target.firstGate(); gate < target.nodeCount(); gate++) {
      long[] care = careSet(target, tables, gate);
      for (int literal = 2; literal < 2 * source.nodeCount(); literal++) {
        if (agrees(literal, tables, gate, care)) {
          Aig candidate = withSourceLiteral(target, gate, literal);
          if (candidate.gateCount() <= target.gateCount() && ownGates(candidate) < ownGates) {
            return candidate;
          }
        }
      }
    }
    return target;
  }

  /** The patterns at which an output that cares observes a gate. */
  private long[] careSet(Aig target, FlipSimulation tables, int observed) {
    for (int gate = target.firstGate(); gate < target.nodeCount(); gate++) {
      int a = target.fanin0(gate);
      int b = target.fanin1(gate);
      if (gate == observed) {
        tables.flip(gate);
      } else if (tables.extendCone(gate, a, b) == 1) {
        tables.setFlippedAnd(gate, tables.flipped(a), tables.flipped(b));
      }
    }
    long[] care = new long[specification.words()];
    for (int output = 0; output < target.outputCount(); output++) {
      for (int word = 0; word < care.length; word++) {
        care[word] |=
            tables.changes(target.output(output), word) & specification.care(output, word);
      }
    }
    return care;
  }

  private boolean agrees(int sourceLiteral, FlipSimulation tables, int gate, long[] care) {
    for (int word = 0; word < care.length; word++) {
      long difference =
          sourceTables.word(sourceLiteral, word) ^ tables.word(Literal.of(gate), word);
      if ((difference & care[word]) != 0) {
        return false;
      }
    }
    return true;
  }

  private Aig withSourceLiteral(Aig target, int replaced, int sourceLiteral) {
    AigBuilder builder = builderWithSource();
    int[] copy = new int[target.nodeCount()];
    Arrays.setAll(copy, Literal::of);
    for (int gate = target.firstGate(); gate < copy.length; gate++) {
      int a = Literal.translate(target.fanin0(gate), copy);
      int b = Literal.translate(target.fanin1(gate), copy);
      copy[gate] = gate == replaced ? sourceLiteral : builder.and(a, b);
    }
    for (int output = 0; output < target.outputCount(); output++) {
      builder.addOutput(Literal.translate(target.output(output), copy));
    }
    return builder.build();
  }

  /** The gates of a target that the source does not have. */
  private int ownGates(Aig target) {
    AigBuilder builder = builderWithSource();
    builder.append(target, builder.inputs());
    return builder.nodeCount() - source.nodeCount();
  }

  /** Its nodes are numbered as the source's are. */
  private AigBuilder builderWithSource() {
    var builder = new AigBuilder(source.inputCount(), 2 * source.gateCount());
    builder.append(source, builder.inputs());
    return builder;
  }
}
