package dev.gatesmith.model.djl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ai.djl.engine.Engine;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.fixtures.Outside;
import dev.gatesmith.model.Backend;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.checkpoint.ModelConfig;
import java.io.File;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.jar.JarEntry;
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

  @Test
  void aVersionThatHidesTheBundledLibraryIsNamed(@TempDir Path emptyCache) {
    String output =
        Outside.run(
            emptyCache,
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-Dai.djl.offline=true",
            "-DDJL_CACHE_DIR=" + emptyCache,
            "-DPYTORCH_VERSION=2.5.1",
            "-cp",
            System.getProperty("java.class.path"),
            Probe.class.getName());
    assertThat(output).contains("PYTORCH_VERSION is set to 2.5.1", "only with 2.7.1: unset it");
  }

  @Test
  void withoutAGpuTheErrorNamesTheCudaRuntime() {
    assumeTrue(PyTorch.isAvailable() && Engine.getEngine("PyTorch").getGpuCount() == 0);
    assertThatThrownBy(() -> PyTorch.require(Device.GPU))
        .hasMessageContainingAll("libcudart.so", "LD_LIBRARY_PATH", "PYTORCH_LIBRARY_PATH");
  }

  @Test
  void theBuildBringsANativeLibraryForEveryPlatformThatDjlSupports() throws IOException {
    URL listing = PyTorch.class.getResource("/jnilib/pytorch.properties");
    var connection = (JarURLConnection) listing.openConnection();
    List<String> platforms =
        connection.getJarFile().stream()
            .map(JarEntry::getName)
            .filter(name -> name.matches("jnilib/[^/]+/cpu/.+"))
            .map(name -> "<classifier>" + name.split("/", -1)[1] + "</classifier>")
            .toList();
    assertThat(platforms).contains("<classifier>linux-aarch64</classifier>");
    assertThat(Files.readString(Path.of("pom.xml"))).contains(platforms);
    assertThat(listing.toString()).contains("pytorch-jni-" + PyTorch.BUNDLED_VERSION + "-");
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
