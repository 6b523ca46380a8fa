package dev.gatesmith.data.finetune;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Tasks;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.data.examples.DatasetJob;
import dev.gatesmith.data.training.JobFolder;
import dev.gatesmith.data.training.TrainingJob;
import dev.gatesmith.data.training.Validation;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.checkpoint.ModelConfig;
import dev.gatesmith.model.djl.Device;
import dev.gatesmith.tokenizer.sequence.TokenizerConfig;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Labelling enough windows takes too long for the quick tests. */
@Tag("external")
class FinetuneJobTest {
  @Test
  void aJobStoppedAfterItsTrainingIsNotThrownAway(@TempDir Path folder) {
    var work = new JobFolder(folder.resolve("work"));
    Path model = folder.resolve("model");
    var isTrained = new AtomicBoolean();
    var listener =
        new TrainingJob.Listener() {
          @Override
          public void progressed(double fraction, String activity) {}

          @Override
          public void validated(Validation validation) {
            isTrained.set(true);
          }
        };

    job(work).run(model, Budget.unlimited().cancelledBy(isTrained::get), listener);

    assertThat(model).doesNotExist();
    assertThatThrownBy(() -> new FinetuneFolder(work).startAfresh())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("add --resume");

    assertThat(job(work).run(model, Budget.unlimited(), listener).interrupted()).isFalse();
    assertThat(model).isNotEmptyFile();
    new FinetuneFolder(work).startAfresh();
    assertThat(work.hasState()).isFalse();
  }

  private static FinetuneJob job(JobFolder work) {
    var tiny =
        new ModelConfig(16, 2, 16, 1, 1, 8, false, new TokenizerConfig(true, true, 16, 100, 4));
    return new FinetuneJob(
        List.of(new DatasetJob.Design("own", TestCircuits.random(1, 30, 800, 20))),
        Checkpoint.untrained(tiny, 1),
        new FinetuneJob.Options(0, 150, 1, 0, 1),
        work,
        new TrainingJob.Machines(Device.CPU, Workers.SINGLE, Tasks.on(Workers.SINGLE)));
  }
}
