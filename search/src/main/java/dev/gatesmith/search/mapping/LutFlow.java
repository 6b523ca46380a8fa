package dev.gatesmith.search.mapping;

import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.mapper.lut.LutMapper;
import dev.gatesmith.mapper.netlist.Timing;

/** How an effort becomes the LUT mapper's cuts and rounds. */
public record LutFlow(MappingSettings settings, int lutInputs) {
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

  private LutMapper.Options options(int gates, int depth) {
    LutMapper.Method method =
        switch (settings.cover()) {
          case DAG -> LutMapper.Method.PRIORITY_CUTS;
          case TREE -> LutMapper.Method.TREE;
          case FLOW_MAP -> LutMapper.Method.FLOW_MAP;
        };
    var usual = LutMapper.Options.usual(lutInputs, method, depth, gates);
    int cycles =
        settings.effort() == MappingSettings.Intensity.FAST
            ? 1
            : settings.repeats() * usual.cycles();
    return new LutMapper.Options(lutInputs, method, depth, settings.cuts(usual.maxCuts()), cycles);
  }
}
