package dev.gatesmith.agents.mapping.evaluate;

import dev.gatesmith.agents.mapping.sandbox.ProgramMapper;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.mapper.cell.CellMapper;
import dev.gatesmith.mapper.cell.DelayTarget;
import dev.gatesmith.mapper.cell.Operators;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.passes.recipe.Recipes;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** A circuit that programs are scored on. */
public record Benchmark(String name, SubjectGraph graph) {
  /** Circuits to evolve on, and circuits that only the start and the winner are scored on. */
  public record Split(List<Benchmark> training, List<Benchmark> heldOut) {}

  /** Optimizes the circuit first, as the paper does with ABC's compress2. */
  public static Benchmark optimized(String name, Aig circuit) {
    return new Benchmark(name, SubjectGraph.of(Recipes.fast().apply(circuit, Budget.unlimited())));
  }

  /** Holds out circuits spread evenly over the sizes, and always leaves one to train on. */
  public static Split split(List<Benchmark> all, double heldOutShare) {
    var training = new ArrayList<>(all);
    training.sort(
        Comparator.comparingInt((Benchmark each) -> each.graph().nodeCount())
            .thenComparing(Benchmark::name));
    int count = Math.min(all.size() - 1, (int) Math.ceil(heldOutShare * all.size()));
    var heldOut = new ArrayList<Benchmark>();
    for (int i = count - 1; i >= 0; i--) {
      heldOut.add(0, training.remove((2 * i + 1) * all.size() / (2 * count)));
    }
    return new Split(training, heldOut);
  }

  /** Maps for least delay, then least area, with a separate driver for each output. */
  ProgramMapper.Task task() {
    var bufferedOutputs = new BitSet();
    bufferedOutputs.set(0, graph.outputCount());
    int cuts = CellMapper.usualCuts(graph.choiceCount());
    return new ProgramMapper.Task(
        graph,
        new CellMapper.Options(DelayTarget.LEAST, false, Operators.plain(), cuts),
        bufferedOutputs);
  }
}
