package dev.gatesmith.verify.equivalence;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.verify.sat.Solver;
import dev.gatesmith.verify.sat.Solver.Answer;

/**
 * Proves two literals equal on every value of a cut below both. It cannot prove them different: the
 * values of the cut that separate them may never occur.
 */
final class LocalProver {
  static final int MAX_SOLVED_GATES = 4096;

  private static final int MAX_SIMULATED_LEAVES = 10;
  private static final int MAX_SIMULATED_GATES = 96;
  private static final int MAX_SIMULATIONS = 6;
  private static final int GATES_PER_SIMULATION = 8;

  private static final int GATES_PER_CONFLICT = 4;

  /** The gates of shared logic that the first window adds to the logic that differs. */
  private static final int FIRST_MARGIN = 16;

  private static final int MARGIN_GROWTH = 4;

  /** What a window's solver learns is lost with it, so the whole cones get the larger share. */
  private static final int LIMIT_DIVISOR = 4;

  private final AigBuilder graph;
  private final Solver.Factory solvers;
  private final ProofWork work;
  private final CommonCut cut;
  private final long[] values;

  LocalProver(ReducedGraph reduced, CommonCut cut, Solver.Factory solvers, ProofWork work) {
    this.solvers = solvers;
    this.work = work;
    graph = reduced.builder();
    this.cut = cut;
    values = new long[reduced.capacity()];
  }

  /** Simulates a few small cuts exhaustively, which takes microseconds. */
  boolean provesBySimulation(int a, int b) {
    cut.start(Literal.node(a), Literal.node(b));
    int simulations = 0;
    while (simulations < MAX_SIMULATIONS
        && cut.gateCount() < MAX_SIMULATED_GATES
        && cut.leafCount() <= 2 * MAX_SIMULATED_LEAVES
        && cut.grow()) {
      if (cut.sidesMeet() || cut.gateCount() % GATES_PER_SIMULATION == 0) {
        if (cut.leafCount() <= MAX_SIMULATED_LEAVES && agreeEverywhere(a, b)) {
          return true;
        }
        simulations += cut.sidesMeet() ? 1 : 0;
      }
    }
    return false;
  }

  /**
   * Solves ever larger cuts. Unlike a solver on the whole cone, these cannot get lost in hard logic
   * that both literals share.
   */
  boolean provesBySolving(int a, int b, long conflictLimit) {
    int maxGates = (int) Math.min(MAX_SOLVED_GATES, GATES_PER_CONFLICT * conflictLimit);
    cut.start(Literal.node(a), Literal.node(b));
    while (!cut.sidesMeet() && cut.gateCount() < maxGates / 2) {
      cut.grow();
    }
    int core = cut.gateCount();
    long left = conflictLimit / LIMIT_DIVISOR;
    for (int margin = FIRST_MARGIN;
        left > 0 && core + margin <= maxGates;
        margin *= MARGIN_GROWTH) {
      while (cut.gateCount() < core + margin) {
        if (!cut.grow()) {
          return false;
        }
      }
      long before = work.spent();
      Answer answer = solve(a, b, left);
      if (answer != Answer.DIFFERENT) {
        return answer == Answer.EQUAL;
      }
      left -= work.spent() - before;
    }
    return false;
  }

  private boolean agreeEverywhere(int a, int b) {
    for (int word = TruthTables.words(cut.leafCount()) - 1; word >= 0; word--) {
      for (int i = 0; i < cut.leafCount(); i++) {
        values[cut.leaf(i)] = TruthTables.variable(i, word);
      }
      for (int i = 0; i < cut.gateCount(); i++) {
        int gate = cut.gate(i);
        values[gate] = value(graph.fanin0(gate)) & value(graph.fanin1(gate));
      }
      work.spendGateWords(cut.gateCount() + cut.leafCount());
      if (value(a) != value(b)) {
        return false;
      }
    }
    return true;
  }

  private long value(int literal) {
    return values[Literal.node(literal)] ^ Literal.negationMask(literal);
  }

  private Answer solve(int a, int b, long conflictLimit) {
    AigBuilder window = cut.copyAsWindow();
    Solver solver = solvers.create(window, window.nodeCount(), work.budget());
    Answer answer = solver.compare(cut.inWindow(a), cut.inWindow(b), conflictLimit);
    work.spendConflicts(solver.conflicts());
    work.spendGateWords((long) cut.gateCount() * (cut.leafCount() + Long.SIZE));
    return answer;
  }
}
