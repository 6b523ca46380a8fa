package dev.gatesmith.approx.accelerator;

import dev.gatesmith.approx.accelerator.data.Samples;
import dev.gatesmith.approx.accelerator.data.Workload;
import dev.gatesmith.approx.accelerator.quality.QualityBounds;
import dev.gatesmith.approx.accelerator.quality.QualityMeter;
import dev.gatesmith.approx.accelerator.quality.Ssim;
import dev.gatesmith.approx.problem.CertificationMethod;
import dev.gatesmith.approx.problem.Requirements;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.word.NamedWords;
import dev.gatesmith.verify.error.HoldOut;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.OutputLayout;
import dev.gatesmith.verify.error.Patterns;
import dev.gatesmith.verify.error.Vectors;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * A design, its data and its bounds.
 *
 * @param file what messages call the design
 * @param source its gates, against which every error is measured
 * @param words the same function at the word level
 * @param data without it, every input is as likely
 * @param maxDepth in levels of gates
 */
public record AcceleratorProblem(
    String file,
    Aig source,
    NamedWords words,
    OutputLayout layout,
    Optional<Workload> data,
    QualityBounds bounds,
    double confidence,
    Set<CertificationMethod> methods,
    int maxDepth) {

  /** Refuses bounds that cannot be measured on these outputs and this data. */
  public AcceleratorProblem {
    QualityMeter.requireFit(file, layout.words(), bounds);
    if (bounds.ssim().isPresent()) {
      Ssim.requireFit(
          data.map(Workload::all)
              .filter(all -> !all.frames().isEmpty())
              .orElseThrow(() -> new BadInputException("--ssim needs pictures: give --images")));
    }
  }

  /** The greatest distance that a word allows. */
  public double peak() {
    return QualityMeter.peakOf(layout.words());
  }

  /** Whether means are bounded on the user's data, and are thus counted and not certified. */
  boolean countsMeans() {
    return data.isPresent() && bounds.boundsAMean();
  }

  /** The bounds that speak of all inputs, and so need a proof or a statistical test. */
  public Map<Metric, BigDecimal> boundsOnAllInputs() {
    return data.isEmpty()
        ? bounds.asErrors(peak())
        : bounds.worstCase().map(bound -> Map.of(Metric.WCE, bound)).orElse(Map.of());
  }

  Requirements requirements(
      Map<Metric, BigDecimal> limits, Optional<Vectors> vectors, Optional<HoldOut> split) {
    return new Requirements(limits, layout, vectors, confidence, maxDepth, methods, split);
  }

  /** Samples for a search, as from {@link Workload#draw}. */
  Samples draw(int count, int side, SplittableRandom random) {
    return data.map(given -> given.draw(count, side, random))
        .orElseGet(() -> uniform(count, random));
  }

  Samples uniform(int count, SplittableRandom random) {
    var patterns = new Patterns.Uniform(count, random.nextLong());
    long[][] columns = new long[source.inputCount()][(int) patterns.words()];
    for (int input = 0; input < columns.length; input++) {
      patterns.fill(input, 0, columns[input]);
    }
    return Samples.of(new Vectors(count, columns));
  }

  /** Measures SSIM only if it is bounded and the samples make pictures. */
  QualityMeter meterOn(Samples samples, int ssimStride) {
    boolean hasSsim = bounds.ssim().isPresent() && !samples.frames().isEmpty();
    return new QualityMeter(
        source, layout.words(), samples, bounds.errors().keySet(), hasSsim ? ssimStride : 0);
  }
}
