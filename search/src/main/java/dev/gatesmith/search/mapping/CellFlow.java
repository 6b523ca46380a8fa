package dev.gatesmith.search.mapping;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.mapper.cell.CellMapper;
import dev.gatesmith.mapper.cell.CellMapping;
import dev.gatesmith.mapper.cell.DelayTarget;
import dev.gatesmith.mapper.cell.Operators;
import dev.gatesmith.mapper.netlist.Timing;

/**
 * How an effort becomes the cell mapper's cuts and rounds.
 *
 * @param plainOperators whether the textbook operators take the tuned ones' place
 */
public record CellFlow(MappingSettings settings, boolean plainOperators) {
  /** Maps a design's logic with the library's fixed pin delays. */
  public MappingFlow of(Design design, CellLibrary library, CellMapping mapper) {
    int gates = design.logic().gateCount();
    double relaxation = settings.relaxation().orElse(0);
    return new MappingFlow(
        (graph, allowedDelay) ->
            mapper.map(
                graph,
                options(gates, new DelayTarget(allowedDelay, relaxation)),
                settings.bufferedOutputs(design)),
        netlist -> Timing.ofCells(netlist, library),
        settings);
  }

  /** For a cover that sizing will revise, which needs few cuts and one round of each recovery. */
  public CellMapper.Options optionsBeforeSizing(DelayTarget target) {
    Operators set = plainOperators ? Operators.plain() : Operators.tuned();
    return new CellMapper.Options(
        target,
        settings.cover() == MappingSettings.Cover.TREE,
        new Operators(set.matchPhase(), set.matchPhaseExact(), set.matchDropPhase(), 1, 1),
        switch (settings.effort()) {
          case FAST -> 4;
          case DEFAULT -> 6;
          case MAX -> 10;
        });
  }

  private CellMapper.Options options(int gates, DelayTarget target) {
    Operators operators = plainOperators ? Operators.plain() : CellMapper.usualOperators(gates);
    return new CellMapper.Options(
        target,
        settings.cover() == MappingSettings.Cover.TREE,
        operators.repeated(settings.repeats()),
        settings.cuts(CellMapper.usualCuts(gates)));
  }
}
