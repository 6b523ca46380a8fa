package dev.gatesmith.search.optimize;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.model.Backend;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.verify.equivalence.Equivalence;
import dev.gatesmith.verify.equivalence.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OptimizerTest {
  private static final Policy MODEL = Backend.SIMD.open(Checkpoint.shipped());
  private static final Set<OptimizerEngine> ALL =
      EnumSet.complementOf(EnumSet.of(OptimizerEngine.EGRAPH));

  @Property(seed = "1", tries = 60)
  void everyEngineKeepsTheFunctionAndOwnsItsSavings(
      @ForAll long seed, @ForAll OptimizerEngine engine) {
    Assume.that(ALL.contains(engine));
    Aig graph = TestCircuits.random(seed, 9, 120, 5);

    Optimizer.Result result =
        run(
            graph,
            OptimizerEffort.DEFAULT,
            Set.of(engine),
            1,
            engine == OptimizerEngine.PASSES ? 12 : 4);

    assertThat(BruteForce.tables(result.graph())).isEqualTo(BruteForce.tables(graph));
    assertThat(result.saved()).containsOnlyKeys(engine);
    assertThat(result.saved().get(engine))
        .isEqualTo(graph.gateCount() - result.graph().gateCount());
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "EGRAPH")
  void everyEngineShrinksAWideCircuitOnItsOwn(OptimizerEngine engine) {
    Aig graph = TestCircuits.random(1, 40, 600, 20);

    Aig result = run(graph, OptimizerEffort.DEFAULT, Set.of(engine), 2, 6).graph();

    assertThat(result.gateCount()).isLessThan(graph.gateCount());
    assertThat(Equivalence.check(graph, result, Equivalence.Options.UNLIMITED, Budget.unlimited()))
        .isInstanceOf(Verdict.Proved.class);
  }

  @Test
  void withoutADeadlineTheResultDoesNotDependOnTheThreads() {
    Aig graph = TestCircuits.random(2, 20, 90, 4);

    assertThat(run(graph, OptimizerEffort.DEFAULT, ALL, 3, Integer.MAX_VALUE))
        .isEqualTo(run(graph, OptimizerEffort.DEFAULT, ALL, 1, Integer.MAX_VALUE));
  }

  @Property(seed = "2", tries = 60)
  void theFastEffortUsesNoModelAndNeverDeepens(@ForAll long seed, @ForAll boolean withPasses) {
    Aig graph = TestCircuits.random(seed, 9, 150, 5);
    Set<OptimizerEngine> engines = withPasses ? ALL : Set.of(OptimizerEngine.REWIRE);

    Optimizer.Result result = run(graph, OptimizerEffort.FAST, engines, 1, Integer.MAX_VALUE);

    assertThat(BruteForce.tables(result.graph())).isEqualTo(BruteForce.tables(graph));
    assertThat(result.graph().depth()).isLessThanOrEqualTo(graph.depth());
    assertThat(result.saved()).doesNotContainKey(OptimizerEngine.TRANSFORMER);
  }

  @Test
  void aCircuitWithNoGatesComesBackAsItIs() {
    var builder = new AigBuilder(2);
    builder.addOutputs(Literal.TRUE, builder.input(1));

    assertThat(run(builder.build(), OptimizerEffort.MAX, ALL, 1, Integer.MAX_VALUE).graph())
        .isEqualTo(builder.build());
  }

  @Test
  void windowsAreCutFromAChainAMillionGatesDeep() {
    Aig chain = TestCircuits.chain(5, 1_000_000);

    Aig result =
        run(
                chain,
                OptimizerEffort.DEFAULT,
                Set.of(OptimizerEngine.REWIRE, OptimizerEngine.TRANSFORMER),
                2,
                3)
            .graph();

    assertThat(result.gateCount()).isLessThan(chain.gateCount());
    assertThat(BruteForce.tables(result)).isEqualTo(BruteForce.tables(chain));
  }

  /** No circuit reads 33 inputs in fewer than six levels; the rippling one has 32. */
  @ParameterizedTest
  @EnumSource(names = {"FAST", "DEFAULT"})
  void theObjectiveOfDepthLooksACarryAhead(OptimizerEffort effort) {
    Aig graph = carryChain(16);

    Aig result = run(graph, effort, Objective.DEPTH, Optimizer.ANY_DEPTH);

    assertThat(result.depth()).isBetween(6, 8);
    assertThat(Equivalence.check(graph, result, Equivalence.Options.UNLIMITED, Budget.unlimited()))
        .isInstanceOf(Verdict.Proved.class);
  }

  /** The deadline is never reached: counting the tries ends the run. */
  @Test
  void underADeadlineEachThreadSeeksTheLeastDepth() {
    Aig graph = carryChain(16);
    var tries = new AtomicInteger();
    var options =
        new Optimizer.Options(
            OptimizerEffort.DEFAULT,
            ALL,
            1,
            new Workers(3),
            MODEL,
            Objective.DEPTH,
            Optimizer.ANY_DEPTH);

    Optimizer.Result result =
        Optimizer.optimize(
            graph,
            options,
            Budget.ofSeconds(3600).cancelledBy(() -> tries.get() > 80),
            (gates, shareDone) -> tries.incrementAndGet());

    assertThat(result.graph().depth()).isBetween(6, 8);
    assertThat(result.saved().values().stream().mapToInt(saved -> saved).sum())
        .isEqualTo(graph.gateCount() - result.graph().gateCount());
    assertThat(
            Equivalence.check(
                graph, result.graph(), Equivalence.Options.UNLIMITED, Budget.unlimited()))
        .isInstanceOf(Verdict.Proved.class);
  }

  @Test
  void aLooserLimitCostsFewerGates() {
    Aig tight = run(carryChain(16), OptimizerEffort.DEFAULT, Objective.SIZE, 8);
    Aig loose = run(carryChain(16), OptimizerEffort.DEFAULT, Objective.SIZE, 24);

    assertThat(tight.depth()).isLessThanOrEqualTo(8);
    assertThat(loose.depth()).isLessThanOrEqualTo(24);
    assertThat(loose.gateCount()).isLessThan(tight.gateCount());
  }

  @Test
  void depthThatCostsNoGateIsWonBack() {
    var builder = new AigBuilder(32);
    builder.addOutput(Arrays.stream(builder.inputs()).reduce(Literal.FALSE, builder::xor));

    Aig result = run(builder.build(), OptimizerEffort.DEFAULT, Objective.SIZE, Optimizer.ANY_DEPTH);

    assertThat(result.gateCount()).isEqualTo(3 * 31);
    assertThat(result.depth()).isLessThan(builder.build().depth() / 2);
  }

  @Test
  void progressRisesDuringTheOpeningPasses() {
    var shares = new ArrayList<Double>();
    var options = new Optimizer.Options(OptimizerEffort.FAST, ALL, 1, Workers.SINGLE, null);

    Optimizer.optimize(
        carryChain(16), options, Budget.unlimited(), (gates, shareDone) -> shares.add(shareDone));

    assertThat(shares).hasSizeGreaterThan(5).isSorted().doesNotHaveDuplicates();
  }

  private static Aig carryChain(int bits) {
    var builder = new AigBuilder(2 * bits + 1);
    int carry = builder.input(0);
    for (int bit = 0; bit < bits; bit++) {
      carry =
          builder.or(builder.input(2 * bit + 1), builder.and(builder.input(2 * bit + 2), carry));
    }
    builder.addOutput(carry);
    return builder.build();
  }

  private static Aig run(Aig graph, OptimizerEffort effort, Objective objective, int maxDepth) {
    var engines = Set.of(OptimizerEngine.PASSES, OptimizerEngine.REWIRE);
    var options =
        new Optimizer.Options(effort, engines, 1, Workers.SINGLE, null, objective, maxDepth);
    return Optimizer.optimize(graph, options, Budget.unlimited(), (gates, shareDone) -> {}).graph();
  }

  /** Cancels after a number of rounds, or of steps of the opening passes. */
  private static Optimizer.Result run(
      Aig graph, OptimizerEffort effort, Set<OptimizerEngine> engines, int threads, int rounds) {
    var started = new AtomicInteger();
    return Optimizer.optimize(
        graph,
        new Optimizer.Options(effort, engines, 1, new Workers(threads), MODEL),
        Budget.unlimited().cancelledBy(() -> started.get() > rounds),
        (gates, shareDone) -> started.incrementAndGet());
  }
}
