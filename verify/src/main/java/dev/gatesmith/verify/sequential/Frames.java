package dev.gatesmith.verify.sequential;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.arithmetic.Words;
import dev.gatesmith.circuit.run.WorkQuota;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The frames of PDR, and the SAT questions about them.
 *
 * <p>Frame 0 is the reset state. Frame k holds at least the states that k cycles or fewer can reach
 * while the bad output stays 0. It is all states less the cubes blocked at level k or above. Each
 * level's cubes are gates in the solver's graph, whose conjunction is assumed.
 */
final class Frames {
  private static final int LEAST_SPARE_NODES = 1 << 13;

  private final TransitionSystem system;
  private final WorkQuota quota;

  /** By level. Level 0 has none. */
  private final List<List<Cube>> blocked = new ArrayList<>();

  private Encoding encoding;

  /** Takes a system with one output, which is 1 where it is bad. */
  Frames(TransitionSystem system, WorkQuota quota) {
    this.system = system;
    this.quota = quota;
    blocked.add(List.of());
    encoding = new Encoding(system, blocked, quota);
  }

  int top() {
    return blocked.size() - 1;
  }

  /** Adds a frame of all states, and drops the gates of the cubes that are gone. */
  void extend() {
    blocked.add(new ArrayList<>());
    encoding = new Encoding(system, blocked, quota);
  }

  List<Cube> blockedAt(int level) {
    return List.copyOf(blocked.get(level));
  }

  /** The cubes that a frame above 0 leaves out. */
  List<Cube> blockedFrom(int level) {
    return blocked.subList(level, blocked.size()).stream().flatMap(List::stream).toList();
  }

  boolean isBlocked(Cube cube, int level) {
    List<Cube> cubes = blockedFrom(level);
    quota.spend(20L * cubes.size());
    return cubes.stream().anyMatch(each -> each.contains(cube));
  }

  /** Takes a cube out of the frames up to a level. */
  void block(Cube cube, int level) {
    makeRoom();
    for (List<Cube> cubes : blocked.subList(1, level + 1)) {
      quota.spend(20L * cubes.size());
      cubes.removeIf(cube::contains);
    }
    blocked.get(level).add(cube);
    encoding.exclude(cube, level);
  }

  /** Whether the reset state can be bad. */
  Satisfiability isBadAtReset(long work) {
    return encoding.solver.solve(new int[] {encoding.levels[0], encoding.isBad}, work);
  }

  /** Whether a clean cycle in the top frame can be followed by a bad one. */
  Satisfiability leadsToBad(long work) {
    return solve(top(), new int[] {encoding.isNextBad}, work);
  }

  /** Whether a clean cycle can enter a cube from a state outside it in a frame. */
  Satisfiability canEnter(Cube cube, int level, long work) {
    makeRoom();
    int[] outside = {Literal.not(cube.holdsOn(encoding.state, encoding.graph))};
    return solve(level, TransitionSystem.concat(outside, cube.on(encoding.next)), work);
  }

  /**
   * After {@link #canEnter} said no: the cube with just the literals that the proof needed, and
   * with one that keeps the reset state out.
   */
  Cube core(Cube cube) {
    IntPredicate inCore = encoding.solver.core();
    Cube needed = cube.keeping(literal -> inCore.test(Literal.translate(literal, encoding.next)));
    if (!needed.containsReset()) {
      return needed;
    }
    int high = cube.literals().filter(each -> !Literal.isNegated(each)).findFirst().orElseThrow();
    return cube.keeping(literal -> literal == high || needed.has(literal));
  }

  /** After a yes: the inputs in the cycle asked about. */
  BitSet inputs() {
    return encoding.solver.trueInputs(0, system.inputCount());
  }

  /** After {@link #leadsToBad} said yes: the inputs of the bad cycle. */
  BitSet nextInputs() {
    return encoding.solver.trueInputs(system.logic().inputCount(), system.inputCount());
  }

  /**
   * After a yes: the states from which the inputs found lead into the target too.
   *
   * @param target the cube that was entered; null after {@link #leadsToBad}
   */
  Cube predecessors(@Nullable Cube target, long work) {
    int[] witness = encoding.solver.witness();
    int firstLatch = Literal.of(1 + system.inputCount());
    IntPredicate isLatch =
        literal -> literal >= firstLatch && literal < firstLatch + 2 * system.latchCount();
    var found = new Cube(Arrays.stream(witness).filter(isLatch).map(each -> each - firstLatch));
    makeRoom();
    int arrives =
        target == null ? encoding.isNextBad : target.holdsOn(encoding.next, encoding.graph);
    int[] assumptions =
        TransitionSystem.concat(
            Arrays.stream(witness).filter(isLatch.negate()).toArray(),
            found.on(encoding.state),
            new int[] {Literal.not(arrives)});
    if (encoding.solver.solve(assumptions, work) != Satisfiability.UNSAT) {
      return found;
    }
    IntPredicate inCore = encoding.solver.core();
    return found.keeping(literal -> inCore.test(literal + firstLatch));
  }

  private Satisfiability solve(int level, int[] more, long work) {
    int[] frame = Arrays.copyOfRange(encoding.levels, level, level == 0 ? 1 : blocked.size());
    int[] isClean = {Literal.not(encoding.isBad)};
    return encoding.solver.solve(TransitionSystem.concat(frame, isClean, more), work);
  }

  /** Makes sure that the gates of one more cube fit. */
  private void makeRoom() {
    if (encoding.graph.nodeCount() + system.latchCount() + 1 > encoding.capacity) {
      encoding = new Encoding(system, blocked, quota);
    }
  }

  /**
   * Two cycles and the frames in one graph. Its inputs: a cycle's, the latches, the next cycle's.
   */
  private static final class Encoding {
    final AigBuilder graph;
    final int[] state;
    final int[] next;
    final int isBad;
    final int isNextBad;

    /** By level: that the state is in none of its cubes. At level 0: that it is the reset state. */
    final int[] levels;

    final int capacity;
    final MeteredSolver solver;

    Encoding(TransitionSystem system, List<List<Cube>> blocked, WorkQuota quota) {
      int firstOfNext = system.logic().inputCount();
      graph = new AigBuilder(firstOfNext + system.inputCount());
      state = TransitionSystem.inputs(graph, system.inputCount(), system.latchCount());
      TransitionSystem.Step step = system.step(graph);
      next = step.next();
      isBad = step.outputs()[0];
      int[] nextInputs = TransitionSystem.inputs(graph, firstOfNext, system.inputCount());
      isNextBad = system.step(graph, nextInputs, next).outputs()[0];
      levels = new int[blocked.size()];
      Arrays.fill(levels, Literal.TRUE);
      levels[0] = graph.andAll(Words.not(state), state.length);
      for (int level = 1; level < levels.length; level++) {
        for (Cube cube : blocked.get(level)) {
          exclude(cube, level);
        }
      }
      capacity = 2 * graph.nodeCount() + LEAST_SPARE_NODES;
      solver = new MeteredSolver(graph, capacity, quota);
    }

    void exclude(Cube cube, int level) {
      levels[level] = graph.and(levels[level], Literal.not(cube.holdsOn(state, graph)));
    }
  }
}
