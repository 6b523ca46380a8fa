package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.window.DontCares;
import dev.gatesmith.circuit.window.Fanouts;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.circuit.window.Window;
import dev.gatesmith.circuit.window.WindowCommitter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/** Cuts disjoint windows, has an engine solve them on all cores, and commits what is proved. */
final class WindowMove implements Move {
  /** Shrinks small circuits with one engine. */
  interface Solver {
    OptimizerEngine engine();

    /**
     * For each problem, a graph that its specification accepts and that is no larger than its own.
     * A solver may ignore the limits.
     */
    List<Outcome> solve(List<Problem> problems, long seed, Budget budget);
  }

  /** A small circuit to shrink. */
  record Problem(Specification specification, DepthLimit limit) {
    boolean permits(Aig solution) {
      return limit.permits(specification.graph(), solution);
    }
  }

  private record Replacement(Window window, Aig graph) {
    int growth() {
      return graph.gateCount() - window.logic().gateCount();
    }
  }

  /** The model's first move waits for its code to be compiled, which a short run cannot afford. */
  private static final long MODEL_FIRST_TURN = Work.SECOND;

  private static final int GATES_COPIED_PER_MICROSECOND = 8;

  private final Solver solver;
  private final WindowSource source;
  private final Workers workers;
  private final SolutionCache solved = new SolutionCache();

  WindowMove(Solver solver, WindowSource source, Workers workers) {
    this.solver = solver;
    this.source = source;
    this.workers = workers;
  }

  @Override
  public OptimizerEngine engine() {
    return solver.engine();
  }

  @Override
  public long firstTurn(Aig graph) {
    return engine() == OptimizerEngine.TRANSFORMER ? MODEL_FIRST_TURN : 0;
  }

  @Override
  public Outcome apply(Aig graph, DepthLimit limit, long seed, Budget budget) {
    var fanouts = new Fanouts(graph);
    List<Window> windows = source.cut(fanouts, new SplittableRandom(seed));
    List<Problem> problems = problems(fanouts, windows, limit);
    List<Outcome> outcomes = solved.solve(problems, rest -> solver.solve(rest, seed, budget));
    var replacements = new ArrayList<Replacement>();
    long work =
        source.work(graph) + graph.gateCount() / GATES_COPIED_PER_MICROSECOND * Work.MICROSECOND;
    for (int i = 0; i < windows.size(); i++) {
      Aig solution = outcomes.get(i).graph();
      if (!solution.equals(windows.get(i).logic()) && problems.get(i).permits(solution)) {
        replacements.add(new Replacement(windows.get(i), solution));
      }
      work += outcomes.get(i).work();
    }
    return new Outcome(commit(fanouts, replacements, limit), work);
  }

  /** Each window is offered all the slack of the paths through it. */
  private List<Problem> problems(Fanouts fanouts, List<Window> windows, DepthLimit limit) {
    int[] levels = limit.isBinding() ? limit.levels(fanouts.graph()) : new int[0];
    int[] required = limit.isBinding() ? limit.requiredLevels(fanouts.graph()) : levels;
    return workers.map(
        windows.size(),
        i ->
            new Problem(
                DontCares.of(fanouts, windows.get(i)),
                limit.isBinding()
                    ? windows.get(i).limit(fanouts, levels, required)
                    : source.ownLimit(windows.get(i))));
  }

  /**
   * Commits the largest gains first. Zero-gain replacements are committed too, since they give the
   * next move another structure.
   */
  private static Aig commit(Fanouts fanouts, List<Replacement> replacements, DepthLimit limit) {
    replacements.sort(Comparator.comparingInt(Replacement::growth));
    var committer = new WindowCommitter(fanouts);
    replacements.forEach(each -> committer.offer(each.window(), each.graph()));
    return committer.build(limit);
  }
}
