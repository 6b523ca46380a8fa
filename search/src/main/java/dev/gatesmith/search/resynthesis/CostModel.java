package dev.gatesmith.search.resynthesis;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.run.Budget;
import java.util.List;
import java.util.Optional;

/**
 * What users pay for a netlist of one target, and how to get such netlists. Thread-safe. Nothing
 * that it returns is taken on trust: {@link Resynthesis} proves each netlist that it keeps.
 */
public interface CostModel {
  /** The true cost, by the timer that the report uses. */
  PricedNetlist price(GateNetlist netlist);

  /**
   * Maps equivalent structures, laid over each other as choices. The first gives the main ones.
   *
   * @param delay the delay that may be used to save area; 0 asks for the least
   */
  Optional<GateNetlist> map(List<Aig> structures, double delay, long seed, Budget budget);

  /** Whether a shallower structure can lower the cost. */
  boolean countsDelay();

  /** The function of a netlist. */
  Aig logic(GateNetlist netlist);

  /** Empty if this target's netlists cannot be cut into windows. */
  Optional<WindowPricer> windowPricer();

  /** The moves that work on this target's gates themselves. */
  List<NetlistMove> moves();

  /** Restores what windows cannot see, such as design rules. Empty if there is no such thing. */
  default Optional<GateNetlist> repair(GateNetlist netlist, long seed) {
    return Optional.empty();
  }
}
