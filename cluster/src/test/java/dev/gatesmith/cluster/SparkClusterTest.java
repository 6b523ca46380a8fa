package dev.gatesmith.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.api.internal.Cluster;
import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Tasks;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.data.examples.DatasetJob;
import dev.gatesmith.data.store.Dataset;
import dev.gatesmith.fixtures.Folders;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What can be tried without starting Spark. */
class SparkClusterTest {
  @Test
  void aFileIsReplacedThroughHadoopAndNothingElseIsLeft(@TempDir Path folder) throws IOException {
    Path results = Cluster.locate("file://" + folder + "/new/100% done/");

    AtomicFile.createFolder(results);
    AtomicFile.write(results.resolve("a.aig"), new byte[] {'1'});
    AtomicFile.write(results.resolve("a.aig"), new byte[] {'2'});

    assertThat(Folders.contents(folder)).isEqualTo(Map.of("new/100% done/a.aig", "2"));
    assertThat(Folders.contents(results)).isEqualTo(Map.of("a.aig", "2"));
    assertThat(Files.notExists(results.resolve("b.aig"))).isTrue();
  }

  @Test
  void aDatasetCanLiveBehindAUri(@TempDir Path folder) throws IOException {
    Path uri = Cluster.locate("file://" + folder.resolve("uri"));
    var options = new DatasetJob.Options(5, 0, 0, 10, 1);
    for (Path place : List.of(folder.resolve("plain"), uri)) {
      DatasetJob.run(
          place, List.of(), options, Tasks.on(Workers.SINGLE), Budget.unlimited(), n -> {});
    }

    assertThat(Folders.contents(uri)).isEqualTo(Folders.contents(folder.resolve("plain")));
    assertThat(Dataset.open(uri).shards().get(0).read()).hasSize(5);
    try (var shards = Files.newDirectoryStream(uri, "shard-*.{gz,tmp}")) {
      assertThat(shards.iterator()).toIterable().containsExactly(uri.resolve("shard-00000.gz"));
    }
  }

  @Test
  void anUnknownSchemeIsNamed() {
    assertThatThrownBy(() -> Cluster.locate("floppy:///a.aig"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("floppy:///a.aig", "No FileSystem for scheme");
  }

  @Test
  void aMasterThatIsNotThereIsRefusedAtOnce() throws IOException {
    try (var deaf = new Socket()) {
      deaf.bind(new InetSocketAddress(StandaloneCluster.LOOPBACK, 0));
      String master = "spark://127.0.0.1:" + deaf.getLocalPort();

      assertThatThrownBy(() -> Cluster.tasks(master, note -> {}))
          .isInstanceOf(BadInputException.class)
          .hasMessageStartingWith("--spark " + master + ": no master answers there");
    }
    assertThatThrownBy(() -> Cluster.tasks("spark://127.0.0.1", note -> {}))
        .hasMessageContaining("expected a host and a port");
  }
}
