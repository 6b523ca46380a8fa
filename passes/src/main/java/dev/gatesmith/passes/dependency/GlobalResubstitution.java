package dev.gatesmith.passes.dependency;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.passes.Pass;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Replaces a large maximum fanout-free cone (MFFC) by a function of up to six signals, which may be
 * anywhere in the circuit. Where each output has a chain or tree of its own, as a loop in RTL makes
 * for arbiters, masks and prefix sums, one output can then go on from its neighbour's logic, and a
 * quadratic circuit becomes linear.
 *
 * <p>Simulation proposes the signals and the function. SAT proves the replacement, with the
 * don't-cares of the fanout cone, or gives a counterexample to simulate.
 *
 * <pre>{@code
 * Aig smaller = new GlobalResubstitution(DepthLimit.NONE, seed).apply(graph, budget);
 * }</pre>
 */
public record GlobalResubstitution(DepthLimit limit, long seed) implements Pass {
  /*
   * The work allowed grows with the graph and with each gate saved, so the pass is short where it
   * finds nothing.
   */
  private static final long WORK_AT_START = 10 * Work.MILLISECOND;
  private static final long WORK_PER_GATE = 5 * Work.MICROSECOND;
  private static final long WORK_PER_SAVING = 300 * Work.MICROSECOND;

  private static final long REBUILDING_WORK_PER_NODE = 100;

  @Override
  public Aig apply(Aig source, Budget budget) {
    return new Run(source, limit.fixedFor(source), new SplittableRandom(seed), budget).run();
  }

  private static final class Run {
    private final DepthLimit limit;
    private final SplittableRandom random;
    private final Budget budget;

    /** The structural hashes of the cones that have been tried. */
    private final Set<Long> tried = new HashSet<>();

    private Aig graph;
    private long workLeft;

    Run(Aig source, DepthLimit limit, SplittableRandom random, Budget budget) {
      this.limit = limit;
      this.random = random;
      this.budget = budget;
      graph = source;
      workLeft = WORK_AT_START + WORK_PER_GATE * source.gateCount();
    }

    Aig run() {
      boolean hasChanged = true;
      while (hasChanged && budget.remains()) {
        hasChanged = replaceOneCone();
      }
      return graph;
    }

    private boolean replaceOneCone() {
      workLeft -= REBUILDING_WORK_PER_NODE * graph.nodeCount();
      var cones = new LargeCones(graph);
      int[] levels = limit.levels(graph);
      int[] latest = limit.latestLevels(graph);
      for (int root : cones.roots()) {
        if (workLeft <= 0 || !budget.remains()) {
          return false;
        }
        if (tried.add(cones.hash(root))
            && replace(new ConeWindow(cones, root, node -> levels[node] < latest[root]))) {
          return true;
        }
      }
      return false;
    }

    private boolean replace(ConeWindow window) {
      var search = new DependencySearch(window, random, budget);
      Optional<Aig> result =
          search
              .find()
              .map(window::replaceRoot)
              .filter(found -> found.gateCount() < graph.gateCount())
              .filter(found -> limit.permits(graph, found));
      workLeft -= window.work() + search.work();
      if (result.isPresent()) {
        workLeft += WORK_PER_SAVING * (graph.gateCount() - result.get().gateCount());
        graph = result.get();
      }
      return result.isPresent();
    }
  }
}
