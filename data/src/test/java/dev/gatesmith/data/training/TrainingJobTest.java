package dev.gatesmith.data.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Tasks;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.data.examples.DatasetJob;
import dev.gatesmith.fixtures.TravellingTasks;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.checkpoint.ModelConfig;
import dev.gatesmith.model.djl.Device;
import dev.gatesmith.model.djl.PyTorch;
import dev.gatesmith.tokenizer.sequence.TokenizerConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainingJobTest {
  private static final TrainingJob.Machines ONE_THREAD =
      new TrainingJob.Machines(Device.CPU, Workers.SINGLE, Tasks.on(Workers.SINGLE));
  private static final TrainingOptions EVERYTHING =
      new TrainingOptions(
          6,
          24,
          0.02,
          new TrainingOptions.Reinforcement(0.3, 64),
          new TrainingOptions.Search(2, 100, 1),
          1);

  @TempDir static Path examples;
  @TempDir Path folder;

  @BeforeAll
  static void label() {
    assumeTrue(System.getenv("CI") != null || PyTorch.isAvailable());
    var options = new DatasetJob.Options(200, 0, 0, 30, List.of(0.0, 0.1), 1);
    DatasetJob.run(examples, List.of(), options, ONE_THREAD.tasks(), Budget.unlimited(), n -> {});
  }

  @Test
  void trainsValidatesAndRecordsItsRecipeAndMetrics() throws IOException {
    Validation early = run("early", tiny(8), plain(1)).last();
    Validation last = run("model", tiny(8), plain(40)).last();

    assertThat(last.validationLoss()).isLessThan(0.8 * early.validationLoss());
    assertThat(last.gates().greedy()).isLessThanOrEqualTo(last.gates().source());
    assertThat(Checkpoint.read(folder.resolve("model")).recipe().path("stepsTaken").asInt())
        .isEqualTo(40);
    List<String> rows = Files.readAllLines(work("model").metricsFile());
    assertThat(rows).hasSize(2);
    assertThat(rows.get(1)).startsWith("1,40,").contains("," + (float) last.validationLoss() + ",");
  }

  @Test
  void aJobStoppedAgainAndAgainOnOtherMachinesEndsAsAnUnbrokenOne() {
    TrainingJob.Result unbroken = run("unbroken", tiny(8), EVERYTHING);
    var others = new TrainingJob.Machines(Device.CPU, new Workers(3), new TravellingTasks(2));

    int stops = 0;
    for (boolean finished = false; !finished; stops++) {
      var events = new AtomicInteger();
      boolean crashes = stops % 3 == 0;
      Runnable onEvent =
          () -> {
            if (events.incrementAndGet() == 2 && crashes) {
              throw new ArithmeticException("as sudden as a kill");
            }
          };
      try {
        finished =
            !job("broken", tiny(8), EVERYTHING, others)
                .run(
                    folder.resolve("broken"),
                    Budget.unlimited().cancelledBy(() -> events.get() >= 2),
                    listener(onEvent))
                .interrupted();
      } catch (ArithmeticException expected) {
        // The next pass of the loop resumes.
      }
    }

    assertThat(stops).isGreaterThan(4);
    assertThat(unbroken.validations()).hasSize(2).allMatch(round -> round.tally().searched() > 150);
    assertThat(folder.resolve("broken")).hasSameBinaryContentAs(folder.resolve("unbroken"));
    assertThat(work("broken").metricsFile()).hasSameBinaryContentAs(work("unbroken").metricsFile());
  }

  @Test
  void anUnfinishedJobIsNeitherThrownAwayNorResumedAsAnother() throws IOException {
    job("model", tiny(8), plain(5), ONE_THREAD)
        .run(
            folder.resolve("model"),
            Budget.unlimited().cancelledBy(() -> true),
            listener(() -> {}));
    Checkpoint ownOutput = Checkpoint.read(folder.resolve("model"));

    assertRefused(() -> work("model").startAfresh(), "add --resume");
    assertRefused(() -> job("model", tiny(8), plain(6), ONE_THREAD), "other options");
    assertRefused(() -> job("model", tiny(9), plain(5), ONE_THREAD), "another model");
    assertThat(run("model", ownOutput, plain(5)).last().step()).isEqualTo(5);

    Path state = work("model").path().resolve("state.zip");
    Files.write(state, Arrays.copyOf(Files.readAllBytes(state), 3000));
    assertRefused(() -> job("model", tiny(8), plain(5), ONE_THREAD), "state is damaged");
  }

  @Test
  void aLossThatIsNotANumberStopsTheJobAndKeepsTheLastCheckpoint() {
    Checkpoint huge = tiny(8);
    Arrays.fill(huge.tensor("decoder.embedding"), Float.MAX_VALUE);
    tiny(8).write(folder.resolve("model"));

    assertRefused(() -> run("model", huge, plain(5)), "not a number");

    assertThat(folder.resolve("model")).hasBinaryContent(tiny(8).toBytes());
    assertThat(work("model").load(Checkpoint::fromBytes).orElseThrow().state().step()).isZero();
  }

  @Test
  void aStateOfFormatVersionOneStillOpens() {
    JobFolder.Saved<Checkpoint> saved =
        new JobFolder(Path.of("src/test/resources/job-v1"))
            .load(Checkpoint::fromBytes)
            .orElseThrow();

    assertThat(saved.optimizer().steps()).isEqualTo(6);
    assertThat(saved.state().validations()).extracting(Validation::step).containsExactly(3, 6);
  }

  @Test
  void aConfigurationThatFitsNoExampleIsRefusedAtOnce() {
    assertRefused(() -> job("model", tiny(2), plain(1), ONE_THREAD), "too few examples fit");
  }

  private static Checkpoint tiny(int maxInputs) {
    var tokenizer = new TokenizerConfig(true, true, maxInputs, 100, 4);
    return Checkpoint.untrained(new ModelConfig(16, 2, 16, 1, 1, 8, false, tokenizer), 1);
  }

  private static TrainingOptions plain(int steps) {
    return new TrainingOptions(
        steps, 16, 0.02, TrainingOptions.Reinforcement.NONE, TrainingOptions.Search.NONE, 1);
  }

  private JobFolder work(String name) {
    return new JobFolder(folder.resolve(name + ".work"));
  }

  private TrainingJob job(
      String name, Checkpoint start, TrainingOptions options, TrainingJob.Machines machines) {
    return new TrainingJob(List.of(examples), start, options, work(name), machines);
  }

  private TrainingJob.Result run(String name, Checkpoint start, TrainingOptions options) {
    return job(name, start, options, ONE_THREAD)
        .run(folder.resolve(name), Budget.unlimited(), listener(() -> {}));
  }

  private static TrainingJob.Listener listener(Runnable onEvent) {
    return new TrainingJob.Listener() {
      @Override
      public void progressed(double fraction, String activity) {
        onEvent.run();
      }

      @Override
      public void validated(Validation validation) {}
    };
  }

  private static void assertRefused(ThrowingCallable call, String cause) {
    assertThatThrownBy(call).isInstanceOf(BadInputException.class).hasMessageContaining(cause);
  }
}
