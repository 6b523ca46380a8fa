package dev.gatesmith.search.resynthesis;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.search.optimize.OptimizerEngine;
import java.util.List;
import java.util.Map;

/** An engine that proposes structures for the whole circuit, to be raced on their mapped cost. */
@FunctionalInterface
public interface StructureSource {
  /**
   * One entrant of the race.
   *
   * @param choices mapped together; the first is proved equal to the source, and SAT decides which
   *     nodes of the others are used
   * @param shares how the entrant's gain divides among the engines that made it; they add up to 1
   */
  record Structure(List<Aig> choices, Map<OptimizerEngine, Double> shares) {
    public static Structure of(Aig proved, OptimizerEngine engine) {
      return new Structure(List.of(proved), Map.of(engine, 1.0));
    }
  }

  /** Runs on one thread. The most promising come first, since time may not suffice for all. */
  List<Structure> structures(Aig source, WorkQuota quota, long seed);
}
