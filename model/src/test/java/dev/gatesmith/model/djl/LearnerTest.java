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
import dev.gatesmith.tokenizer.sequence.Source;
import dev.gatesmith.tokenizer.sequence.TargetSequence;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
    List<Lesson> lessons = lessons(config);
    Path file = folder.resolve("model.safetensors");

    try (var learner = new Learner(Device.CPU, Workers.SINGLE)) {
      AdamW optimizer = AdamW.startingAt(Checkpoint.untrained(config, 1));
      double before = learner.evaluate(optimizer.model(), lessons);
      for (int step = 0; step < 40; step++) {
        optimizer = optimizer.step(learner.gradient(optimizer.model(), lessons), 0.01);
      }
      double after = learner.evaluate(optimizer.model(), lessons);
      optimizer.model().write(file);

      assertThat(after).isLessThan(before / 2);
      assertThat(decodedLoss(Checkpoint.read(file), lessons)).isCloseTo(after, within(1e-4));
    }
  }

  @Test
  void theGradientOfWeightedLessonsIsTheSlopeOfTheirDecodedLoss() {
    TinyModels.assumePyTorch();
    Checkpoint model = Checkpoint.untrained(TinyModels.tiny(true, true), 1);
    Lesson liked = lessons(model.config()).get(3);
    Lesson disliked = lessons(model.config()).get(5);
    float[] slopes;
    try (var learner = new Learner(Device.CPU, Workers.SINGLE)) {
      var lessons = List.of(liked.weighted(2), disliked.weighted(-0.5));
      slopes = learner.gradient(model, lessons).tensors().get("decoder.norm.bias");
    }

    double[] losses = new double[2];
    for (int side = 0; side < 2; side++) {
      model.tensor("decoder.norm.bias")[0] = side == 0 ? -0.01f : 0.01f;
      losses[side] =
          2 * liked.length() * decodedLoss(model, List.of(liked))
              - 0.5 * disliked.length() * decodedLoss(model, List.of(disliked));
    }

    assertThat((double) slopes[0]).isCloseTo((losses[1] - losses[0]) / 0.02, withinPercentage(2));
  }

  /** Every other one has an error budget. */
  private static List<Lesson> lessons(ModelConfig config) {
    var lessons = new ArrayList<Lesson>();
    for (int seed = 0; seed < 20; seed++) {
      Specification given = TestSpecifications.random(seed);
      var budget = ErrorBudget.ofRate(given.graph().inputCount(), seed % 2 * 0.25);
      var source = new Source(Goal.within(given, budget), config.tokenizer());
      TargetSequence.of(source, source.graph()).ifPresent(t -> lessons.add(new Lesson(source, t)));
    }
    return lessons;
  }

  private static double decodedLoss(Checkpoint checkpoint, List<Lesson> lessons) {
    double loss = 0;
    for (Lesson lesson : lessons) {
      Decoder decoder = SimdPolicy.of(checkpoint).encode(List.of(lesson.source()));
      var circuit = new PartialCircuit(lesson.source());
      var observation = new Observation(circuit);
      Step step = null;
      for (int place = 0; place < lesson.length(); place++) {
        observation.update();
        step = decoder.decode(List.of(new Decoder.Query(0, step, observation))).get(0);
        double sum = 0;
        for (float logit : step.logits()) {
          sum += Math.exp(logit);
        }
        loss += Math.log(sum) - step.logits()[lesson.token(place)];
        circuit.write(lesson.token(place));
      }
    }
    return loss / lessons.stream().mapToInt(Lesson::length).sum();
  }
}
