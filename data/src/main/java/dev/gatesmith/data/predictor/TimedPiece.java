package dev.gatesmith.data.predictor;

import dev.gatesmith.cells.timing.PortConditions;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.mapper.cell.CellMapper;
import dev.gatesmith.mapper.cell.MatchedCuts;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import dev.gatesmith.mapper.netlist.Timing;
import dev.gatesmith.mapper.predict.CoverGuide;
import dev.gatesmith.mapper.timed.TimedProblem;
import dev.gatesmith.mapper.timed.TimingOptimizer;
import dev.gatesmith.search.mapping.timed.TimedFlow;
import java.util.BitSet;

/**
 * A piece in the structure that {@code map} would cover, to be mapped under several guides. For one
 * thread.
 */
final class TimedPiece {
  /** A buffered and sized netlist. The cost is the logarithm of the objective. */
  record Mapped(MappedNetlist netlist, Timing timing, double cost) {}

  private final TimedFlow flow;
  private final TimedProblem problem;
  private final CellMapper mapper;

  TimedPiece(Aig logic, TimedFlow flow, PortConditions conditions) {
    this.flow = flow;
    problem =
        flow.problem(logic, conditions.constraints(logic.inputCount(), logic.outputCount()), false);
    mapper = new CellMapper(flow.sizes().coveringLibrary());
  }

  MatchedCuts pool(CoverGuide guide) {
    return guide.pool(mapper, problem.graph(), problem.covering());
  }

  CoverGuide.Cover cover(CoverGuide guide, MatchedCuts pool) {
    return guide.cover(mapper, flow.sizes(), pool, problem.covering(), new BitSet());
  }

  /** Buffers and sizes a cover, and rematches it with the given cuts. */
  Mapped finish(MappedNetlist cover, MatchedCuts cuts) {
    MappedNetlist netlist =
        TimingOptimizer.optimize(
            flow.sizes(),
            cuts,
            cover,
            problem.constraints(),
            new BitSet(),
            problem.sizing(),
            Budget.unlimited());
    Timing timing = Timing.underLoad(netlist.gates(), flow.library(), problem.constraints());
    return new Mapped(netlist, timing, problem.sizing().goal().cost(timing));
  }
}
