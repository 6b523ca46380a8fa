package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.fixtures.TestCircuits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What only a real process shows: {@code kill -9}, and a disk that takes no more. */
@Tag("external")
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class JobProcessTest {
  @TempDir Path folder;

  @Test
  void finetuneKilledInEachPhaseAndOutOfSpaceEndsAsAnUnbrokenRun() throws Exception {
    AtomicFile.createFolder(folder.resolve("designs"));
    for (int seed = 0; seed < 3; seed++) {
      Run.save(TestCircuits.random(seed, 30, 1500, 40), folder.resolve("designs/" + seed + ".aig"));
    }
    Run.of(arguments("unbroken").toArray()).succeeded();
    Path work = folder.resolve("broken.work");

    killOnceThereIs(work.resolve("examples/dataset.json"));
    killOnceThereIs(work.resolve("round-1-shard-0.gz"));
    byte[] lastGood = Files.readAllBytes(work.resolve("state.zip"));
    Process cramped = start("ulimit -f 1000");
    assertThat(cramped.waitFor()).isEqualTo(2);
    assertThat(folder.resolve("log")).content().contains("state.zip: cannot write");
    assertThat(work.resolve("state.zip")).hasBinaryContent(lastGood);
    killOnceThereIs(work.resolve("round-2-shard-0.gz"));
    Run.of(arguments("broken").toArray()).succeeded();

    for (String file : List.of("", ".work/candidate.safetensors", ".work/metrics.csv")) {
      assertThat(folder.resolve("broken" + file))
          .hasSameBinaryContentAs(folder.resolve("unbroken" + file));
    }
  }

  private void killOnceThereIs(Path file) throws IOException, InterruptedException {
    Process process = start(":");
    while (!Files.exists(file) && process.isAlive()) {
      Thread.sleep(5);
    }
    assertThat(process.destroyForcibly().waitFor())
        .as(Files.readString(folder.resolve("log")))
        .isEqualTo(137);
  }

  private Process start(String shellSetting) throws IOException {
    var command = new ArrayList<>(List.of("bash", "-c", shellSetting + "; exec \"$@\"", "bash"));
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")));
    command.add(Main.class.getName());
    command.addAll(arguments("broken"));
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile())
        .start();
  }

  private List<String> arguments(String output) {
    return List.of(
        "finetune",
        folder.resolve("designs").toString(),
        "--output=" + folder.resolve(output),
        "--windows=100",
        "--steps=4",
        "--rounds=2",
        "--er=0.2",
        "--resume");
  }
}
