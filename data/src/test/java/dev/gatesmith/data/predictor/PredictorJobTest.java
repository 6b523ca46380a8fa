package dev.gatesmith.data.predictor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LibraryOptions;
import dev.gatesmith.cells.timing.PortConditions;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.arithmetic.Arithmetic;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Tasks;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.simulation.Simulation;
import dev.gatesmith.data.examples.DatasetJob;
import dev.gatesmith.data.store.Dataset;
import dev.gatesmith.data.store.FeatureRows;
import dev.gatesmith.data.store.Shard;
import dev.gatesmith.data.training.JobFolder;
import dev.gatesmith.data.training.TrainingJob;
import dev.gatesmith.data.training.Validation;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.model.djl.Device;
import dev.gatesmith.model.djl.PyTorch;
import dev.gatesmith.search.mapping.MappingSettings;
import dev.gatesmith.search.mapping.learned.PredictorPart;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PredictorJobTest {
  private static final CellLibrary CELLS =
      CellLibrary.read(
          List.of(Path.of(System.getProperty("gatesmith.root"), "examples", "cells.lib")),
          LibraryOptions.DEFAULT);
  private static final List<DatasetJob.Design> DESIGNS =
      List.of(new DatasetJob.Design("random", TestCircuits.random(3, 12, 120, 10)));

  @TempDir Path folder;

  @Test
  void piecesComputeTheOutputsThatTheyWereCutFor() {
    var builder = new AigBuilder(8);
    int[] inputs = builder.inputs();
    builder.addOutputs(
        new Arithmetic(builder)
            .multiply(Arrays.copyOf(inputs, 4), Arrays.copyOfRange(inputs, 4, 8)));
    Aig multiplier = builder.build();

    Aig whole = Pieces.of(multiplier, 1000).get(0);

    Simulation expected = Simulation.exhaustive(multiplier);
    Simulation actual = Simulation.exhaustive(whole);
    for (int output = 0; output < 8; output++) {
      assertThat(actual.word(whole.output(output), 3))
          .isEqualTo(expected.word(multiplier.output(output), 3));
    }
    assertThat(Pieces.of(multiplier, 10))
        .hasSizeGreaterThan(2)
        .allMatch(piece -> piece.gateCount() <= 20);
  }

  @Test
  void storedRowsOfFormatThreeOpenAndAreNoTransformersExamples() {
    Shard shard = Dataset.open(Path.of("src/test/resources/rows-v3")).shards().get(0);

    FeatureRows rows = shard.read(FeatureRows.FORMAT).get(0);

    assertThat(rows.features()).containsExactly(1, 2, 3, 4);
    assertThat(rows.labels()).containsExactly(0.25f, 0.75f);
    assertThat(rows.isHeldOut()).isTrue();
    assertThatThrownBy(shard::read).hasMessageContaining("examples for another part");
  }

  /** Tagged for its time: it labels 16 pieces. */
  @Test
  @Tag("external")
  void aJobStoppedInEachPhaseResumesToTheSameModelWhichBeatsTheHeuristicsOrder() {
    assumeTrue(PyTorch.isAvailable());
    PredictorJob.Result whole = run("whole", new Workers(2), "never");

    assertThat(run("stopped", Workers.SINGLE, "labelled 4").outcome()).isEmpty();
    assertThatThrownBy(() -> PredictorJob.startAfresh(work("stopped")))
        .hasMessageContaining("--resume");
    assertThat(run("stopped", Workers.SINGLE, "step 20,").outcome()).isEmpty();
    assertThat(folder.resolve("stopped")).doesNotExist();
    run("stopped", Workers.SINGLE, "never");

    assertThat(folder.resolve("stopped")).hasSameBinaryContentAs(folder.resolve("whole"));
    Accuracy.Figure first = whole.outcome().orElseThrow().accuracy().figures().get(0);
    assertThat(first.model()).isGreaterThan(first.baseline());
  }

  private PredictorJob.Result run(String name, Workers workers, String stopAt) {
    var stopped = new AtomicBoolean();
    var listener =
        new TrainingJob.Listener() {
          @Override
          public void progressed(double fraction, String activity) {
            stopped.compareAndSet(false, activity.startsWith(stopAt));
          }

          @Override
          public void validated(Validation validation) {}
        };
    var target =
        new PredictorJob.Target(
            PredictorPart.CUTS,
            CELLS,
            PortConditions.typical(CELLS),
            MappingSettings.Objective.AUTOMATIC);
    return new PredictorJob(
            DESIGNS,
            target,
            PredictorPart.CUTS.untrained(CELLS, 1),
            new PredictorJob.Options(8, 90, 1),
            work(name),
            new TrainingJob.Machines(Device.CPU, workers, Tasks.on(workers)))
        .run(folder.resolve(name), Budget.unlimited().cancelledBy(stopped::get), listener);
  }

  private JobFolder work(String name) {
    return new JobFolder(folder.resolve(name + ".work"));
  }
}
