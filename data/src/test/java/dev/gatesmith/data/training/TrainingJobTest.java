package dev.gatesmith.data.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Tasks;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.data.examples.DatasetJob;
import dev.gatesmith.data.store.Example;
import dev.gatesmith.data.store.FunctionClass;
import dev.gatesmith.fixtures.TestSpecifications;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.checkpoint.ModelConfig;
import dev.gatesmith.model.djl.PyTorch;
import dev.gatesmith.tokenizer.sequence.TokenizerConfig;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainingJobTest {
  @Test
  void trainsValidatesAndRecordsItsRecipe(@TempDir Path folder) {
    assumeTrue(System.getenv("CI") != null || PyTorch.isAvailable());
    var losses = new ArrayList<Double>();
    TrainingJob.Listener listener =
        new TrainingJob.Listener() {
          @Override
          public void stepped(int step, double loss) {
            losses.add(loss);
          }

          @Override
          public void validated(TrainingJob.Validation validation) {
            assertThat(Checkpoint.read(folder.resolve("model")).recipe().path("stepsTaken").asInt())
                .isEqualTo(40);
          }
        };

    TrainingJob.Validation last =
        job(folder, 8).run(folder.resolve("model"), Budget.unlimited(), listener).get(0);

    assertThat(losses).hasSize(40);
    assertThat(last.validationLoss()).isLessThan(0.7 * losses.get(0));
    assertThat(last.greedyGates()).isLessThanOrEqualTo(last.sourceGates());
  }

  @Test
  void aConfigurationThatFitsNoExampleIsRefusedAtOnce(@TempDir Path folder) {
    assertThatThrownBy(() -> job(folder, 2))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("too few examples fit");
  }

  @Property(seed = "1", tries = 200)
  void augmentationKeepsAnExampleRightAndOnItsSideOfTheSplit(@ForAll long seed) {
    Specification given = TestSpecifications.random(seed);
    var example = new Example(given, given.graph());

    Example changed = Augmentation.of(example, new SplittableRandom(seed));

    assertThat(TestSpecifications.isMet(changed.specification(), changed.target())).isTrue();
    assertThat(FunctionClass.of(changed.specification())).isEqualTo(FunctionClass.of(given));
  }

  private static TrainingJob job(Path folder, int maxInputs) {
    Path dataset = folder.resolve("data");
    var examples = new DatasetJob.Options(300, 0, 0, 200, 1);
    DatasetJob.run(
        dataset, List.of(), examples, Tasks.on(Workers.SINGLE), Budget.unlimited(), stored -> {});
    var config =
        new ModelConfig(16, 2, 16, 1, 1, 8, new TokenizerConfig(true, true, maxInputs, 100, 4));
    var options = new TrainingJob.Options(40, 16, 0.02, 1);
    return new TrainingJob(
        List.of(dataset), Checkpoint.untrained(config, 1), options, Workers.SINGLE);
  }
}
