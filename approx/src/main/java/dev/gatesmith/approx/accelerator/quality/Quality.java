package dev.gatesmith.approx.accelerator.quality;

import dev.gatesmith.verify.error.Metric;
import java.util.Map;
import java.util.Objects;

/**
 * A circuit's figures on some samples, each for the worst word.
 *
 * @param errors always with {@code MSE}, {@code MED} and {@code WCE}, the greatest distance seen
 * @param ssim NaN if it was not measured
 * @param peak the greatest distance that a word allows
 */
public record Quality(int samples, Map<Metric, Double> errors, double ssim, double peak) {
  public double error(Metric metric) {
    return Objects.requireNonNull(errors.get(metric));
  }

  /** In decibels; infinite if there is no error. */
  public double psnr() {
    return psnr(error(Metric.MSE), peak);
  }

  public static double psnr(double meanSquare, double peak) {
    return 10 * StrictMath.log10(peak * peak / meanSquare);
  }
}
