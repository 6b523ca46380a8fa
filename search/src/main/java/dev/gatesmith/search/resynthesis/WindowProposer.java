package dev.gatesmith.search.resynthesis;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.window.WindowCutter.Limits;
import dev.gatesmith.mapper.window.MappedWindow;
import dev.gatesmith.search.optimize.OptimizerEngine;
import java.util.List;

/** An engine that proposes other structures for a window of a mapped netlist. Thread-safe. */
public interface WindowProposer {
  /**
   * A window to restructure.
   *
   * @param logic the window's function, with each gate's own structure; an output that is needed in
   *     both phases is two outputs
   * @param window the present gates, their area, and the loads and times at their border
   * @param pricer tells what any structure would cost, for an engine that searches on the cost
   */
  record Problem(Aig logic, MappedWindow window, WindowPricer pricer) {}

  /**
   * Structures with the problem's ports and function, of any size. The caller prices them.
   *
   * @param work in the unit of {@code Work}
   */
  record Proposals(List<Aig> structures, long work) {}

  OptimizerEngine engine();

  /** The windows that it wants. Their gates are cells or LUTs. */
  Limits limits();

  Proposals propose(Problem problem, long seed, Budget budget);
}
