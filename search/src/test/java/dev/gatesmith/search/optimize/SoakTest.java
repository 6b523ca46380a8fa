package dev.gatesmith.search.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.model.Backend;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.inference.Policy;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Takes seeded circuits through every engine and objective: {@code -Dgatesmith.soak} of them. */
class SoakTest {
  private static final Set<OptimizerEngine> ENGINES =
      EnumSet.complementOf(EnumSet.of(OptimizerEngine.EGRAPH));

  private static final int CIRCUITS = Integer.getInteger("gatesmith.soak", 60);
  private static final Policy MODEL = Backend.SIMD.open(Checkpoint.shipped());

  /** A few rounds of one engine. */
  private static final long SHORT_WORK = 3 * Work.MILLISECOND;

  /** Enough for a little successive halving, and for each move once. */
  private static final long LONG_WORK = 60 * Work.MILLISECOND;

  @Test
  void noRunChangesAFunctionOrBreaksAPromise() {
    for (int seed = 0; seed < CIRCUITS; seed++) {
      int own = seed;
      assertThatCode(() -> soak(own)).as("circuit %s", seed).doesNotThrowAnyException();
    }
  }

  @Test
  void aRaceThatIsWonByAShallowerButLargerCircuitStillAddsUp() {
    assertThatCode(() -> soak(1455)).doesNotThrowAnyException();
  }

  private static void soak(int seed) {
    var random = new SplittableRandom(seed);
    Aig source = circuit(random);
    for (OptimizerEngine engine : ENGINES) {
      Objective objective = Objective.values()[(seed + engine.ordinal()) % 2];
      OptimizerEffort effort =
          engine != OptimizerEngine.TRANSFORMER && seed % 5 == 0
              ? OptimizerEffort.FAST
              : OptimizerEffort.DEFAULT;
      check(source, effort, Set.of(engine), objective, SHORT_WORK, random);
    }
    if (seed % 3 == 0) {
      Objective objective = Objective.values()[seed % 2];
      check(source, OptimizerEffort.DEFAULT, ENGINES, objective, LONG_WORK, random);
    }
  }

  /** Random logic, at times behind a chain of carries or a group of interchangeable inputs. */
  private static Aig circuit(SplittableRandom random) {
    int inputs = random.nextInt(1, 11);
    int steps = random.nextInt(1, random.nextInt(10) == 0 ? 200 : 60);
    Aig logic = TestCircuits.random(random.nextLong(), inputs, steps, random.nextInt(1, 9));
    var builder = new AigBuilder(inputs);
    int[] wires = builder.inputs();
    int kind = random.nextInt(4);
    for (int i = 2; kind == 0 && i < inputs; i++) {
      wires[i] = builder.mux(builder.xor(wires[i], wires[i - 2]), wires[i - 1], wires[i]);
    }
    if (kind == 1 && inputs >= 3) {
      int[] group = Arrays.copyOf(wires, 3);
      wires[0] = builder.xor(builder.xor(group[0], group[1]), group[2]);
      wires[1] = builder.mux(builder.xor(group[0], group[1]), group[2], group[0]);
      wires[2] = Literal.not(wires[1]);
    }
    builder.addOutputs(builder.append(logic, wires));
    return builder.build();
  }

  private static void check(
      Aig source,
      OptimizerEffort effort,
      Set<OptimizerEngine> engines,
      Objective objective,
      long work,
      SplittableRandom random) {
    int maxDepth = random.nextBoolean() ? Optimizer.ANY_DEPTH : random.nextInt(source.depth() + 4);
    var options =
        new Optimizer.Options(
            effort, engines, random.nextLong(), Workers.SINGLE, MODEL, objective, maxDepth);
    Optimizer.Result result =
        Optimizer.optimize(
            source, options, WorkQuota.of(Budget.unlimited(), work), (gates, done) -> {});

    Aig graph = result.graph();
    assertThat(BruteForce.tables(graph)).isEqualTo(BruteForce.tables(source));
    assertThat(result.saved().values().stream().mapToInt(Integer::intValue).sum())
        .isEqualTo(source.gateCount() - graph.gateCount());
    assertThat(result.saved().keySet()).isSubsetOf(engines);
    boolean mayDeepen = objective == Objective.SIZE && effort != OptimizerEffort.FAST;
    assertThat(graph.depth())
        .isLessThanOrEqualTo(Math.max(source.depth(), mayDeepen ? maxDepth : 0));
    if (objective == Objective.SIZE && source.depth() <= maxDepth) {
      assertThat(graph.gateCount()).isLessThanOrEqualTo(source.gateCount());
    }
  }
}
