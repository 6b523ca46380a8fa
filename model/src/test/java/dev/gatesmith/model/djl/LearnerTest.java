package dev.gatesmith.model.djl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.fixtures.TestSpecifications;
import dev.gatesmith.model.TinyModels;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.checkpoint.ModelConfig;
import dev.gatesmith.model.inference.Decoder;
import dev.gatesmith.model.inference.Step;
import dev.gatesmith.model.simd.SimdPolicy;
import dev.gatesmith.tokenizer.features.Observation;
import dev.gatesmith.tokenizer.sequence.ErrorBudget;
import dev.gatesmith.tokenizer.sequence.Goal;
import dev.gatesmith.tokenizer.sequence.PartialCircuit;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import dev.gatesmith.tokenizer.sequence.TargetSequence;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LearnerTest {
  /** With both switches off it is a tiny form of the paper's own model. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theLossFallsAndTheReloadedCheckpointDecodesWithThatLoss(
      boolean switches, @TempDir Path folder) {
    TinyModels.assumePyTorch();
    ModelConfig config = TinyModels.tiny(switches, switches);
    List<TrainingSequence> sequences = sequences(config);
    Path file = folder.resolve("model.safetensors");

    try (var learner = new Learner(Device.CPU, Workers.SINGLE)) {
      AdamW<Checkpoint> optimizer = AdamW.startingAt(Checkpoint.untrained(config, 1));
      double before = learner.evaluate(optimizer.model(), sequences);
      for (int step = 0; step < 40; step++) {
        optimizer = optimizer.step(learner.gradient(optimizer.model(), sequences), 0.01);
      }
      double after = learner.evaluate(optimizer.model(), sequences);
      optimizer.model().write(file);

      assertThat(after).isLessThan(before / 2);
      assertThat(decodedLoss(Checkpoint.read(file), sequences)).isCloseTo(after, within(1e-4));
    }
  }

  @Test
  void theGainHeadLearnsEachSourcesMeanGain() {
    TinyModels.assumePyTorch();
    ModelConfig config = ModelConfig.named("mapping");
    SourceCircuit barren = TinyModels.mappedSource(1, config.tokenizer());
    SourceCircuit rich = TinyModels.mappedSource(7, config.tokenizer());
    int[] tokens = TargetSequence.of(rich, rich.graph()).orElseThrow();
    List<TrainingSequence> sequences =
        List.of(
            new TrainingSequence(barren, new int[0], OptionalDouble.of(0)),
            new TrainingSequence(rich, new int[0], OptionalDouble.of(0)),
            new TrainingSequence(rich, tokens, OptionalDouble.of(1)),
            new TrainingSequence(rich, tokens));
    AdamW<Checkpoint> optimizer = AdamW.startingAt(Checkpoint.untrained(config, 1));
    try (var learner = new Learner(Device.CPU, Workers.SINGLE)) {
      for (int left = 60; left > 0; left--) {
        optimizer = optimizer.step(learner.gradient(optimizer.model(), sequences), left * 1e-4);
      }
    }

    SimdPolicy reloaded = SimdPolicy.of(Checkpoint.fromBytes("model", optimizer.model().toBytes()));
    assertThat(reloaded.expectedGain(rich)).isCloseTo(0.5, within(0.1));
    assertThat(reloaded.expectedGain(barren)).isLessThan(0.05);
  }

  @Test
  void garbageCollectionsDoNotChangeTheGradient() {
    TinyModels.assumePyTorch();
    Checkpoint model = Checkpoint.untrained(TinyModels.tiny(true, true), 1);
    List<TrainingSequence> sequences = sequences(model.config());
    try (var learner = new Learner(Device.CPU, Workers.SINGLE)) {
      double undisturbed = learner.gradient(model, sequences).norm();
      for (int trial = 0; trial < 3; trial++) {
        var norm = CompletableFuture.supplyAsync(() -> learner.gradient(model, sequences).norm());
        while (!norm.isDone()) {
          System.gc();
          LockSupport.parkNanos(500_000);
        }
        assertThat(norm.join()).isEqualTo(undisturbed);
      }
    }
  }

  @Test
  void theGradientOfWeightedSequencesIsTheSlopeOfTheirDecodedLoss() {
    TinyModels.assumePyTorch();
    Checkpoint model = Checkpoint.untrained(TinyModels.tiny(true, true), 1);
    TrainingSequence liked = sequences(model.config()).get(3);
    TrainingSequence disliked = sequences(model.config()).get(5);
    float[] gradients;
    try (var learner = new Learner(Device.CPU, Workers.SINGLE)) {
      var sequences = List.of(liked.weighted(2), disliked.weighted(-0.5));
      gradients = learner.gradient(model, sequences).tensors().get("decoder.norm.bias");
    }

    double[] losses = new double[2];
    for (int side = 0; side < 2; side++) {
      model.tensor("decoder.norm.bias")[0] = side == 0 ? -0.01f : 0.01f;
      losses[side] =
          2 * liked.length() * decodedLoss(model, List.of(liked))
              - 0.5 * disliked.length() * decodedLoss(model, List.of(disliked));
    }

    assertThat((double) gradients[0])
        .isCloseTo((losses[1] - losses[0]) / 0.02, withinPercentage(2));
  }

  /** Every other one has an error budget. */
  private static List<TrainingSequence> sequences(ModelConfig config) {
    var sequences = new ArrayList<TrainingSequence>();
    for (int seed = 0; seed < 20; seed++) {
      Specification given = TestSpecifications.random(seed);
      var budget = ErrorBudget.ofRate(given.graph().inputCount(), seed % 2 * 0.25);
      var source = new SourceCircuit(Goal.within(given, budget), config.tokenizer());
      TargetSequence.of(source, source.graph())
          .ifPresent(t -> sequences.add(new TrainingSequence(source, t)));
    }
    return sequences;
  }

  private static double decodedLoss(Checkpoint checkpoint, List<TrainingSequence> sequences) {
    double loss = 0;
    for (TrainingSequence sequence : sequences) {
      Decoder decoder = SimdPolicy.of(checkpoint).encode(List.of(sequence.source()));
      var circuit = new PartialCircuit(sequence.source());
      var observation = new Observation(circuit);
      Step step = null;
      for (int place = 0; place < sequence.length(); place++) {
        observation.update();
        step = decoder.decode(List.of(new Decoder.Query(0, step, observation))).get(0);
        double sum = 0;
        for (float logit : step.logits()) {
          sum += Math.exp(logit);
        }
        loss += Math.log(sum) - step.logits()[sequence.token(place)];
        circuit.write(sequence.token(place));
      }
    }
    return loss / sequences.stream().mapToInt(TrainingSequence::length).sum();
  }
}
