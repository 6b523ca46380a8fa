package dev.gatesmith.data.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Tasks;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.data.store.Example;
import dev.gatesmith.data.store.FunctionClass;
import dev.gatesmith.data.store.Shard;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.fixtures.TestSpecifications;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.checkpoint.ModelConfig;
import dev.gatesmith.model.djl.AdamW;
import dev.gatesmith.model.djl.Device;
import dev.gatesmith.model.djl.Learner;
import dev.gatesmith.model.djl.PyTorch;
import dev.gatesmith.model.djl.TrainingSequence;
import dev.gatesmith.tokenizer.sequence.TokenizerConfig;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the model is taught from: augmented examples, its own episodes and its own searches. */
class TrainingSequencesTest {
  private static final TokenizerConfig TOKENIZER = new TokenizerConfig(true, true, 8, 100, 4);
  private static final List<Example> EXAMPLES =
      IntStream.range(0, 150)
          .mapToObj(
              i ->
                  Example.unlabelled(
                      Specification.exact(TestCircuits.random(i, 7, 30, 2)), i % 2 * 0.1))
          .toList();

  @Property(seed = "1", tries = 200)
  void augmentationKeepsAnExampleRightAndOnItsSideOfTheSplit(@ForAll long seed) {
    Specification given = TestSpecifications.random(seed);
    var example = Example.unlabelled(given, 0.25);

    Example changed = Augmentation.of(example, new SplittableRandom(seed));

    assertThat(TestSpecifications.isMet(changed.specification(), changed.target())).isTrue();
    assertThat(changed.allowedErrors()).isEqualTo(example.allowedErrors());
    assertThat(FunctionClass.of(changed.specification())).isEqualTo(FunctionClass.of(given));
  }

  @Test
  void trainingAndValidationShareNoFunction(@TempDir Path folder) {
    var shards = List.of(Shard.write(folder.resolve("shard"), EXAMPLES));
    List<TrainingSequence> dealt =
        new SequenceStream(shards, TOKENIZER, 1, SequenceStream.Position.START)
            .next(2 * EXAMPLES.size(), new SplittableRandom(1));

    assertThat(classesOf(new ValidationSet(shards, TOKENIZER).sequences()))
        .isNotEmpty()
        .doesNotContainAnyElementsOf(classesOf(dealt));
  }

  @Test
  void searchOnlyImprovesTargetsAndLeavesHeldOutOnesAlone() {
    TargetSearch.Result result;
    try (var search = new TargetSearch(Checkpoint.shipped(), Tasks.on(Workers.SINGLE))) {
      result = search.improve(EXAMPLES, 2, 1, Budget.unlimited());
    }

    int smaller = 0;
    for (int i = 0; i < EXAMPLES.size(); i++) {
      Example old = EXAMPLES.get(i);
      Example found = result.examples().get(i);
      int saved = old.target().gateCount() - found.target().gateCount();
      assertThat(saved).isBetween(0, old.isHeldOut() ? 0 : Integer.MAX_VALUE);
      assertThat(TestSpecifications.wrongPatterns(old.specification(), found.target()))
          .isLessThanOrEqualTo(old.allowedErrors());
      smaller += Integer.signum(saved);
    }
    assertThat(result.beaten()).isEqualTo(smaller).isPositive();
  }

  @Test
  void thePolicyGradientAloneRaisesTheReward() {
    assumeTrue(System.getenv("CI") != null || PyTorch.isAvailable());
    List<TrainingSequence> batch =
        EXAMPLES.stream()
            .limit(64)
            .flatMap(e -> SequenceStream.sequence(e, TOKENIZER).stream())
            .toList();
    var optimizer =
        AdamW.startingAt(
            Checkpoint.untrained(new ModelConfig(16, 2, 16, 1, 1, 8, false, TOKENIZER), 1));
    var options = new TrainingOptions.Reinforcement(1, 0);
    double[] rewards = new double[12];

    try (var learner = new Learner(Device.CPU, Workers.SINGLE)) {
      for (int step = 0; step < rewards.length; step++) {
        var played =
            PolicyGradient.sample(optimizer.model(), batch, options, 1, step, Workers.SINGLE);
        rewards[step] = played.meanReward();
        optimizer = optimizer.step(learner.gradient(optimizer.model(), played.sequences()), 0.02);
      }
    }

    assertThat(rewards[rewards.length - 1]).isGreaterThan(rewards[0] + 1);
  }

  private static List<Long> classesOf(List<TrainingSequence> sequences) {
    return sequences.stream().map(each -> FunctionClass.of(each.source().specification())).toList();
  }
}
