package dev.gatesmith.search.resynthesis;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.window.WindowCutter.Limits;
import dev.gatesmith.mapper.window.MappedWindow;
import dev.gatesmith.mapper.window.MappedWindowCutter;
import dev.gatesmith.mapper.window.WindowSite;
import dev.gatesmith.search.optimize.OptimizerEngine;
import java.util.SplittableRandom;

/**
 * Cuts many small windows from a region of a netlist, and gives an engine only those whose
 * predicted gain is among the highest. The gain is credited to that engine. For one thread at a
 * time: a window that the engine has tried in vain is ranked lower.
 */
final class PromisingWindows implements WindowSweep.Solver {
  /** Cutting takes time in proportion to what it is cut from, so that is kept small. */
  private static final Limits REGION = new Limits(96, 96, 2, 48);

  /**
   * A prediction costs far less than a try, so this saves more area in a second than 0.1 or 0.2.
   */
  private static final double SOLVED_SHARE = 0.05;

  /** What a failure takes from the logarithm of a window's prediction. */
  private static final double FAILURE_PENALTY = 1;

  /** How fast the threshold follows the quantile of the ranks. */
  private static final double THRESHOLD_STEP = 0.15;

  private static final double FIRST_THRESHOLD = -5;

  private static final long WORK_PER_WINDOW = 15 * Work.MICROSECOND;

  private final WindowSweep.Solver solver;
  private final GainPredictor predictor;
  private double threshold = FIRST_THRESHOLD;
  private long work;

  PromisingWindows(WindowSweep.Solver solver, GainPredictor predictor) {
    this.solver = solver;
    this.predictor = predictor;
  }

  @Override
  public OptimizerEngine engine() {
    return solver.engine();
  }

  @Override
  public Limits limits() {
    return REGION;
  }

  @Override
  public Solution solve(MappedWindow region, long seed, Budget budget) {
    var random = new SplittableRandom(seed);
    MappedWindow gates = region;
    work = 0;
    for (int left = region.gateCount(); left > 0 && budget.remains(); left--) {
      work += WORK_PER_WINDOW;
      Limits limits = WindowDescriber.drawLimits(random);
      WindowSite site = MappedWindowCutter.grow(gates, limits, random).orElse(null);
      if (site != null) {
        MappedWindow solved = solveIfPromising(site.window(), random.nextLong(), budget);
        if (solved != site.window()) {
          // Each window keeps its own border, which can still make the region late.
          gates = site.replaceWith(solved).filter(MappedWindow::meetsBorder).orElse(gates);
        }
      }
    }
    return new Solution(gates, work + predictor.takeWork());
  }

  private MappedWindow solveIfPromising(MappedWindow window, long seed, Budget budget) {
    Aig logic = window.logic();
    if (!predictor.takes(logic)) {
      return window;
    }
    GainPredictor.Known known = predictor.lookUp(window, logic);

    double rank = known.logRate - FAILURE_PENALTY * known.failures.getOrDefault(engine(), 0);
    boolean isPromising = rank > threshold;
    threshold += THRESHOLD_STEP * ((isPromising ? 1 : 0) - SOLVED_SHARE);
    if (!isPromising) {
      return window;
    }
    Solution solution = solver.solve(window, seed, budget);
    work += solution.work();
    if (solution.window().area() >= window.area()) {
      known.failures.merge(engine(), 1, Integer::sum);
    }
    return solution.window();
  }
}
