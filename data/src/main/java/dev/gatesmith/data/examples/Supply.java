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
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/**
 * An endless series of rounds of labelled examples of one kind. A round depends only on the seed
 * and on the rounds before it, so a cluster can make many ahead and still give one thread's result.
 */
final class Supply {
  /** An example, with a key that equal ones share. */
  record Labelled(long key, Example example) {}

  /** The new examples of about {@link #ROUND} draws, and how many draws had been seen before. */
  record Round(List<Labelled> examples, int duplicates) {}

  private record Drawn(long key, Specification specification) implements Serializable {}

  private record Fresh(List<Drawn> circuits, int duplicates) {}

  private static final int ROUND = 512;
  private static final int HANDFULS = ROUND / Draws.HANDFUL;

  /** Bounds the memory of the examples that wait for their turn. */
  private static final int MAX_ROUNDS_AHEAD = 256;

  private final Draws.Kind kind;
  private final long seed;
  private final int teacherSteps;
  private final Tasks tasks;
  private final Set<Long> seen = new HashSet<>();
  private final Queue<Round> ready = new ArrayDeque<>();
  private long handfulsDrawn;

  Supply(Draws.Kind kind, long seed, int teacherSteps, Tasks tasks) {
    this.kind = kind;
    this.seed = seed;
    this.teacherSteps = teacherSteps;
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
        LongStream.range(handfulsDrawn, handfulsDrawn + (long) rounds * HANDFULS)
            .mapToObj(index -> TruthTables.mix(seed, index))
            .toList();
    handfulsDrawn += seeds.size();
    List<List<Drawn>> handfuls = tasks.map(seeds, budget, drawing(kind));
    var fresh = new ArrayList<Fresh>();
    for (int from = 0; from + HANDFULS <= handfuls.size(); from += HANDFULS) {
      fresh.add(withoutDuplicates(handfuls.subList(from, from + HANDFULS)));
    }
    return fresh;
  }

  private Fresh withoutDuplicates(List<List<Drawn>> handfuls) {
    var circuits = new ArrayList<Drawn>();
    int duplicates = 0;
    for (Drawn drawn : handfuls.stream().flatMap(List::stream).toList()) {
      if (!seen.add(drawn.key())) {
        duplicates++;
      } else if (drawn.specification().graph().gateCount() > 0) {
        circuits.add(drawn);
      }
    }
    return new Fresh(circuits, duplicates);
  }

  private void label(List<Fresh> rounds, Budget budget) {
    List<Drawn> all = rounds.stream().flatMap(round -> round.circuits().stream()).toList();
    Iterator<Aig> targets = tasks.map(all, budget, labelling(teacherSteps, seed)).iterator();
    for (Fresh round : rounds) {
      var examples = new ArrayList<Labelled>();
      for (Drawn drawn : round.circuits()) {
        if (targets.hasNext()) {
          examples.add(
              new Labelled(drawn.key(), new Example(drawn.specification(), targets.next())));
        }
      }
      ready.add(new Round(examples, round.duplicates()));
    }
  }

  private static Tasks.Task<Long, List<Drawn>> drawing(Draws.Kind kind) {
    return (seed, budget) ->
        kind.handful(new SplittableRandom(seed)).stream().map(Supply::withKey).toList();
  }

  private static Drawn withKey(Specification drawn) {
    Specification merged = drawn.withGraph(NodeTables.mergeEqualNodes(drawn.graph()));
    return new Drawn(TruthTables.mix(FunctionClass.of(merged), merged.graph().gateCount()), merged);
  }

  private static Tasks.Task<Drawn, Aig> labelling(int steps, long seed) {
    return (drawn, budget) ->
        Teacher.label(drawn.specification(), steps, TruthTables.mix(seed, drawn.key()));
  }
}
