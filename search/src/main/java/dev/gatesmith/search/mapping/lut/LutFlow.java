package dev.gatesmith.search.mapping.lut;

import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.mapper.lut.LutLibrary;
import dev.gatesmith.mapper.lut.LutMapper;
import dev.gatesmith.mapper.lut.LutTarget;
import dev.gatesmith.mapper.netlist.Timing;
import dev.gatesmith.search.mapping.MappingFlow;
import dev.gatesmith.search.mapping.MappingSettings;

/** How the settings of a mapping become a {@link LutSearch}, or a single cover. */
public record LutFlow(MappingSettings settings, int lutInputs) {
  /** The fast effort, and the tree and FlowMap covers, keep to the source's own structure. */
  public MappingFlow.Result map(Design design, Budget budget, Workers workers) {
    if (settings.effort() == MappingSettings.Intensity.FAST
        || settings.cover() != MappingSettings.Cover.DAG) {
      return of(design, budget, workers).map(design.logic(), budget);
    }
    LutGoal goal =
        settings.objective() == MappingSettings.Objective.BALANCED && !settings.setsTheDelay()
            ? new LutGoal.Product(1)
            : new LutGoal.AreaWithin((int) Math.min(settings.allowedDelay(), LutLibrary.LATEST));
    var options =
        new LutSearch.Options(
            LutTarget.uniform(lutInputs),
            goal,
            settings.effort(),
            settings.bufferedOutputs(design));
    LutSearch.Result result = LutSearch.map(design.logic(), options, budget, workers);
    GateNetlist luts = result.luts().netlist();
    return new MappingFlow.Result(luts, Timing.ofLuts(luts), result.outcome(), true);
  }

  /** A single cover without resubstitution, which is quick enough for an inner loop. */
  public MappingFlow of(Design design, Budget budget, Workers workers) {
    int gates = design.logic().gateCount();
    return new MappingFlow(
        (graph, depth) ->
            LutMapper.map(
                graph,
                options(gates, (int) depth),
                settings.bufferedOutputs(design),
                budget,
                workers),
        Timing::ofLuts,
        settings);
  }

  LutMapper.Options options(int gates, int depth) {
    LutMapper.Method method =
        switch (settings.cover()) {
          case DAG -> LutMapper.Method.PRIORITY_CUTS;
          case TREE -> LutMapper.Method.TREE;
          case FLOW_MAP -> LutMapper.Method.FLOW_MAP;
        };
    var usual = LutMapper.Options.usual(LutTarget.uniform(lutInputs), method, depth, gates);
    int cycles =
        settings.effort() == MappingSettings.Intensity.FAST
            ? 1
            : settings.repeats() * usual.cycles();
    return new LutMapper.Options(
        usual.target(), method, depth, settings.cuts(usual.maxCuts()), cycles);
  }
}
