package dev.gatesmith.agents.mapping.evaluate;

import dev.gatesmith.agents.mapping.sandbox.ProgramMapper;
import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.mapper.cell.CellMapper;
import dev.gatesmith.mapper.cell.DelayTarget;
import dev.gatesmith.mapper.cell.Operators;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.netlist.Timing;
import dev.gatesmith.passes.recipe.Recipes;

/** Covers for the least delay, or for the least area if that is the objective. Nothing follows. */
record FixedDelayFlow(Objective objective, CellLibrary coveringLibrary) implements ScoringFlow {
  /** The fast recipe stands in for ABC's compress2, which the paper runs first. */
  @Override
  public Benchmark prepare(String name, Aig circuit, boolean asGiven) {
    var graph =
        SubjectGraph.of(asGiven ? circuit : Recipes.fast().apply(circuit, Budget.unlimited()));
    DelayTarget target = objective == Objective.AREA ? DelayTarget.NONE : DelayTarget.LEAST;
    int cuts = CellMapper.usualCuts(graph.choiceCount());
    return new Benchmark(
        name, graph, new CellMapper.Options(target, false, Operators.plain(), cuts), null);
  }

  @Override
  public Finished finish(Benchmark circuit, ProgramMapper.Result cover, Budget budget) {
    return new Finished(
        cover.netlist(), Timing.ofCells(cover.netlist().gates(), coveringLibrary), 0);
  }
}
