package dev.gatesmith.search.resynthesis;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.window.WindowCutter.Limits;
import dev.gatesmith.mapper.window.MappedWindow;
import dev.gatesmith.mapper.window.MappedWindowCutter;
import dev.gatesmith.mapper.window.WindowSite;
import dev.gatesmith.search.optimize.OptimizerEngine;
import java.util.SplittableRandom;

/**
 * Cuts windows one after another, and replaces each by its solution if that is in time and no
 * larger. Ties are taken, since they give the next window another structure.
 */
public record WindowSweep(WindowPricer pricer, Solver solver, long work) implements NetlistMove {
  /** Finds other gates for one window. */
  public interface Solver {
    /** A window with the same function and border, and the work that it took. */
    record Solution(MappedWindow window, long work) {}

    OptimizerEngine engine();

    Limits limits();

    Solution solve(MappedWindow window, long seed, Budget budget);
  }

  /** Each window copies and times what it is cut from, so a large netlist is taken by slices. */
  private static final int SLICE_GATES = 800;

  private static final long WORK_PER_WINDOW = 20 * Work.MICROSECOND;
  private static final long WORK_PER_COPIED_GATE = 150;

  /** Opening a large netlist is not cheap, so its moves are longer. */
  private static final long LEAST_WORK_PER_GATE = 20 * Work.MICROSECOND;

  private static final double TOLERANCE = 1e-9;

  @Override
  public OptimizerEngine engine() {
    return solver.engine();
  }

  @Override
  public Outcome apply(PricedNetlist from, long seed, Budget budget) {
    Solver.Solution swept = sweep(pricer.open(from), seed, budget);
    return new Outcome(swept.window().toNetlist(), swept.work());
  }

  /** The same on a netlist that is open already, or on a slice of one. */
  Solver.Solution sweep(MappedWindow whole, long seed, Budget budget) {
    var random = new SplittableRandom(seed);
    WindowSite slice = MappedWindowCutter.slice(whole, SLICE_GATES, random);
    MappedWindow gates = slice.window();
    long allowed = Math.max(work, LEAST_WORK_PER_GATE * whole.gateCount());
    long spent = 0;
    while (spent < allowed && budget.remains()) {
      spent += WORK_PER_WINDOW + WORK_PER_COPIED_GATE * gates.gateCount();
      WindowSite site = MappedWindowCutter.grow(gates, solver.limits(), random).orElse(null);
      if (site != null) {
        Solver.Solution solution = solver.solve(site.window(), random.nextLong(), budget);
        spent += solution.work();
        if (solution.window() != site.window() && mayReplace(solution.window(), site.window())) {
          gates = site.replaceWith(solution.window()).orElse(gates);
        }
      }
    }
    return new Solver.Solution(slice.replaceWith(gates).orElse(whole), spent);
  }

  static boolean mayReplace(MappedWindow proposed, MappedWindow present) {
    return proposed.meetsBorder() && proposed.area() <= present.area() * (1 + TOLERANCE);
  }
}
