package dev.gatesmith.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.fixtures.Folders;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.formats.CircuitFiles;
import dev.gatesmith.formats.Format;
import dev.gatesmith.model.checkpoint.Checkpoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The same command line on threads and on real Spark processes gives the same bytes. */
@Tag("external")
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class StandaloneClusterTest {
  private static final int CIRCUITS = 12;
  private static final String LOST =
      "note: executor \\d+ on 127.0.0.1 was lost; its tasks run again\n";

  @TempDir static Path home;
  private static StandaloneCluster cluster;

  @TempDir Path folder;
  private Path local;
  private Path remote;
  private long application;

  @BeforeAll
  static void startCluster() throws IOException, InterruptedException {
    Launch.of(home, "dataset --help --spark local").endsWith(0);
    cluster = new StandaloneCluster(home);
    cluster.start();
  }

  @AfterAll
  static void stopCluster() {
    if (cluster != null) {
      cluster.close();
    }
  }

  /** Every path is relative, so an executor that looked at its own disk would find nothing. */
  @BeforeEach
  void writeInputs() throws IOException {
    local = folder.resolve("local");
    remote = folder.resolve("remote");
    application = cluster.applications() + 1;
    Path in = Files.createDirectory(folder.resolve("in"));
    for (int i = 0; i < CIRCUITS; i++) {
      Design design = Design.of(TestCircuits.random(i, 8, 18, 8));
      AtomicFile.write(
          in.resolve(i + ".aig"), out -> CircuitFiles.write(design, Format.AIGER, out));
    }
    Files.writeString(in.resolve("5 broken.blif"), ".model m\n.inputs a\n.names a b y\n");
    Checkpoint.shipped().write(folder.resolve("own.safetensors"));
    for (String name : List.of("alu.v", "cells.lib")) {
      Files.copy(Launch.ROOT.resolve("examples").resolve(name), folder.resolve(name));
    }
  }

  @Test
  void labellingSurvivesAKilledExecutor() throws IOException, InterruptedException {
    String line =
        "dataset ../alu.v -o out --random 2500 --windows 200 --arithmetic 99 --teacher-steps 99 -q";
    Launch.of(local, line).endsWith(0);

    try (Launch run = cluster.run(remote, line)) {
      cluster.killAnExecutor(run, () -> hasFinished(40));

      assertThat(run.endsWith(0).err()).matches(LOST);
    }
    assertSameOutput(2);
  }

  @Test
  void optimizingSurvivesAKilledExecutorAndABadCircuit() throws IOException, InterruptedException {
    String line = "optimize ../in -o out --model ../own.safetensors --json -q";
    Launch expected = Launch.of(local, line).endsWith(2);

    try (Launch run = cluster.run(remote, line)) {
      cluster.killAnExecutor(run, () -> hasFinished(5));

      assertThat(run.endsWith(2).err()).containsPattern(LOST).contains("1 of 13 files failed");
      assertThat(run.err().replaceAll(LOST, "")).isEqualTo(expected.err());
      assertThat(withoutTimes(run.out())).isEqualTo(withoutTimes(expected.out()));
    }
    assertSameOutput(CIRCUITS);
  }

  @Test
  void mappingReadsAndWritesAnHdfsThatOnlyTheDriverIsConfiguredFor()
      throws IOException, InterruptedException {
    Launch.of(local, "map ../in -o out --lib ../cells.lib -q").endsWith(2);

    try (var hdfs = new Hdfs(folder.resolve("hdfs"))) {
      hdfs.put(folder.resolve("in"), "/in");
      hdfs.put(folder.resolve("cells.lib"), "/cells.lib");
      hdfs.put(folder.resolve("cells.lib"), "/out/0.blif");
      Files.writeString(
          Files.createDirectories(remote.resolve("hadoop")).resolve("core-site.xml"),
          """
          <configuration>
            <property><name>fs.defaultFS</name><value>%s</value></property>
          </configuration>
          """
              .formatted(hdfs.uri()));
      String line = "map hdfs:///in -o %1$s/out --lib %1$s/cells.lib -q".formatted(hdfs.uri());
      try (Launch run = cluster.run(remote, line)) {
        assertThat(run.endsWith(2).err()).contains("hdfs:///in/5 broken.blif:");
      }
      hdfs.get("/out", remote.resolve("out"));
    }
    assertSameOutput(CIRCUITS);
  }

  @Test
  void approximatingRunsUnderSparkSubmit() throws IOException, InterruptedException {
    String line = "approx ../in/1.aig ../in/2.aig -o out --er 0.05,0.2 --effort fast -q";
    Launch.of(local, line).endsWith(0);

    cluster.submit(remote, line).endsWith(0);

    assertSameOutput(6);
  }

  @Test
  void selfImprovementGivesTheSameModel() throws IOException, InterruptedException {
    String line =
        "train ../lessons -o out/model.safetensors --from ../own.safetensors --steps 2"
            + " --batch-size 8 --rounds 2 --playouts 2 --threads 1 -q";
    Launch.of(folder, "dataset -o lessons --random 150 --teacher-steps 10 -q").endsWith(0);
    Files.createDirectories(local.resolve("out"));
    Files.createDirectories(remote.resolve("out"));
    Launch.of(local, line).endsWith(0);

    cluster.run(remote, line).endsWith(0);

    assertThat(Folders.contents(remote.resolve("out")))
        .containsKey("model.safetensors")
        .isEqualTo(Folders.contents(local.resolve("out")));
  }

  private boolean hasFinished(int tasks) {
    return cluster.applications() == application && cluster.finishedTasks() >= tasks;
  }

  private void assertSameOutput(int files) throws IOException {
    assertThat(Folders.contents(remote.resolve("out")))
        .hasSize(files)
        .isEqualTo(Folders.contents(local.resolve("out")));
  }

  private static String withoutTimes(String json) {
    return json.replaceAll("\"seconds\":[\\d.]+", "");
  }
}
