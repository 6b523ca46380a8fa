package dev.gatesmith.api;

import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * How to approximate an accelerator. Immutable: each {@code with} method returns a changed copy.
 */
public final class AcceleratorOptions extends Options<AcceleratorOptions> {
  private static final double MOST_DECIBELS = 1000;

  /** How components are chosen. Each of the others goes on from Jump Search's result. */
  public enum Strategy {
    /** Jump Search: plans a path of ever coarser designs, and bisects it. */
    JUMP,
    /** autoAx: hill climbing on the estimates of random forests. */
    LEARN,
    /** NSGA-II, with a gene for each operator. */
    EVOLVE,
    /** Simulated annealing, which simulates every design. */
    ANNEAL
  }

  final ApproxOptions approx;
  Map<QualityMetric, Double> quality = Map.of();
  List<Path> components = List.of();
  Strategy strategy = Strategy.ANNEAL;
  List<String> exactNames = List.of();
  boolean polishes = true;
  boolean wantsFront;

  private AcceleratorOptions(ApproxOptions approx) {
    this.approx = approx;
  }

  /**
   * Anneals over generated components, and then polishes the gates.
   *
   * @param approx the cost, the effort, any bounds on errors, and in its {@link ErrorOptions} the
   *     data
   */
  public static AcceleratorOptions of(ApproxOptions approx) {
    return new AcceleratorOptions(approx);
  }

  /**
   * Adds a lower bound to the other bounds. SSIM needs {@link ErrorOptions#withImages pictures}.
   */
  public AcceleratorOptions withQuality(QualityMetric metric, double least) {
    boolean isPsnr = metric == QualityMetric.PSNR;
    if (!(least > 0 && (isPsnr ? least <= MOST_DECIBELS : least < 1))) {
      throw GatesmithException.badInput(
          (isPsnr
                  ? "a bound on psnr must be above 0 and at most 1000 dB, such as 35, not "
                  : "a bound on ssim must be between 0 and 1, such as 0.95, not ")
              + least);
    }
    var more = new EnumMap<QualityMetric, Double>(QualityMetric.class);
    more.putAll(quality);
    more.put(metric, least);
    return with(copy -> copy.quality = Collections.unmodifiableMap(more));
  }

  /** Files and folders of adders and multipliers, to choose from beside the generated ones. */
  public AcceleratorOptions withComponents(List<Path> given) {
    return with(copy -> copy.components = List.copyOf(given));
  }

  public AcceleratorOptions withStrategy(Strategy given) {
    return with(copy -> copy.strategy = given);
  }

  /**
   * Keeps the operators of these nets and instances exact. Polishing knows no operators, so it is
   * then left out.
   */
  public AcceleratorOptions withExact(List<String> names) {
    return with(copy -> copy.exactNames = List.copyOf(names));
  }

  /** Whether gate-level approximation goes on from the chosen components. */
  public AcceleratorOptions withPolish(boolean given) {
    return with(copy -> copy.polishes = given);
  }

  /** Whether to check and return the {@linkplain AcceleratorResult#front front} as well. */
  public AcceleratorOptions withFront(boolean given) {
    return with(copy -> copy.wantsFront = given);
  }
}
