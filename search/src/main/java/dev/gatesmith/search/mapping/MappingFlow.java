package dev.gatesmith.search.mapping;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import dev.gatesmith.mapper.netlist.NetlistProof;
import dev.gatesmith.mapper.netlist.Timing;
import dev.gatesmith.search.mapping.lut.LutFlow;
import dev.gatesmith.search.mapping.structure.StructuralChoices;
import java.util.function.Function;

/**
 * Maps a circuit with fixed pin delays and proves the netlist, for cells and LUTs alike. {@link
 * CellFlow} and {@link LutFlow} make one.
 */
public record MappingFlow(
    Covering covering, Function<GateNetlist, Timing> timer, MappingSettings settings) {

  /** The delays between the least and the smallest netlist's at which to seek the best product. */
  private static final int BALANCING_STEPS = 4;

  /** Covers a graph for the least area within a delay, or else for the least delay. */
  @FunctionalInterface
  public interface Covering {
    MappedNetlist cover(SubjectGraph graph, double allowedDelay);
  }

  /** Only a netlist whose outcome is {@code PROVED} may be used. */
  public record Result(
      GateNetlist gates, Timing timing, NetlistProof.Outcome outcome, boolean usesChoices) {}

  /** The greatest effort maps over structural choices too, and returns the better netlist. */
  public Result map(Aig source, Budget budget) {
    Result direct = map(SubjectGraph.of(source), false);
    if (settings.effort() != MappingSettings.Intensity.MAX
        || settings.cover() == MappingSettings.Cover.TREE
        || direct.outcome() != NetlistProof.Outcome.PROVED
        || !budget.remains()) {
      return direct;
    }
    Result chosen = map(StructuralChoices.of(source, budget), true);
    return switch (chosen.outcome()) {
      case PROVED -> settings.isBetter(chosen.timing(), direct.timing()) ? chosen : direct;
      case UNDECIDED -> direct;
      case WRONG -> chosen;
    };
  }

  /** What a circuit maps to, without choices and without a proof. */
  public Timing estimate(Aig source) {
    return timer.apply(cover(SubjectGraph.of(source)).gates());
  }

  private Result map(SubjectGraph graph, boolean usesChoices) {
    MappedNetlist netlist = cover(graph);
    NetlistProof.Outcome outcome = NetlistProof.check(graph, netlist, Budget.unlimited());
    return new Result(netlist.gates(), timer.apply(netlist.gates()), outcome, usesChoices);
  }

  private MappedNetlist cover(SubjectGraph graph) {
    return settings.isBalanced()
        ? leastProduct(graph)
        : covering.cover(graph, settings.allowedDelay());
  }

  private MappedNetlist leastProduct(SubjectGraph graph) {
    MappedNetlist best = covering.cover(graph, Double.POSITIVE_INFINITY);
    Timing bestTiming = timer.apply(best.gates());
    double slowest = bestTiming.delay();
    double fastest = 0;
    for (int step = 0; step < BALANCING_STEPS; step++) {
      double share = (double) step * step / (BALANCING_STEPS * BALANCING_STEPS);
      MappedNetlist netlist = covering.cover(graph, fastest + share * (slowest - fastest));
      Timing timing = timer.apply(netlist.gates());
      fastest = step == 0 ? timing.delay() : fastest;
      if (settings.isBetter(timing, bestTiming)) {
        best = netlist;
        bestTiming = timing;
      }
    }
    return best;
  }
}
