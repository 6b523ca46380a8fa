package dev.gatesmith.search.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.fixtures.TestSpecifications;
import dev.gatesmith.model.Backend;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.checkpoint.ModelConfig;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.model.inference.UniformPolicy;
import dev.gatesmith.tokenizer.sequence.ErrorBudget;
import dev.gatesmith.tokenizer.sequence.Goal;
import dev.gatesmith.tokenizer.sequence.PartialCircuit;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import dev.gatesmith.tokenizer.sequence.TokenizerConfig;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GeneratorTest {
  private static final Policy MODEL = Backend.SIMD.open(Checkpoint.shipped());
  private static final Policy UNIFORM = new UniformPolicy(MODEL.tokenizer());
  private static final List<Specification> CIRCUITS =
      IntStream.range(0, 60).mapToObj(TestSpecifications::random).toList();

  static Stream<Policy> policies() {
    var paper =
        new ModelConfig(16, 2, 16, 1, 1, 8, false, new TokenizerConfig(false, false, 8, 40, 8));
    return Stream.of(MODEL, UNIFORM, Backend.SIMD.open(Checkpoint.untrained(paper, 1)));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("policies")
  void anyPolicyGivesEquivalentCircuitsNoLarger(Policy policy) {
    List<Generated> results = generate(policy, 7, CIRCUITS, Workers.SINGLE);

    for (int i = 0; i < CIRCUITS.size(); i++) {
      Aig result = results.get(i).graph();
      assertThat(TestSpecifications.isMet(CIRCUITS.get(i), result)).isTrue();
      assertThat(result.gateCount()).isLessThanOrEqualTo(CIRCUITS.get(i).graph().gateCount());
    }
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("policies")
  void anyPolicyKeepsAWeightedErrorBudget(Policy policy) {
    var random = new SplittableRandom(1);
    for (Specification circuit : CIRCUITS) {
      long[] weights = random.longs(1L << circuit.graph().inputCount(), 0, 100).toArray();
      var goal = Goal.within(circuit, ErrorBudget.weighted(weights, 8L * weights.length));

      Generated result = generate(policy, goal);

      assertThat(TestSpecifications.error(circuit, result.graph(), weights))
          .isEqualTo(result.error())
          .isLessThanOrEqualTo(8L * weights.length);
    }
  }

  @Test
  void aMaskThatSeesOnlyASampleLetsErrorsThroughButTheyArePenalizedAndNeverReturned() {
    var random = new SplittableRandom(1);
    int penalized = 0;
    for (int seed = 0; seed < 20; seed++) {
      var circuit = Specification.exact(TestCircuits.random(seed, 8, 40, 2));
      var budget = ErrorBudget.ofRate(8, 0.05);
      Goal goal = Goal.within(circuit, budget).maskedBy(budget.sample(16, random));
      var source = new SourceCircuit(goal, MODEL.tokenizer());

      assertThat(TestSpecifications.wrongPatterns(circuit, generate(MODEL, goal).graph()))
          .isLessThanOrEqualTo(12);
      for (Episode episode : Episode.sample(MODEL, source, 4, random)) {
        var written = new PartialCircuit(source);
        IntStream.of(episode.tokens()).forEach(written::write);
        long excess = Math.max(0, TestSpecifications.wrongPatterns(circuit, written.toAig()) - 12);
        assertThat(episode.reward()).isEqualTo(-written.toAig().gateCount() - excess * 100f / 256);
        penalized += excess > 0 ? 1 : 0;
      }
    }
    assertThat(penalized).isPositive();
  }

  @Test
  void theModelBeatsTheUniformPolicyAndSearchBeatsGreedyDecoding() {
    List<Specification> circuits =
        IntStream.range(0, 40)
            .mapToObj(i -> Specification.exact(TestCircuits.random(i, 8, 40, 2)))
            .toList();
    int greedy = gates(generate(MODEL, 0, circuits, Workers.SINGLE));

    assertThat(greedy).isLessThan(gates(generate(UNIFORM, 20, circuits, Workers.SINGLE)));
    assertThat(gates(generate(MODEL, 20, circuits, Workers.SINGLE))).isLessThan(greedy);
  }

  @Test
  void thePassesTogetherPlayNoMoreThanTheirPlayouts() {
    var source =
        new SourceCircuit(Specification.exact(TestCircuits.random(3, 8, 60, 2)), MODEL.tokenizer());
    var rewriting = new SearchRestarts(source, new Generator.Options(99, 1));
    int playouts = 0;
    while (!rewriting.isFinished()) {
      TreeSearch search = rewriting.startPass(0);
      playouts += search.playoutsLeft();
      rewriting.finishPass(search);
    }

    assertThat(playouts).isEqualTo(99);
  }

  @Test
  void theResultDoesNotDependOnTheThreads() {
    assertThat(generate(UNIFORM, 10, CIRCUITS, new Workers(3)).stream().map(Generated::graph))
        .isEqualTo(
            generate(UNIFORM, 10, CIRCUITS, Workers.SINGLE).stream()
                .map(Generated::graph)
                .toList());
  }

  @Test
  void factorsACommonInputOutAndShowsHow() {
    var builder = new AigBuilder(3);
    int a = builder.input(0);
    builder.addOutput(
        builder.or(builder.and(a, builder.input(1)), builder.and(a, builder.input(2))));

    Generated result =
        generate(MODEL, 10, List.of(Specification.exact(builder.build())), Workers.SINGLE).get(0);

    assertThat(result.graph().gateCount()).isEqualTo(2);
    assertThat(result.inputWon()).isFalse();
    assertThat(result.choices().get(0).allowed()).containsExactly("AND", "NAND", "!g2");
    assertThat(result.choices())
        .allSatisfy(choice -> assertThat(choice.allowed()).contains(choice.chosen()));
  }

  @Test
  void constantsAndWiresNeedNoModel() {
    var builder = new AigBuilder(1);
    builder.addOutputs(Literal.TRUE, Literal.not(builder.input(0)));
    List<Aig> graphs = List.of(builder.build(), new AigBuilder(0).build());

    assertThat(
            generate(MODEL, 10, graphs.stream().map(Specification::exact).toList(), Workers.SINGLE))
        .allMatch(Generated::inputWon)
        .extracting(Generated::graph)
        .isEqualTo(graphs);
  }

  @Test
  void aCircuitTooWideIsToldTheLimitAndPointedToOptimize() {
    var generator = new Generator(MODEL, new Generator.Options(0, 0));

    assertThatThrownBy(() -> generator.requireFit("wide.aig", TestCircuits.chain(17, 16)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("wide.aig: ", "at most 16 inputs", "optimize");
  }

  private static List<Generated> generate(
      Policy policy, int playouts, List<Specification> circuits, Workers workers) {
    return new Generator(policy, new Generator.Options(playouts, 1))
        .generate(circuits, workers, Budget.unlimited());
  }

  private static Generated generate(Policy policy, Goal goal) {
    return new Generator(policy, new Generator.Options(7, 1))
        .generateWithin(List.of(goal), Workers.SINGLE, Budget.unlimited())
        .get(0);
  }

  private static int gates(List<Generated> results) {
    return results.stream().mapToInt(result -> result.graph().gateCount()).sum();
  }
}
