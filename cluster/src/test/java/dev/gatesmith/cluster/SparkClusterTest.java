package dev.gatesmith.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.api.internal.Cluster;
import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.fixtures.Folders;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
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
