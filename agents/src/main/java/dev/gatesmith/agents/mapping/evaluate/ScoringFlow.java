package dev.gatesmith.agents.mapping.evaluate;

import dev.gatesmith.agents.mapping.sandbox.ProgramMapper;
import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import dev.gatesmith.mapper.netlist.Timing;

/** What {@code map} does before and after the cover, with fixed delays or under load. */
public interface ScoringFlow {
  /**
   * The netlist that {@code map} would write, not yet proved.
   *
   * @param work the estimated nanoseconds that it took to make from the cover
   */
  record Finished(MappedNetlist netlist, Timing timing, long work) {}

  /** Refuses conditions that the library cannot honour. */
  static ScoringFlow of(Scoring scoring, CellLibrary library, Restructuring restructuring) {
    return scoring.underLoad()
        ? new UnderLoadFlow(scoring, library, restructuring)
        : new FixedDelayFlow(scoring.objective(), library);
  }

  /** The cells and delays that the operators choose from. */
  CellLibrary coveringLibrary();

  /** With {@code asGiven}, the circuit is not optimized first. */
  Benchmark prepare(String name, Aig circuit, boolean asGiven);

  /** The cover has been proved. Several threads may call this at once. */
  Finished finish(Benchmark circuit, ProgramMapper.Result cover, Budget budget);
}
