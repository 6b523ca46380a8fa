package dev.gatesmith.verify.sat;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import java.util.Arrays;

/**
 * A conflict-driven clause-learning (CDCL) solver that works on the gates themselves. It starts at
 * the two literals and decides only nodes that help to justify a gate's value, so it stops as soon
 * as the assigned inputs force the difference, and never visits logic that does not matter.
 *
 * <pre>{@code
 * Solver solver = new CircuitSolver(builder, builder.nodeCount(), budget);
 * if (solver.compare(a, b, 1000) == Solver.Answer.DIFFERENT) {
 *   int[] inputLiterals = solver.witness();
 * }
 * }</pre>
 */
public final class CircuitSolver implements Solver {
  /**
   * This many assignments count as one conflict, so that a limit also bounds long runs of
   * propagation.
   */
  private static final int ASSIGNMENTS_PER_CONFLICT = 128;

  private static final int CONFLICTS_PER_BUDGET_CHECK = 64;

  private static final int MIN_RESTART_INTERVAL = 50;

  /**
   * Hard comparisons in a row, such as the bits of one word, live on each other's learned clauses.
   * So the limit on them starts high and never falls. Tuned on sorting networks and maximum trees.
   */
  private static final int MIN_CLAUSE_LIMIT = 10_000;

  private static final int CLAUSE_LIMIT_STEP = 200;

  private final int inputCount;
  private final Budget budget;
  private final Trail trail;
  private final ActivityHeap heap;
  private final GatePropagator gates;
  private final LearnedClauses clauses;
  private final ConflictAnalysis analysis;
  private final boolean[] savedPhases;

  private int[] witness = {};
  private int[] core = {};
  private int failedAssumption;
  private int propagated;
  private long conflicts;
  private long assignments;
  private long nextBudgetCheck;
  private int clauseLimit = MIN_CLAUSE_LIMIT;
  private int sinceRestart;
  private double recentGlue;
  private double longTermGlue;

  /**
   * A solver for a graph that may still grow.
   *
   * @param capacity the most nodes that the graph will ever have
   */
  public CircuitSolver(AigBuilder graph, int capacity, Budget budget) {
    this.budget = budget;
    inputCount = graph.inputCount();
    trail = new Trail(capacity);
    heap = new ActivityHeap(capacity);
    gates = new GatePropagator(graph, capacity, trail, heap);
    clauses = new LearnedClauses(capacity, trail, heap);
    analysis = new ConflictAnalysis(capacity, trail, clauses, heap);
    savedPhases = new boolean[capacity];
  }

  @Override
  public Answer compare(int a, int b, long conflictLimit) {
    long stop = startCall(new int[] {a, b}, conflictLimit);
    Answer answer = search(new int[] {a, Literal.not(b)}, stop);
    if (answer == Answer.EQUAL) {
      backtrack(0);
      answer = search(new int[] {Literal.not(a), b}, stop);
    }
    return endCall(answer);
  }

  @Override
  public Answer compareCubeWithFalse(int[] cube, long conflictLimit) {
    return endCall(search(cube, startCall(cube, conflictLimit)));
  }

  /** As {@link #compareCubeWithFalse}, and after {@link Answer#EQUAL} there is a {@link #core}. */
  public Answer solveKeepingCore(int[] cube, long conflictLimit) {
    Answer answer = search(cube, startCall(cube, conflictLimit));
    if (answer == Answer.EQUAL) {
      core = analysis.assumptionsAgainst(failedAssumption);
    }
    return endCall(answer);
  }

  /** The unsatisfiable core: literals of the cube that cannot all be true, in rising order. */
  public int[] core() {
    return core.clone();
  }

  @Override
  public int[] witness() {
    return witness.clone();
  }

  @Override
  public long conflicts() {
    return conflicts + assignments / ASSIGNMENTS_PER_CONFLICT;
  }

  /** Returns the count of {@link #conflicts} at which the call must give up. */
  private long startCall(int[] roots, long conflictLimit) {
    for (int root : roots) {
      heap.introduce(Literal.node(root));
    }
    return conflicts() + Math.min(conflictLimit, Long.MAX_VALUE - conflicts());
  }

  /** Unloads everything but the learned clauses and the saved phases. */
  private Answer endCall(Answer answer) {
    if (answer == Answer.DIFFERENT) {
      witness = assignedInputs();
    }
    trail.clear();
    gates.clear();
    heap.clear();
    propagated = 0;
    return answer;
  }

  /** Looks for inputs that make all assumptions true; {@code EQUAL} says that there are none. */
  private Answer search(int[] assumptions, long stop) {
    sinceRestart = 0;
    while (true) {
      if (!propagate()) {
        learn();
      } else if (trail.level() < assumptions.length) {
        int assumption = assumptions[trail.level()];
        if (trail.values[assumption] < 0) {
          failedAssumption = assumption;
          return Answer.EQUAL;
        }
        trail.decide(assumption);
      } else if (mustStop(stop)) {
        return Answer.UNKNOWN;
      } else if (clauses.count() > clauseLimit) {
        backtrack(0);
        clauses.reduce();
        clauseLimit += CLAUSE_LIMIT_STEP;
      } else if (sinceRestart >= MIN_RESTART_INTERVAL && recentGlue > longTermGlue) {
        backtrack(assumptions.length);
        sinceRestart = 0;
      } else if (!decide()) {
        return Answer.DIFFERENT;
      }
    }
  }

  private boolean propagate() {
    while (propagated < trail.size()) {
      int literal = trail.literal(propagated++);
      assignments++;
      if (!gates.propagate(Literal.node(literal)) || !clauses.propagate(Literal.not(literal))) {
        return false;
      }
    }
    return true;
  }

  private void learn() {
    conflicts++;
    sinceRestart++;
    backtrack(analysis.analyze());
    analysis.assertClause();
    heap.decay();
    recentGlue += (analysis.glue() - recentGlue) / 32;
    longTermGlue += (analysis.glue() - longTermGlue) / Math.min(conflicts, 4096);
  }

  private boolean mustStop(long stop) {
    long spent = conflicts();
    if (spent >= nextBudgetCheck) {
      if (!budget.remains()) {
        return true;
      }
      nextBudgetCheck = spent + CONFLICTS_PER_BUDGET_CHECK;
    }
    return spent >= stop;
  }

  /** False if every assigned gate is justified by its operands. */
  private boolean decide() {
    while (!heap.isEmpty()) {
      int node = heap.removeFirst();
      if (trail.values[Literal.of(node)] == 0 && gates.feedsUnjustifiedGate(node)) {
        trail.decide(Literal.of(node, savedPhases[node]));
        return true;
      }
    }
    return false;
  }

  private void backtrack(int level) {
    int oldSize = trail.size();
    trail.backtrack(level);
    for (int i = trail.size(); i < oldSize; i++) {
      int literal = trail.literal(i);
      savedPhases[Literal.node(literal)] = Literal.isNegated(literal);
      heap.add(Literal.node(literal));
    }
    propagated = Math.min(propagated, trail.size());
  }

  private int[] assignedInputs() {
    int[] inputs = new int[Math.min(inputCount, trail.size())];
    int count = 0;
    for (int i = 0; i < trail.size(); i++) {
      if (Literal.node(trail.literal(i)) <= inputCount) {
        inputs[count++] = trail.literal(i);
      }
    }
    return Arrays.copyOf(inputs, count);
  }
}
