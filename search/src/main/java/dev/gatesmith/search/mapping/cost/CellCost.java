package dev.gatesmith.search.mapping.cost;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.mapper.cell.CellMapper;
import dev.gatesmith.mapper.cell.DelayTarget;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.netlist.Timing;
import dev.gatesmith.mapper.window.Border;
import dev.gatesmith.mapper.window.GateTypes;
import dev.gatesmith.mapper.window.MappedWindow;
import dev.gatesmith.search.loop.CostFunction;
import dev.gatesmith.search.mapping.structure.StructuralChoices;
import dev.gatesmith.search.resynthesis.CostModel;
import dev.gatesmith.search.resynthesis.NetlistMove;
import dev.gatesmith.search.resynthesis.PricedNetlist;
import dev.gatesmith.search.resynthesis.WindowPricer;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** The area and delay of cells whose pins have fixed delays. */
public final class CellCost implements CostModel {
  private final CellLibrary library;
  private final CostFunction cost;
  private final BitSet bufferedOutputs;
  private final GateTypes types;
  private final CellWindows windows;
  private final Pool<CellMapper> mappers;

  public CellCost(CellLibrary library, CostFunction cost, BitSet bufferedOutputs) {
    this.library = library;
    this.cost = cost;
    this.bufferedOutputs = bufferedOutputs;
    types = GateTypes.ofCells(library);
    windows =
        new CellWindows(types, library, from -> open(from.netlist(), cost.freeDelay(from.delay())));
    mappers = new Pool<>(() -> new CellMapper(library));
  }

  @Override
  public PricedNetlist price(GateNetlist netlist) {
    Timing timing = Timing.ofCells(netlist, library);
    return new PricedNetlist(
        netlist, timing.area(), timing.delay(), cost.of(timing.area(), timing.delay()));
  }

  @Override
  public Optional<GateNetlist> map(List<Aig> choices, double delay, long seed, Budget budget) {
    SubjectGraph graph = StructuralChoices.ofAll(choices, budget);
    var options =
        CellMapper.Options.of(
            new DelayTarget(cost.freeDelay(delay), 0),
            CellMapper.usualOperators(graph.nodeCount()));
    return Optional.of(
        mappers.apply(mapper -> mapper.map(graph, options, bufferedOutputs)).gates());
  }

  @Override
  public boolean countsDelay() {
    return cost.countsDelay();
  }

  @Override
  public Aig logic(GateNetlist netlist) {
    return open(netlist, 0).logic();
  }

  @Override
  public Optional<WindowPricer> windowPricer() {
    return Optional.of(windows);
  }

  @Override
  public List<NetlistMove> moves() {
    return windows.moves();
  }

  private MappedWindow open(GateNetlist netlist, double required) {
    return MappedWindow.of(
        netlist,
        types,
        Border.uniform(netlist.inputCount(), netlist.outputs().size(), required, bufferedOutputs));
  }
}
