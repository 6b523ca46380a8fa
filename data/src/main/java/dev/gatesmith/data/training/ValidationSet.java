package dev.gatesmith.data.training;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.data.store.Example;
import dev.gatesmith.data.store.Shard;
import dev.gatesmith.model.Backend;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.djl.TrainingSequence;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.search.generate.Generator;
import dev.gatesmith.tokenizer.sequence.TokenizerConfig;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;

/** The first held-out examples that the tokenizer can write. Nothing trains on or changes them. */
public final class ValidationSet {
  private static final int MAX_EXAMPLES = 1024;

  private final List<Example> examples = new ArrayList<>();
  private final List<TrainingSequence> sequences = new ArrayList<>();

  public ValidationSet(List<Shard> shards, TokenizerConfig tokenizer) {
    for (int i = 0; i < shards.size() && examples.size() < MAX_EXAMPLES; i++) {
      for (Example example : shards.get(i).read()) {
        if (examples.size() < MAX_EXAMPLES && example.isHeldOut()) {
          SequenceStream.sequence(example, tokenizer)
              .ifPresent(
                  sequence -> {
                    examples.add(example);
                    sequences.add(sequence);
                  });
        }
      }
    }
  }

  public List<Example> examples() {
    return examples;
  }

  List<TrainingSequence> sequences() {
    return sequences;
  }

  Validation.Gates gates(Checkpoint model, int playouts, Workers workers) {
    double greedy = Arrays.stream(generatedGates(model, examples, 0, workers)).sum();
    double searched =
        playouts == 0
            ? greedy
            : Arrays.stream(generatedGates(model, examples, playouts, workers)).sum();
    return new Validation.Gates(
        mean(Example::sourceGates),
        greedy / examples.size(),
        searched / examples.size(),
        mean(example -> example.target().gateCount()));
  }

  /** For each example, the gates of the circuit that a model writes. */
  public static int[] generatedGates(
      Checkpoint model, List<Example> examples, int playouts, Workers workers) {
    try (Policy policy = Backend.fasterFor(model.config()).open(model)) {
      return new Generator(policy, new Generator.Options(playouts, 0))
              .generateWithin(
                  examples.stream().map(Example::goal).toList(), workers, Budget.unlimited())
              .stream()
              .mapToInt(result -> result.graph().gateCount())
              .toArray();
    }
  }

  private double mean(ToIntFunction<Example> gates) {
    return examples.stream().mapToInt(gates).average().orElseThrow();
  }
}
