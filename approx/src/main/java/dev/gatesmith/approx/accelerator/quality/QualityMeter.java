package dev.gatesmith.approx.accelerator.quality;

import dev.gatesmith.approx.accelerator.data.Samples;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.Word;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Measures one circuit after another against an exact one, on the same samples. The exact values
 * are simulated once. For one thread.
 *
 * <pre>{@code
 * var meter = new QualityMeter(exact, words, samples, Set.of(), 1);
 * meter.simulate(approximate);
 * double onAll = meter.quality(QualityMeter.Part.ALL).psnr();
 * double onHeldOut = meter.quality(QualityMeter.Part.HELD_OUT).ssim();
 * }</pre>
 */
public final class QualityMeter {
  /** Which of the samples count. A window of SSIM goes with the sample at its centre. */
  public enum Part {
    ALL,
    SEARCHED,
    HELD_OUT
  }

  private final List<Word> words;
  private final Samples samples;
  private final Set<Metric> metrics;
  private final int ssimStride;
  private final double peak;
  private final BlockSimulator simulator;
  private final double[][] exact;
  private final double[][] approximate;

  /**
   * Simulates the exact circuit.
   *
   * @param metrics those wanted beside the ones that {@link Quality} always has
   * @param ssimStride 1 for SSIM as it is defined, more to skip windows, and 0 for no SSIM
   */
  public QualityMeter(
      Aig source, List<Word> words, Samples samples, Set<Metric> metrics, int ssimStride) {
    this.words = words;
    this.samples = samples;
    this.metrics = metrics;
    this.ssimStride = ssimStride;
    peak = peakOf(words);
    simulator = new BlockSimulator(samples.vectors());
    exact = simulator.newValues(words.size());
    approximate = simulator.newValues(words.size());
    simulator.run(source, words, exact);
  }

  /** The greatest distance of the narrowest word. */
  public static double peakOf(List<Word> words) {
    return words.stream().mapToDouble(QualityMeter::peakOf).min().orElseThrow();
  }

  private static double peakOf(Word word) {
    return word.greatestDistance().doubleValue();
  }

  /** Whether words can be measured, and share the one peak that PSNR and SSIM need. */
  public static boolean suitsPictures(List<Word> words) {
    return words.stream().map(Word::width).distinct().count() == 1
        && words.get(0).width() <= BlockSimulator.MAX_WORD_WIDTH;
  }

  /** Refuses words that cannot be measured under these bounds. */
  public static void requireFit(String design, List<Word> words, QualityBounds bounds) {
    if (words.stream().anyMatch(word -> word.width() > BlockSimulator.MAX_WORD_WIDTH)) {
      throw BadInputException.in(
          design,
          "a word of an accelerator has at most %s bits; name narrower ones with --word"
              .formatted(BlockSimulator.MAX_WORD_WIDTH));
    }
    if ((bounds.psnr().isPresent() || bounds.ssim().isPresent()) && !suitsPictures(words)) {
      throw BadInputException.in(design, "PSNR and SSIM need words of one width, for their peak");
    }
  }

  public Samples samples() {
    return samples;
  }

  /** The figures of a circuit on all the samples. */
  public Quality measure(Aig graph) {
    simulate(graph);
    return quality(Part.ALL);
  }

  /** Makes a circuit the one that {@link #quality} and {@link #values} tell of. */
  public void simulate(Aig graph) {
    simulator.run(graph, words, approximate);
  }

  /** The first word's values on a frame, row by row. */
  public double[] values(Samples.Frame frame, boolean isExact) {
    return Arrays.copyOfRange(
        (isExact ? exact : approximate)[0],
        frame.first(),
        frame.first() + frame.width() * frame.height());
  }

  public Quality quality(Part part) {
    BitSet counted = countedIn(part);
    var errors = new EnumMap<Metric, Double>(Metric.class);
    double ssim = ssimStride == 0 ? Double.NaN : 1;
    for (int word = 0; word < words.size(); word++) {
      addDistances(word, counted, errors);
      ssim = ssimStride == 0 ? ssim : Math.min(ssim, similarity(word, counted));
    }
    if (metrics.contains(Metric.ER) || metrics.contains(Metric.MHD)) {
      addWrongBits(counted, errors);
    }
    return new Quality(counted.cardinality(), errors, ssim, peak);
  }

  /**
   * For each sample, what an error there costs SSIM: much in a flat area of the exact picture, and
   * little at an edge. It is 0 where no window is centred.
   */
  public double[] ssimSensitivities() {
    double[] sensitivities = new double[samples.count()];
    for (double[] values : exact) {
      for (Samples.Frame frame : samples.frames()) {
        new Ssim(peak, 1)
            .forEachWindow(
                frame, values, values, (centre, same, weight) -> sensitivities[centre] += weight);
      }
    }
    return sensitivities;
  }

  private BitSet countedIn(Part part) {
    var counted = part == Part.ALL ? new BitSet() : (BitSet) samples.heldOut().clone();
    if (part != Part.HELD_OUT) {
      counted.flip(0, samples.count());
    }
    return counted;
  }

  private void addDistances(int word, BitSet counted, Map<Metric, Double> errors) {
    double[] right = exact[word];
    double[] given = approximate[word];
    boolean isRelative = metrics.contains(Metric.MRED);
    double sum = 0;
    double squares = 0;
    double relative = 0;
    double worst = 0;
    for (int from = counted.nextSetBit(0); from >= 0; ) {
      int end = counted.nextClearBit(from);
      for (int i = from; i < end; i++) {
        double distance = Math.abs(given[i] - right[i]);
        sum += distance;
        squares += distance * distance;
        worst = distance > worst ? distance : worst;
      }
      for (int i = from; isRelative && i < end; i++) {
        relative += Math.abs(given[i] - right[i]) / Math.max(1, Math.abs(right[i]));
      }
      from = counted.nextSetBit(end);
    }
    int count = Math.max(1, counted.cardinality());
    errors.merge(Metric.MED, sum / count, Math::max);
    errors.merge(Metric.NMED, sum / count / peakOf(words.get(word)), Math::max);
    errors.merge(Metric.MSE, squares / count, Math::max);
    errors.merge(Metric.WCE, worst, Math::max);
    if (isRelative) {
      errors.merge(Metric.MRED, relative / count, Math::max);
    }
  }

  /** Outputs in no word are exact, so they add nothing. */
  private void addWrongBits(BitSet counted, Map<Metric, Double> errors) {
    long[] masks = words.stream().mapToLong(word -> word.greatestDistance().longValue()).toArray();
    long wrongSamples = 0;
    long wrongBits = 0;
    for (int i = counted.nextSetBit(0); i >= 0; i = counted.nextSetBit(i + 1)) {
      int wrong = 0;
      for (int word = 0; word < masks.length; word++) {
        wrong += Long.bitCount(((long) exact[word][i] ^ (long) approximate[word][i]) & masks[word]);
      }
      wrongBits += wrong;
      wrongSamples += Math.min(1, wrong);
    }
    double count = Math.max(1, counted.cardinality());
    errors.put(Metric.ER, wrongSamples / count);
    errors.put(Metric.MHD, wrongBits / count);
  }

  /** The mean over the frames, each of which weighs the same. Losses are summed, so 1 is exact. */
  private double similarity(int word, BitSet counted) {
    var ssim = new Ssim(peak, ssimStride);
    double[] lossAndWeight = new double[2];
    for (Samples.Frame frame : samples.frames()) {
      double weight = 1.0 / ssim.windowCount(frame);
      ssim.forEachWindow(
          frame,
          exact[word],
          approximate[word],
          (centre, similarity, sensitivity) -> {
            if (counted.get(centre)) {
              lossAndWeight[0] += weight * (1 - similarity);
              lossAndWeight[1] += weight;
            }
          });
    }
    return 1 - lossAndWeight[0] / lossAndWeight[1];
  }
}
