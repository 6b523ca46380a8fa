package dev.gatesmith.search.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.model.Backend;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.inference.Decoder;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.model.inference.Step;
import dev.gatesmith.model.inference.UniformPolicy;
import dev.gatesmith.tokenizer.features.Observation;
import dev.gatesmith.tokenizer.sequence.PartialCircuit;
import dev.gatesmith.tokenizer.sequence.SlotCompletion;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import dev.gatesmith.tokenizer.sequence.TokenizerConfig;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SamplerTest {
  private static final Policy MODEL = Backend.SIMD.open(Checkpoint.shippedForMapping());

  @Test
  void everySampleComputesTheSource() {
    for (int seed = 0; seed < 20; seed++) {
      Aig graph = TestCircuits.random(seed, 5, 12, 2);

      Sampler.Samples samples = Sampler.sample(MODEL, source(graph), 6, new SplittableRandom(seed));

      assertThat(samples.circuits())
          .hasSizeBetween(1, 6)
          .allSatisfy(
              each -> assertThat(BruteForce.tables(each)).isEqualTo(BruteForce.tables(graph)));
    }
  }

  @Test
  void samplesComputeTheSourceWithoutPointersAndAtAnyLengthLimit() {
    for (int seed = 0; seed < 100; seed++) {
      Aig graph = TestCircuits.random(seed, 4, 8, 3);
      var policy = new UniformPolicy(new TokenizerConfig(seed % 2 == 0, false, 8, 1 + seed / 4, 8));
      var source = new SourceCircuit(Specification.exact(graph), policy.tokenizer());

      assertThat(Sampler.sample(policy, source, 4, new SplittableRandom(seed)).circuits())
          .isNotEmpty()
          .allSatisfy(
              each -> assertThat(BruteForce.tables(each)).isEqualTo(BruteForce.tables(graph)));
    }
  }

  @Test
  void oneSampleHasTheDistributionOfAnIndependentDraw() {
    SourceCircuit source = source(TestCircuits.random(3, 4, 8, 1));
    var random = new SplittableRandom(1);
    int draws = 400;
    double expected = 0;
    double actual = 0;
    for (int draw = 0; draw < draws; draw++) {
      expected += drawByGumbelMax(source, random).gateCount();
      actual += Sampler.sample(MODEL, source, 1, random).circuits().get(0).gateCount();
    }

    assertThat(actual / draws).isCloseTo(expected / draws, within(0.2));
  }

  @Test
  void samplesThatAgreeAreDecodedOnce() {
    SourceCircuit source = source(TestCircuits.chain(4, 3));

    Sampler.Samples many = Sampler.sample(MODEL, source, 200, new SplittableRandom(1));

    assertThat(many.circuits().size()).isBetween(2, 150);
    assertThat(many.decodedSteps()).isLessThan(many.circuits().size() * source.lengthLimit());
  }

  @Test
  void aCircuitWithNothingToChooseTakesNoDecodingStep() {
    var builder = new AigBuilder(3);
    int either = builder.or(builder.input(0), builder.input(1));
    builder.addOutputs(new int[] {either, builder.and(either, builder.input(2)), either});
    Aig graph = builder.build();

    Sampler.Samples samples = Sampler.sample(MODEL, source(graph), 6, new SplittableRandom(1));

    assertThat(samples.decodedSteps()).isZero();
    assertThat(samples.circuits()).containsExactly(graph);
  }

  @Test
  void treeSearchOnACostAsksForThePriceOfEveryPlayout() {
    Aig graph = TestCircuits.random(5, 5, 14, 2);
    var priced = new ArrayList<Aig>();

    CostSearch.run(
        MODEL,
        source(graph),
        new Generator.Options(30, 1),
        structure -> {
          priced.add(structure);
          return -structure.gateCount();
        });

    assertThat(priced)
        .hasSize(30)
        .anyMatch(each -> each.gateCount() > priced.get(0).gateCount())
        .allSatisfy(
            each -> assertThat(BruteForce.tables(each)).isEqualTo(BruteForce.tables(graph)));
  }

  private static Aig drawByGumbelMax(SourceCircuit source, SplittableRandom random) {
    var circuit = new PartialCircuit(source);
    var observation = new Observation(circuit);
    try (Decoder decoder = MODEL.encode(List.of(source))) {
      Step step = null;
      while (!circuit.isComplete()) {
        int[] sole = new SlotCompletion(circuit).soleTokens();
        Arrays.stream(sole).filter(any -> !circuit.isComplete()).forEach(circuit::write);
        if (sole.length == 0) {
          observation.update();
          step = decoder.decode(List.of(new Decoder.Query(0, step, observation))).get(0);
          float[] logits = step.logits();
          double[] noisy = new double[logits.length];
          Arrays.setAll(
              noisy, i -> logits[i] / Sampler.TEMPERATURE - Math.log(random.nextExponential()));
          circuit.write(
              IntStream.range(0, noisy.length)
                  .boxed()
                  .max(Comparator.comparingDouble(i -> noisy[i]))
                  .orElseThrow());
        }
      }
    }
    return circuit.toAig();
  }

  private static SourceCircuit source(Aig graph) {
    return new SourceCircuit(Specification.exact(graph), MODEL.tokenizer());
  }
}
