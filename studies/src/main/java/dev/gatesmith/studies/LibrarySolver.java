package dev.gatesmith.studies;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.verify.sat.Solver;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.logicng.collections.LNGIntVector;
import org.logicng.datastructures.Tristate;
import org.logicng.handlers.SATHandler;
import org.logicng.solvers.sat.MiniSat2Solver;
import org.logicng.solvers.sat.MiniSatConfig;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;

/**
 * A library's solver behind the product's interface, used as sweepers usually use one: cones become
 * clauses on demand, and a solver that has grown large is replaced now and then.
 */
final class LibrarySolver implements Solver {
  static final Factory LOGIC_NG =
      (graph, capacity, budget) -> new LibrarySolver(graph, capacity, budget, LogicNg::new);
  static final Factory SAT4J =
      (graph, capacity, budget) -> new LibrarySolver(graph, capacity, budget, Sat4j::new);

  private static final int RECYCLE_VARIABLES = 1000;
  private static final int RECYCLE_CALLS = 100;

  /** Its literals are twice a variable, plus one if negated. */
  private interface Library {
    int newVariable();

    void addClause(int... literals);

    /** {@code DIFFERENT} if all assumptions can be true. */
    Answer solve(int[] assumptions, long conflictLimit);

    boolean value(int variable);

    long conflicts();
  }

  private final AigBuilder graph;
  private final Budget budget;
  private final Supplier<Library> libraries;
  private final List<Integer> loaded = new ArrayList<>();

  /** By node: its literal in the library, or 0. */
  private final int[] literals;

  private Library library;
  private int calls;
  private long retiredConflicts;

  private LibrarySolver(
      AigBuilder graph, int capacity, Budget budget, Supplier<Library> libraries) {
    this.graph = graph;
    this.budget = budget;
    this.libraries = libraries;
    literals = new int[capacity];
    library = libraries.get();
  }

  @Override
  public Answer compare(int a, int b, long conflictLimit) {
    Answer answer = compareCubeWithFalse(new int[] {a, Literal.not(b)}, conflictLimit);
    return answer == Answer.EQUAL
        ? library.solve(new int[] {Literal.not(load(a)), load(b)}, conflictLimit)
        : answer;
  }

  @Override
  public Answer compareCubeWithFalse(int[] cube, long conflictLimit) {
    if (!budget.remains()) {
      return Answer.UNKNOWN;
    }
    if (++calls > RECYCLE_CALLS && loaded.size() > RECYCLE_VARIABLES) {
      retiredConflicts = conflicts();
      loaded.forEach(node -> literals[node] = 0);
      loaded.clear();
      library = libraries.get();
      calls = 0;
    }
    return library.solve(Arrays.stream(cube).map(this::load).toArray(), conflictLimit);
  }

  @Override
  public int[] witness() {
    return loaded.stream()
        .filter(node -> node > 0 && node <= graph.inputCount())
        .mapToInt(node -> Literal.of(node, !library.value(Literal.node(literals[node]))))
        .toArray();
  }

  @Override
  public long conflicts() {
    return retiredConflicts + library.conflicts();
  }

  private int load(int root) {
    var pending = new ArrayDeque<Integer>();
    int result = literalFor(root, pending);
    while (!pending.isEmpty()) {
      int node = pending.remove();
      int output = literals[node];
      if (node == 0) {
        library.addClause(Literal.not(output));
      } else if (node > graph.inputCount()) {
        int a = literalFor(graph.fanin0(node), pending);
        int b = literalFor(graph.fanin1(node), pending);
        library.addClause(Literal.not(output), a);
        library.addClause(Literal.not(output), b);
        library.addClause(output, Literal.not(a), Literal.not(b));
      }
    }
    return result;
  }

  private int literalFor(int literal, ArrayDeque<Integer> pending) {
    int node = Literal.node(literal);
    if (literals[node] == 0) {
      literals[node] = Literal.of(library.newVariable());
      loaded.add(node);
      pending.add(node);
    }
    return Literal.translate(literal, literals);
  }

  private static final class LogicNg implements Library, SATHandler {
    private final MiniSat2Solver solver =
        new MiniSat2Solver(MiniSatConfig.builder().incremental(false).build());
    private long conflicts;
    private long stop;

    LogicNg() {
      // Variable 0 stays unused, as in Sat4j.
      solver.newVar(true, true);
    }

    @Override
    public int newVariable() {
      return solver.newVar(true, true);
    }

    @Override
    public void addClause(int... literals) {
      solver.addClause(new LNGIntVector(literals), null);
    }

    @Override
    public Answer solve(int[] assumptions, long conflictLimit) {
      stop = conflicts + conflictLimit;
      Tristate result = solver.solve(this, new LNGIntVector(assumptions));
      if (result == Tristate.UNDEF) {
        return Answer.UNKNOWN;
      }
      return result == Tristate.TRUE ? Answer.DIFFERENT : Answer.EQUAL;
    }

    @Override
    public boolean detectedConflict() {
      return ++conflicts < stop;
    }

    @Override
    public boolean value(int variable) {
      return solver.model().get(variable);
    }

    @Override
    public long conflicts() {
      return conflicts;
    }
  }

  private static final class Sat4j implements Library {
    private final ISolver solver = SolverFactory.newGlucose21();

    @Override
    public int newVariable() {
      return solver.nextFreeVarId(true);
    }

    @Override
    public void addClause(int... literals) {
      try {
        solver.addClause(dimacs(literals));
      } catch (ContradictionException e) {
        throw new AssertionError("gates alone cannot contradict each other", e);
      }
    }

    @Override
    public Answer solve(int[] assumptions, long conflictLimit) {
      solver.setTimeoutOnConflicts((int) Math.min(conflictLimit, Integer.MAX_VALUE));
      try {
        return solver.isSatisfiable(dimacs(assumptions)) ? Answer.DIFFERENT : Answer.EQUAL;
      } catch (TimeoutException e) {
        return Answer.UNKNOWN;
      }
    }

    @Override
    public boolean value(int variable) {
      return solver.model(variable);
    }

    @Override
    public long conflicts() {
      return ((org.sat4j.minisat.core.Solver<?>) solver).getStats().getConflicts();
    }

    private static VecInt dimacs(int... literals) {
      var vector = new VecInt(literals.length);
      for (int literal : literals) {
        vector.push(Literal.isNegated(literal) ? -Literal.node(literal) : Literal.node(literal));
      }
      return vector;
    }
  }
}
