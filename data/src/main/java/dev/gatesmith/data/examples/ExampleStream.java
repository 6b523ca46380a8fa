package dev.gatesmith.data.examples;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Tasks;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.data.store.Example;
import dev.gatesmith.data.store.FunctionClass;
import dev.gatesmith.tokenizer.sequence.NodeTables;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/**
 * An endless series of rounds of labelled examples of one kind. A round depends only on the seed
 * and on the rounds before it, so a cluster can make many ahead and still give one thread's result.
 */
final class ExampleStream {
  /** An example, with a key that equal ones share. */
  record Labelled(long key, Example example) {}

  /** The new examples of about {@link #ROUND} draws, and how many draws had been seen before. */
  record Round(List<Labelled> examples, int duplicates) {}

  /** An example and its key before it is labelled. */
  record Drawn(long key, Example unlabelled) implements Serializable {}

  private record Fresh(List<Drawn> circuits, int duplicates) {}

  private static final int ROUND = 512;
  private static final int BATCHES = ROUND / CircuitSamplers.BATCH;

  /** Bounds the memory of the rounds that are labelled in advance. */
  private static final int MAX_ROUNDS_AHEAD = 256;

  private final CircuitSamplers.Kind kind;
  private final long seed;
  private final DatasetJob.Options options;
  private final KnownLabels known;
  private final Tasks tasks;
  private final Set<Long> seen = new HashSet<>();
  private final Queue<Round> ready = new ArrayDeque<>();
  private long batchesDrawn;

  ExampleStream(
      CircuitSamplers.Kind kind,
      long seed,
      DatasetJob.Options options,
      KnownLabels known,
      Tasks tasks) {
    this.kind = kind;
    this.seed = seed;
    this.options = options;
    this.known = known;
    this.tasks = tasks;
  }

  /**
   * The next round, which is short or empty if the budget ends.
   *
   * @param missing how many more examples are wanted, which limits how far it works ahead
   */
  Round next(int missing, Budget budget) {
    if (ready.isEmpty()) {
      int rounds = Math.min(Math.min(tasks.slots(), MAX_ROUNDS_AHEAD), 1 + missing / ROUND);
      label(draw(rounds, budget), budget);
    }
    return ready.isEmpty() ? new Round(List.of(), 0) : ready.remove();
  }

  private List<Fresh> draw(int rounds, Budget budget) {
    List<Long> seeds =
        LongStream.range(batchesDrawn, batchesDrawn + (long) rounds * BATCHES)
            .mapToObj(index -> TruthTables.mix(seed, index))
            .toList();
    batchesDrawn += seeds.size();
    List<List<Drawn>> batches = tasks.map(seeds, budget, drawing(kind, options.errorRates()));
    var fresh = new ArrayList<Fresh>();
    for (int from = 0; from + BATCHES <= batches.size(); from += BATCHES) {
      fresh.add(withoutDuplicates(batches.subList(from, from + BATCHES)));
    }
    return fresh;
  }

  private Fresh withoutDuplicates(List<List<Drawn>> batches) {
    var circuits = new ArrayList<Drawn>();
    int duplicates = 0;
    for (Drawn drawn : batches.stream().flatMap(List::stream).toList()) {
      if (!seen.add(drawn.key())) {
        duplicates++;
      } else if (drawn.unlabelled().sourceGates() > 0) {
        circuits.add(drawn);
      }
    }
    return new Fresh(circuits, duplicates);
  }

  private void label(List<Fresh> rounds, Budget budget) {
    var targets = new HashMap<Long, Aig>();
    var unknown = new ArrayList<Drawn>();
    for (Drawn drawn : rounds.stream().flatMap(round -> round.circuits().stream()).toList()) {
      Aig target = known.take(drawn.unlabelled());
      if (target == null) {
        unknown.add(drawn);
      } else {
        targets.put(drawn.key(), target);
      }
    }
    List<Aig> taught = tasks.map(unknown, budget, labelling(options.teacherSteps(), seed));
    for (int i = 0; i < taught.size(); i++) {
      targets.put(unknown.get(i).key(), taught.get(i));
    }
    for (Fresh round : rounds) {
      var examples = new ArrayList<Labelled>();
      for (Drawn drawn : round.circuits()) {
        Aig target = targets.get(drawn.key());
        if (target != null) {
          examples.add(new Labelled(drawn.key(), drawn.unlabelled().withTarget(target)));
        }
      }
      ready.add(new Round(examples, round.duplicates()));
    }
  }

  private static Tasks.Task<Long, List<Drawn>> drawing(
      CircuitSamplers.Kind kind, List<Double> errorRates) {
    return (seed, budget) -> {
      var random = new SplittableRandom(seed);
      return kind.sample(random).stream()
          .map(drawn -> withKey(drawn, errorRates.get(random.nextInt(errorRates.size()))))
          .toList();
    };
  }

  static Drawn withKey(Specification drawn, double errorRate) {
    Specification merged = drawn.withGraph(NodeTables.mergeEqualNodes(drawn.graph()));
    var example = Example.unlabelled(merged, errorRate);
    long key = TruthTables.mix(FunctionClass.of(merged), example.sourceGates());
    return new Drawn(TruthTables.mix(key, example.allowedErrors()), example);
  }

  private static Tasks.Task<Drawn, Aig> labelling(int steps, long seed) {
    return (drawn, budget) ->
        Teacher.label(drawn.unlabelled().goal(), steps, TruthTables.mix(seed, drawn.key()));
  }
}
