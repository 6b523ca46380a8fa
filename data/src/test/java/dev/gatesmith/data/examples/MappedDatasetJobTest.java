package dev.gatesmith.data.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Tasks;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.data.store.Dataset;
import dev.gatesmith.data.store.Example;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MappedDatasetJobTest {
  private static final List<DatasetJob.Design> DESIGNS =
      List.of(new DatasetJob.Design("own", TestCircuits.random(1, 30, 800, 40)));

  @Tag("external")
  @Test
  void aStoppedJobResumesToTheSameExamplesOnOtherThreads(@TempDir Path folder) {
    var options =
        new MappedDatasetJob.Options(5 * MappedEpisode.SIZE, MappingTargets.ofLuts(3), null, 1);
    var whole = new MappedDatasetJob(folder.resolve("whole"), DESIGNS, options);
    MappedDatasetJob.Result result =
        whole.resume(Tasks.on(new Workers(2)), Budget.unlimited(), stored -> {});
    var stop = new AtomicBoolean();
    Path pieces = folder.resolve("pieces");

    MappedDatasetJob.Result first =
        new MappedDatasetJob(pieces, DESIGNS, options)
            .resume(
                Tasks.on(Workers.SINGLE),
                Budget.unlimited().cancelledBy(stop::get),
                stored -> stop.set(true));
    MappedDatasetJob.Result second =
        new MappedDatasetJob(pieces, DESIGNS, options)
            .resume(Tasks.on(Workers.SINGLE), Budget.unlimited(), stored -> {});

    assertThat(first.examples()).isLessThan(options.examples());
    assertThat(second).isEqualTo(result);
    assertThat(pieces.resolve("shard-00000.gz"))
        .hasSameBinaryContentAs(folder.resolve("whole/shard-00000.gz"));
    List<Example> examples = Dataset.open(pieces).shards().get(0).read();
    assertThat(examples)
        .hasSize(options.examples())
        .anyMatch(each -> each.mapped().gain() > 0)
        .anyMatch(each -> Float.isNaN(each.mapped().gain()))
        .allSatisfy(
            each ->
                assertThat(BruteForce.tables(each.target()))
                    .isEqualTo(BruteForce.tables(each.specification().graph())));
    var other = new MappedDatasetJob.Options(options.examples(), MappingTargets.ofLuts(4), null, 1);
    assertThatThrownBy(() -> new MappedDatasetJob(pieces, DESIGNS, other).requireSame())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("other options");
  }

  @Tag("external")
  @Test
  void aDeadlineKeepsWhatAnUnfinishedEpisodeHasLabelled(@TempDir Path folder) {
    var options = new MappedDatasetJob.Options(1_000_000, MappingTargets.ofLuts(4), null, 1);

    MappedDatasetJob.Result result =
        new MappedDatasetJob(folder, DESIGNS, options)
            .resume(Tasks.on(Workers.SINGLE), Budget.ofSeconds(6), stored -> {});

    assertThat(Dataset.open(folder).shards().get(0).read()).isNotEmpty();
    assertThat(result.examples()).isLessThan(options.examples());
  }

  @Test
  void randomLibrariesDifferAndPriceAnInverterLeast() {
    var random = new SplittableRandom(1);
    CellLibrary one = RandomLibraries.draw(random);
    CellLibrary other = RandomLibraries.draw(random);

    assertThat(one.fingerprint()).isNotEqualTo(other.fingerprint());
    double inverter = one.usableCells().get(0).area();
    assertThat(one.usableCells()).hasSizeGreaterThan(20).allMatch(cell -> cell.area() >= inverter);
  }
}
