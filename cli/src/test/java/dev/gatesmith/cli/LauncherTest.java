package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Real processes, started through a link to an unbuilt copy of the project in an awkward path. */
@Tag("external")
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class LauncherTest {
  @TempDir static Path home;
  private static Path copy;

  @TempDir Path folder;

  @BeforeAll
  static void twoFirstLaunchesAtOnceBuildQuietly() throws IOException {
    copy = home.resolve("a checkout");
    try (Stream<Path> tracked = Files.list(Run.ROOT)) {
      for (Path entry : tracked.toList()) {
        copySources(entry);
      }
    }
    Files.createSymbolicLink(home.resolve("gatesmith"), Path.of("a checkout/gatesmith"));
    List<Launch> both =
        List.of(Launch.of(home, "gatesmith --version"), Launch.of(home, "gatesmith --version"));
    for (Launch launch : both) {
      Run run = launch.finish().succeeded();
      assertThat(run.out()).matches("gatesmith [\\d.]+\n");
      assertThat(run.err()).isEmpty();
    }
  }

  @Test
  void accentsInPathsWorkUnderAnyLocale() throws IOException {
    String script =
        """
        name=$(printf 'caf\\303\\251 x')
        LC_ALL=C gatesmith convert "$EXAMPLES/alu.v" -o "$name.blif" --quiet &&
        test -f "$name.blif" && LC_ALL=xx_XX.UTF-8 gatesmith stats "$name.blif" && rm "$name.blif"
        """;
    assertThat(Launch.of(folder, script).finish().succeeded().out())
        .startsWith("café x.blif: 27 inputs, 14 outputs");
  }

  @Test
  void aBinaryCircuitSurvivesAPipe() throws IOException {
    String script =
        "gatesmith convert \"$EXAMPLES/alu.v\" -o - --format aig | gatesmith cec - \"$EXAMPLES/alu.v\"";
    assertThat(Launch.of(folder, script).finish().succeeded().out()).startsWith("equivalent");
  }

  @Test
  void theModelRunsWithNothingOnStandardError() throws IOException {
    Run run = Launch.of(folder, "gatesmith generate \"$EXAMPLES/full_adder.blif\" -o a.v").finish();
    assertThat(run.succeeded().err()).isEmpty();
  }

  @Test
  void aSignalWritesTheBestResultSoFar() throws IOException, InterruptedException {
    var source = TestCircuits.random(5, 12, 3000, 30);
    Run.save(source, folder.resolve("in.aig"));
    Launch launch = Launch.of(folder, "exec gatesmith optimize in.aig -o out.aig --time 3000");
    while (launch.process.isAlive() && !Files.readString(launch.err).contains("gates")) {
      Thread.sleep(100);
    }
    launch.process.destroy();
    assertThat(launch.finish().succeeded().out()).contains("interrupted");
    var result = Run.load(folder.resolve("out.aig"));
    assertThat(result.gateCount()).isLessThan(source.gateCount());
    assertThat(BruteForce.tables(result)).isEqualTo(BruteForce.tables(source));
  }

  @Test
  void runningOutOfMemoryIsToldPlainly() throws IOException {
    Run.save(TestCircuits.chain(30, 200_000), folder.resolve("in.aig"));
    String script = "GATESMITH_JAVA_OPTS=-Xmx16m gatesmith optimize in.aig -o o.v --effort fast -q";
    Run run = Launch.of(folder, script).finish();
    assertThat(run.status()).isEqualTo(4);
    assertThat(run.err()).contains("in.aig: out of memory").hasLineCount(1);
  }

  @Test
  void aJvmThatCannotStartIsNeverMistakenForADifference() throws IOException {
    Launch.of(folder, "GATESMITH_JAVA_OPTS=-Xsenseless gatesmith cec a b")
        .finish()
        .wasRefusedWith("-Xsenseless");
    Launch.of(folder, "JAVA_HOME=/nowhere gatesmith cec a b").finish().wasRefusedWith("JAVA_HOME");
  }

  @Test
  void aChangedSourceIsRebuilt() throws IOException {
    Path version = copy.resolve("cli/src/main/resources/dev/gatesmith/cli/version.txt");
    Files.writeString(version, "9.9.9");
    assertThat(Launch.of(folder, "gatesmith --version").finish().out())
        .isEqualTo("gatesmith 9.9.9\n");
  }

  private static void copySources(Path from) throws IOException {
    if (List.of("target", ".git").contains(from.getFileName().toString())) {
      return;
    }
    Path to = copy.resolve(Run.ROOT.relativize(from));
    Files.createDirectories(to.getParent());
    Files.copy(from, to);
    if (Files.isDirectory(from)) {
      try (Stream<Path> entries = Files.list(from)) {
        for (Path entry : entries.toList()) {
          copySources(entry);
        }
      }
    }
  }

  private record Launch(Process process, Path out, Path err) {
    static Launch of(Path folder, String script) throws IOException {
      Path out = Files.createTempFile(home, "out", ".txt");
      Path err = Files.createTempFile(home, "err", ".txt");
      var builder = new ProcessBuilder("bash", "-c", script).directory(folder.toFile());
      builder.environment().merge("PATH", home.toString(), (old, added) -> added + ":" + old);
      builder.environment().put("EXAMPLES", Run.EXAMPLES.toString());
      Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      return new Launch(process, out, err);
    }

    Run finish() throws IOException {
      int status = process.onExit().join().exitValue();
      return new Run(status, Files.readString(out), Files.readString(err));
    }
  }
}
