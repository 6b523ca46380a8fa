package dev.gatesmith.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gatesmith.fixtures.TestSpecifications;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.checkpoint.ModelConfig;
import dev.gatesmith.model.inference.Decoder;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.model.inference.Step;
import dev.gatesmith.model.simd.SimdPolicy;
import dev.gatesmith.tokenizer.features.Observation;
import dev.gatesmith.tokenizer.sequence.PartialCircuit;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BackendTest {
  static Stream<Checkpoint> checkpoints() {
    return Stream.concat(
        Stream.of(Checkpoint.shipped(), Checkpoint.shippedForMapping()),
        IntStream.range(0, 4)
            .mapToObj(i -> Checkpoint.untrained(TinyModels.tiny(i < 2, i % 2 == 0), i)));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("checkpoints")
  void bothBackEndsGiveTheSameLogits(Checkpoint checkpoint) {
    TinyModels.assumePyTorch();
    List<float[]> expected = logitsOfRandomWalks(Backend.DJL.open(checkpoint));
    List<float[]> actual = logitsOfRandomWalks(Backend.SIMD.open(checkpoint));

    assertThat(actual).hasSameSizeAs(expected);
    for (int i = 0; i < actual.size(); i++) {
      assertThat(actual.get(i)).containsExactly(expected.get(i), within(1e-4f));
    }
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("checkpoints")
  void theScalarFallbackGivesTheSameBits(Checkpoint checkpoint) {
    assertThat(SimdPolicy.of(checkpoint).isVectorized()).isTrue();
    assertThat(logitsOfRandomWalks(SimdPolicy.scalar(checkpoint)))
        .containsExactlyElementsOf(logitsOfRandomWalks(SimdPolicy.of(checkpoint)));
  }

  @Test
  void allBackEndsPredictTheSameGain() {
    TinyModels.assumePyTorch();
    Checkpoint model = Checkpoint.shippedForMapping();
    try (Policy djl = Backend.DJL.open(model)) {
      for (int seed = 0; seed < 10; seed++) {
        SourceCircuit source = TinyModels.mappedSource(seed, djl.tokenizer());
        double gain = SimdPolicy.of(model).expectedGain(source);

        assertThat(gain).isEqualTo(SimdPolicy.scalar(model).expectedGain(source));
        assertThat(Math.log(gain)).isCloseTo(Math.log(djl.expectedGain(source)), within(1e-3));
      }
    }
  }

  @Test
  void aSmallModelRunsInJavaAndThePapersInBatches() {
    TinyModels.assumePyTorch();

    assertThat(Backend.fasterFor(Checkpoint.shipped().config())).isEqualTo(Backend.SIMD);
    assertThat(Backend.fasterFor(ModelConfig.named("paper"))).isEqualTo(Backend.DJL);
  }

  /** Several lanes write random tokens and jump between earlier steps, as a tree search does. */
  private static List<float[]> logitsOfRandomWalks(Policy policy) {
    var random = new Random(1);
    List<SourceCircuit> sources =
        IntStream.range(0, 6)
            .mapToObj(
                i ->
                    i < 4
                        ? new SourceCircuit(TestSpecifications.random(i), policy.tokenizer())
                        : TinyModels.mappedSource(i, policy.tokenizer()))
            .toList();
    List<Walk> walks = sources.stream().map(Walk::new).toList();
    var logits = new ArrayList<float[]>();
    try (policy;
        Decoder decoder = policy.encode(sources)) {
      for (int round = 0; round < 40; round++) {
        int[] lanes = IntStream.range(random.nextInt(2), walks.size()).toArray();
        List<Step> steps =
            decoder.decode(IntStream.of(lanes).mapToObj(i -> walks.get(i).query(i)).toList());
        for (int i = 0; i < lanes.length; i++) {
          logits.add(steps.get(i).logits());
          walks.get(lanes[i]).advance(steps.get(i), random);
        }
      }
    }
    return logits;
  }

  private static final class Walk {
    private record Prefix(Step last, List<Integer> tokens) {}

    private final PartialCircuit circuit;
    private final Observation observation;
    private final List<Prefix> seen = new ArrayList<>(List.of(new Prefix(null, List.of())));
    private Prefix current = seen.get(0);

    Walk(SourceCircuit source) {
      circuit = new PartialCircuit(source);
      observation = new Observation(circuit);
    }

    Decoder.Query query(int lane) {
      circuit.reset();
      current.tokens().forEach(circuit::write);
      observation.update();
      return new Decoder.Query(lane, current.last(), observation);
    }

    void advance(Step step, Random random) {
      int[] allowed = IntStream.range(0, circuit.tokenCount()).filter(circuit::allows).toArray();
      var tokens = new ArrayList<>(current.tokens());
      tokens.add(allowed[random.nextInt(random.nextBoolean() ? 2 : allowed.length)]);
      circuit.write(tokens.get(tokens.size() - 1));
      if (!circuit.isComplete()) {
        seen.add(new Prefix(step, tokens));
      }
      current = seen.get(random.nextInt(4) == 0 ? random.nextInt(seen.size()) : seen.size() - 1);
    }
  }
}
