package dev.gatesmith.data.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.fixtures.TestSpecifications;
import dev.gatesmith.model.checkpoint.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatasetTest {
  private static final List<Specification> STORED =
      IntStream.range(0, 12).mapToObj(TestSpecifications::random).toList();

  @TempDir Path folder;

  @BeforeEach
  void writeTwoShards() {
    write(STORED.size());
  }

  @Test
  void readsBackItsExamplesCareSetsAndRecipe() {
    assertHoldsTheExamples(Dataset.open(folder), 0.25);
  }

  @Test
  void everyFormatVersionStillOpens() {
    assertHoldsTheExamples(Dataset.open(Path.of("src/test/resources/dataset-v1")), 0);
    assertHoldsTheExamples(Dataset.open(Path.of("src/test/resources/dataset-v2")), 0.25);
  }

  @Test
  void aDamagedOrMissingShardIsNamedWhenTheDatasetOpens() throws IOException {
    Path shard = folder.resolve("shard-00001.gz");
    byte[] cutShort = Arrays.copyOf(Files.readAllBytes(shard), 40);
    Files.write(shard, cutShort);
    assertRefused(() -> Dataset.open(folder), "shard-00001.gz: the shard is damaged");
    assertRefused(
        () -> ShardFormat.decode("s", cutShort, ShardFormat.EXAMPLES), "s: the shard is damaged");

    Files.delete(shard);
    assertRefused(() -> Dataset.open(folder), "shard-00001.gz: no such file");
  }

  @Test
  void aLaterFormatIsRefusedByItsVersion() throws IOException {
    Path manifest = folder.resolve("dataset.json");
    Files.writeString(
        manifest, Files.readString(manifest).replace("\"formatVersion\":2", "\"formatVersion\":9"));

    assertRefused(() -> Dataset.open(folder), "format version 9 is unknown");
  }

  @Test
  void aDatasetIsNeverOverwritten() {
    assertRefused(
        () -> DatasetWriter.ofExamples(folder, Json.tree(Map.of())), "already holds a dataset");
  }

  @Test
  void aResumedWriterThatEndsBeforeItHasCaughtUpLosesNothing() {
    for (int reached = 0; reached < STORED.size(); reached++) {
      DatasetWriter<Example> writer = write(reached);
      assertHoldsTheExamples(Dataset.open(folder), 0.25);

      writer.stop();
      assertHoldsTheExamples(Dataset.open(folder), 0.25);
    }
  }

  @Test
  void aResumedWriterMendsADamagedDataset() throws IOException {
    Files.write(folder.resolve("shard-00001.gz"), new byte[3]);

    write(8).stop();

    assertThat(Dataset.open(folder).shards()).extracting(Shard::size).containsExactly(6, 2);
  }

  /** Six examples to a shard. */
  private DatasetWriter<Example> write(int count) {
    var writer = DatasetWriter.ofExamples(folder, Json.tree(Map.of("seed", 5)));
    for (int i = 0; i < count; i++) {
      writer.add(Example.unlabelled(STORED.get(i), 0.25));
      if (i % 6 == 5) {
        writer.flush();
      }
    }
    return writer;
  }

  private static void assertHoldsTheExamples(Dataset dataset, double errorRate) {
    List<Example> read = dataset.shards().stream().flatMap(shard -> shard.read().stream()).toList();

    assertThat(read.stream().map(Example::target))
        .isEqualTo(STORED.stream().map(Specification::graph).toList());
    assertThat(read.stream().map(example -> example.specification().fingerprint()))
        .isEqualTo(STORED.stream().map(Specification::fingerprint).toList());
    assertThat(read).allMatch(e -> e.allowedErrors() == errorRate * (1 << e.target().inputCount()));
    assertThat(dataset.recipe().path("seed").asInt()).isEqualTo(5);
  }

  private static void assertRefused(ThrowingCallable call, String cause) {
    assertThatThrownBy(call).isInstanceOf(BadInputException.class).hasMessageContaining(cause);
  }
}
