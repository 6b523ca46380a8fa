package dev.gatesmith.agents.mapping.evaluate;

import dev.gatesmith.agents.mapping.sandbox.ProgramMapper;
import dev.gatesmith.mapper.cell.CellMapper;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.timed.TimedProblem;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A circuit that programs are scored on, as {@link ScoringFlow#prepare} made it.
 *
 * @param underLoad null with fixed delays
 */
public record Benchmark(
    String name,
    SubjectGraph graph,
    CellMapper.Options covering,
    @Nullable TimedProblem underLoad) {
  /** Circuits to evolve on, and circuits that only the start and the winner are scored on. */
  public record Split(List<Benchmark> training, List<Benchmark> heldOut) {}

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

  /** Each output has a driver of its own. */
  BitSet bufferedOutputs() {
    var outputs = new BitSet();
    outputs.set(0, graph.outputCount());
    return outputs;
  }

  ProgramMapper.Task task() {
    return new ProgramMapper.Task(graph, covering, bufferedOutputs(), underLoad != null);
  }
}
