package dev.gatesmith.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.formats.CircuitFiles;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GatesmithTest {
  private static final Path ROOT = Path.of(System.getProperty("gatesmith.root"));
  private static final Path ADDER = ROOT.resolve("examples/full_adder.blif");
  private static final Path ALU = ROOT.resolve("examples/alu.v");

  @TempDir Path folder;

  @Test
  void aCircuitIsReadOptimizedAndWrittenWithItsPorts() {
    OptimizeResult result = Gatesmith.optimize(Gatesmith.read(ADDER));
    Path out = folder.resolve("adder.v");
    assertThat(Gatesmith.write(result.circuit(), out).check().level())
        .isEqualTo(result.check().level())
        .isEqualTo(Check.Level.PROVED);
    assertThat(Gatesmith.read(out).inputs()).containsExactly("a", "b", "carry_in");
    assertThat(BruteForce.tables(CircuitFiles.read(out).logic()))
        .isEqualTo(BruteForce.tables(CircuitFiles.read(ADDER).logic()));
  }

  @Test
  void cancellingReturnsTheBestCheckedResultSoFar() {
    Circuit alu = Gatesmith.read(ALU);
    var cancelled = new AtomicBoolean();
    RunOptions run =
        RunOptions.defaults()
            .withTimeLimit(Duration.ofDays(1))
            .withCancellation(cancelled::get)
            .withProgress(progress -> cancelled.compareAndSet(false, progress.fraction() > 0));
    var options = OptimizeOptions.defaults().withEngines(Set.of(Engine.PASSES));
    Circuit result = Gatesmith.optimize(alu, options, run).circuit();
    assertThat(result.gateCount()).isLessThan(alu.gateCount());
    assertThat(Gatesmith.compare(alu, result).verdict()).isEqualTo(Comparison.Verdict.EQUIVALENT);
  }

  @Test
  void aProgramMayAskForAllEngines() {
    var options = OptimizeOptions.defaults().withEngines(EnumSet.allOf(Engine.class));
    assertThat(
            Gatesmith.optimize(Gatesmith.read(ADDER), options, RunOptions.defaults())
                .check()
                .level())
        .isEqualTo(Check.Level.PROVED);
  }

  @Test
  void threadsThatShareACircuitGetTheSameResult() {
    Circuit alu = Gatesmith.read(ALU);
    var fast = OptimizeOptions.defaults().withEffort(Effort.FAST);
    var results =
        IntStream.range(0, 4)
            .parallel()
            .mapToObj(i -> Gatesmith.optimize(alu, fast, RunOptions.defaults()))
            .map(result -> result.circuit().design().logic());
    assertThat(results.distinct()).hasSize(1);
  }

  @Test
  void badInputIsTheApisOwnException() {
    assertThatExceptionOfType(GatesmithException.class)
        .isThrownBy(() -> Gatesmith.read(folder.resolve("gone.v")))
        .withMessageEndingWith("gone.v: no such file")
        .extracting(GatesmithException::kind)
        .isEqualTo(GatesmithException.Kind.BAD_INPUT);
  }

  @Test
  void theHistoryRunsFromTheSourcesSizeToTheResults() {
    Circuit alu = Gatesmith.read(ALU);
    var fast = OptimizeOptions.defaults().withEffort(Effort.FAST);
    OptimizeResult result = Gatesmith.optimize(alu, fast, RunOptions.defaults());
    assertThat(result.history()).map(OptimizeResult.Sample::seconds).isSorted();
    assertThat(result.history())
        .map(OptimizeResult.Sample::gateCount)
        .startsWith(alu.gateCount())
        .endsWith(result.circuit().gateCount());
  }
}
