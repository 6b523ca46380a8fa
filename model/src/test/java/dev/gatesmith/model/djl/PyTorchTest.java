package dev.gatesmith.model.djl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.fixtures.Outside;
import dev.gatesmith.model.Backend;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.checkpoint.ModelConfig;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PyTorchTest {
  @Test
  void withoutTheNativeLibraryOnlyItsBackEndIsLost(@TempDir Path emptyCache) {
    String withoutNatives =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> !entry.contains("pytorch-native"))
            .collect(Collectors.joining(File.pathSeparator));

    String output =
        Outside.run(
            emptyCache,
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Dai.djl.offline=true",
            "-DDJL_CACHE_DIR=" + emptyCache,
            "-cp",
            withoutNatives,
            Probe.class.getName());

    assertThat(output).contains("default: SIMD", "--backend djl need it");
  }

  static final class Probe {
    public static void main(String[] arguments) {
      System.out.println("default: " + Backend.fasterFor(ModelConfig.named("paper")));
      try {
        Backend.DJL.open(Checkpoint.shipped()).close();
      } catch (BadInputException e) {
        System.out.println(e.getMessage());
      }
    }
  }
}
