package dev.gatesmith.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.fixtures.Adders;
import dev.gatesmith.fixtures.BruteForceError;
import dev.gatesmith.formats.CircuitFiles;
import dev.gatesmith.formats.Format;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ApproximationTest {
  private static final Path MULTIPLIER =
      Path.of(System.getProperty("gatesmith.root"), "examples", "multiplier.v");

  @Test
  void aCancelledSearchReturnsItsBestSoFarWithinTheBound() {
    Circuit source = Gatesmith.read(MULTIPLIER);
    var reports = new AtomicInteger();
    RunOptions run =
        RunOptions.defaults()
            .withThreads(1)
            .withProgress(progress -> reports.incrementAndGet())
            .withCancellation(() -> reports.get() > 3);
    ApproxOptions options =
        ApproxOptions.defaults()
            .withBound(ErrorMetric.MED, 200)
            .withEngines(Set.of(ApproxEngine.CONSTANTS))
            .withEffort(Effort.MAX);

    ApproxResult result = Gatesmith.approximate(source, options, run);

    double measured =
        BruteForceError.of(source.design().logic(), result.circuit().design().logic(), 0, 16, false)
            .get("med");
    assertThat(measured)
        .isPositive()
        .isLessThanOrEqualTo(200)
        .isEqualTo(result.figures().get(ErrorMetric.MED).value().doubleValue());
    assertThat(result.cost()).isLessThan(result.costBefore());
    for (ErrorHistogram histogram : result.histograms()) {
      assertThat(histogram.bars().stream().mapToDouble(ErrorHistogram.Bar::share).sum())
          .isCloseTo(1, within(1e-12));
      assertThat(histogram.bars()).hasSizeGreaterThan(1);
    }
  }

  @Test
  void aHistogramCountsTheGearAddersDistances() {
    ErrorResult result =
        Gatesmith.measureError(
            circuit(Adders.ripple(8)),
            circuit(Adders.gear8()),
            ErrorOptions.defaults(),
            RunOptions.defaults());

    // A carry is missed at bit 4 or at bit 6, each on 3 inputs in 32.
    assertThat(
            result.histograms().get(0).bars().stream()
                .filter(bar -> bar.share() > 0)
                .map(bar -> bar.label() + " " + bar.share()))
        .containsExactly("0 0.8125", "16-31 0.09375", "64-127 0.09375");
  }

  @Test
  void noBoundIsBadInput() {
    assertThatThrownBy(
            () ->
                Gatesmith.approximate(
                    circuit(Adders.ripple(2)), ApproxOptions.defaults(), RunOptions.defaults()))
        .isInstanceOf(GatesmithException.class)
        .hasMessageContaining("at least one error bound");
  }

  private static Circuit circuit(Aig logic) {
    var bytes = new ByteArrayOutputStream();
    try {
      CircuitFiles.write(Design.of(logic), Format.AIGER, bytes);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
    return Gatesmith.read(
        new ByteArrayInputStream(bytes.toByteArray()), "circuit.aig", ReadOptions.defaults());
  }
}
