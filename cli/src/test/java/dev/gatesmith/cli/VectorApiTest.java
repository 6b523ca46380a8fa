package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.fixtures.Outside;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.simd.SimdPolicy;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher reaches the Vector API through a JDK-internal method, which a JDK may drop. */
class VectorApiTest {
  @Test
  void thisJdkTakesTheOptionsOfMapAndLoadsTheVectorApiWithoutAWord(@TempDir Path folder) {
    String output =
        Outside.run(
            folder,
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "@" + Run.ROOT.resolve("dist/launcher/jvm.options"),
            "@" + Run.ROOT.resolve("dist/launcher/jvm/map.options"),
            "-cp",
            System.getProperty("java.class.path"),
            Probe.class.getName());

    assertThat(output).isEqualTo("vectorized: true");
  }

  static final class Probe {
    private Probe() {}

    public static void main(String[] arguments) {
      System.out.print("vectorized: " + SimdPolicy.of(Checkpoint.shipped()).isVectorized());
    }
  }
}
