package dev.gatesmith.search.mapping.timed;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.timing.TimingConstraints;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.mapper.cell.CellMapper;
import dev.gatesmith.mapper.cell.DelayTarget;
import dev.gatesmith.mapper.cell.ExternalOperators;
import dev.gatesmith.mapper.cell.MatchedCuts;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import dev.gatesmith.mapper.netlist.NetlistProof;
import dev.gatesmith.mapper.netlist.Timing;
import dev.gatesmith.mapper.predict.CoverGuide;
import dev.gatesmith.mapper.timed.SizingLibrary;
import dev.gatesmith.mapper.timed.TimingGoal;
import dev.gatesmith.mapper.timed.TimingOptimizer;
import dev.gatesmith.search.mapping.MappingSettings;
import java.util.BitSet;
import java.util.Optional;

/**
 * Turns structures of one design into timed netlists: a cover with estimated delays, then sweeps.
 */
public final class TimedMapper {
  /** A graph with its cuts and its first cover. */
  public record Cover(MatchedCuts cuts, MappedNetlist netlist) {}

  /** An optimized netlist, not yet proved. */
  public record Candidate(Cover start, MappedNetlist netlist, Timing timing, double cost) {
    boolean isInTime() {
      return timing.staticTiming().orElseThrow().worstSlack() >= 0;
    }

    Candidate orBetter(Candidate other) {
      return other.cost < cost ? other : this;
    }
  }

  private final TimedFlow flow;
  private final SizingLibrary sizes;
  private final CellLibrary coveringLibrary;
  private final CellMapper mapper;
  private final BitSet bufferedOutputs;
  private final Budget budget;

  public TimedMapper(TimedFlow flow, BitSet bufferedOutputs, Budget budget) {
    this.flow = flow;
    this.bufferedOutputs = bufferedOutputs;
    this.budget = budget;
    sizes = flow.sizes();
    coveringLibrary = sizes.coveringLibrary();
    mapper = new CellMapper(coveringLibrary);
  }

  double stageDelay() {
    return sizes.stageDelay();
  }

  /** For one thread at a time. */
  Cover cover(SubjectGraph graph, DelayTarget target) {
    CellMapper.Options options = coverOptions(target);
    ExternalOperators evolved = flow.evolved();
    if (evolved == null) {
      return cover(graph, target, flow.guide());
    }
    ExternalOperators.Cover cover = evolved.cover(coveringLibrary, graph, options, bufferedOutputs);
    MappedNetlist netlist = cover.netlist();
    if (NetlistProof.check(graph, netlist, Budget.unlimited()) != NetlistProof.Outcome.PROVED) {
      throw new IllegalStateException("the evolved operators' cover has no proof");
    }
    CoverGuide guide = flow.guide();
    return new Cover(
        guide.filter() == null
            ? mapper.cuts(graph, options.with(cover.ranking()))
            : guide.tiers(guide.pool(mapper, graph, options), options).forSweeps(),
        netlist);
  }

  /** With the built-in operators. For one thread at a time. */
  Cover cover(SubjectGraph graph, DelayTarget target, CoverGuide guide) {
    CellMapper.Options options = coverOptions(target);
    CoverGuide.Cover cover =
        guide.cover(mapper, sizes, guide.pool(mapper, graph, options), options, bufferedOutputs);
    return new Cover(cover.cuts(), cover.netlist());
  }

  /** Empty with evolved operators, which cover in another process and take no delays. */
  Optional<CoverGuide> guide() {
    return flow.evolved() == null ? Optional.of(flow.guide()) : Optional.empty();
  }

  CellMapper.Options coverOptions(DelayTarget target) {
    return flow.cells().optionsBeforeSizing(target);
  }

  /** By the covering library's fixed delays. */
  double estimatedDelay(Cover cover) {
    return Timing.ofCells(cover.netlist().gates(), coveringLibrary).delay();
  }

  /** Several threads may call this at once, while none makes a cover. */
  public Candidate optimize(
      Cover cover, TimingConstraints constraints, TimingGoal goal, int sweeps, long seed) {
    boolean mayClone = flow.cells().settings().cover() != MappingSettings.Cover.TREE;
    MappedNetlist netlist =
        TimingOptimizer.optimize(
            sizes,
            cover.cuts(),
            cover.netlist(),
            constraints,
            bufferedOutputs,
            new TimingOptimizer.Options(goal, sweeps, mayClone, seed),
            budget);
    Timing timing = Timing.underLoad(netlist.gates(), flow.library(), constraints);
    return new Candidate(cover, netlist, timing, goal.cost(timing));
  }
}
