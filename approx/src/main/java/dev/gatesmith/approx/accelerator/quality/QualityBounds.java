package dev.gatesmith.approx.accelerator.quality;

import dev.gatesmith.verify.error.Metric;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Upper bounds on error metrics, and lower bounds on PSNR and SSIM. All hold together. */
public record QualityBounds(
    Map<Metric, BigDecimal> errors, OptionalDouble psnr, OptionalDouble ssim) {
  /** The normalized error past a bound of 0: far past any bound, yet safe to add up. */
  private static final double HUGE = 1e9;

  /** Keeps a PSNR that was met as a mean square from missing its bound by a rounding. */
  private static final double ROUNDING = 1e-12;

  public Optional<BigDecimal> worstCase() {
    return Optional.ofNullable(errors.get(Metric.WCE));
  }

  /** Whether anything is bounded that depends on the data. */
  public boolean boundsAMean() {
    return psnr.isPresent() || ssim.isPresent() || errors.size() > (worstCase().isEmpty() ? 0 : 1);
  }

  /** The bounds on error metrics, with that on PSNR as one on the mean square. */
  public Map<Metric, BigDecimal> asErrors(double peak) {
    var all = new EnumMap<Metric, BigDecimal>(Metric.class);
    all.putAll(errors);
    psnr.ifPresent(
        least -> all.merge(Metric.MSE, BigDecimal.valueOf(meanSquare(peak)), BigDecimal::min));
    return all;
  }

  /** The greatest error over its bound, so 1 at the bounds. The worst case is not counted. */
  public double normalize(Quality quality) {
    double most = 0;
    for (Map.Entry<Metric, BigDecimal> bound : errors.entrySet()) {
      if (bound.getKey() != Metric.WCE) {
        most = Math.max(most, ratio(quality.error(bound.getKey()), bound.getValue().doubleValue()));
      }
    }
    if (psnr.isPresent()) {
      most = Math.max(most, ratio(quality.error(Metric.MSE), meanSquare(quality.peak())));
    }
    // A part of a picture that holds no window has no SSIM.
    if (ssim.isPresent() && !Double.isNaN(quality.ssim())) {
      most = Math.max(most, ratio(1 - quality.ssim(), 1 - ssim.getAsDouble()));
    }
    return most;
  }

  public static double ratio(double error, double bound) {
    return error <= 0 ? 0 : Math.min(HUGE, error / bound);
  }

  private double meanSquare(double peak) {
    return (1 - ROUNDING) * peak * peak / StrictMath.pow(10, psnr.orElseThrow() / 10);
  }
}
