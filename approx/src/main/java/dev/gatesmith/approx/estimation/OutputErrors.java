package dev.gatesmith.approx.estimation;

import dev.gatesmith.approx.network.Network;
import dev.gatesmith.approx.problem.ErrorConstraint;
import dev.gatesmith.approx.problem.Plan;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.PlaneNumbers;
import dev.gatesmith.verify.error.Word;
import dev.gatesmith.verify.error.WrongOutputCounter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The errors of a network's outputs on a sample, pattern by pattern, normalized for each
 * constraint.
 */
public final class OutputErrors {
  private static final long WORK_PER_NUMBERS = 250;
  private static final long WORK_PER_PLANE = 8;

  private final Plan plan;
  private final Sample sample;
  private final Network network;
  private final ErrorConstraint[] constraints;
  private final Distances[] distances;
  private final WrongOutputCounter counter;

  /** For each constraint, 1 over its bound, as a mantissa and a power of two. */
  private final double[] scales;

  private final int[] scaleExponents;
  private final double[][] planeWeights;
  private final boolean readsWrong;

  /** The outputs that are wrong somewhere, and those that are so or that the trial has altered. */
  private final boolean[] errs;

  private final boolean[] mayErr;

  /** The patterns with a wrong output: as last read, and as last committed. */
  final long[] wrong;

  final long[] presentWrong;
  private final double[] weights = new double[Long.SIZE];

  /** Reuses the arrays of an earlier instance, if there is one. */
  public OutputErrors(Plan plan, Sample sample, Network network, @Nullable OutputErrors old) {
    this.plan = plan;
    this.sample = sample;
    this.network = network;
    constraints = plan.constraints.toArray(new ErrorConstraint[0]);
    List<Word> words = plan.requirements.layout().words();
    boolean isNumeric =
        !plan.worstCaseBounds.isEmpty() || plan.metrics().stream().anyMatch(Metric::isNumeric);
    readsWrong = plan.metrics().stream().anyMatch(metric -> !metric.isNumeric());
    distances =
        old != null
            ? old.distances
            : IntStream.range(0, isNumeric ? words.size() : 0)
                .mapToObj(
                    word ->
                        new Distances(
                            words.get(word),
                            plan.worstCaseBound(word),
                            plan.boundsToProve().get(word),
                            sample))
                .toArray(Distances[]::new);
    counter = new WrongOutputCounter(sample.exactOutputs.length);
    scales = new double[constraints.length];
    scaleExponents = new int[constraints.length];
    planeWeights = new double[constraints.length][];
    for (int constraint = 0; constraint < constraints.length; constraint++) {
      setScale(constraint, words.get(constraints[constraint].word()));
    }
    errs = new boolean[sample.exactOutputs.length];
    mayErr = new boolean[errs.length];
    wrong = new long[plan.searchWords];
    presentWrong = new long[plan.searchWords];
    Arrays.fill(errs, true);
  }

  public boolean isAnyOutputAltered() {
    for (int output = 0; output < errs.length; output++) {
      if (network.isAltered(output)) {
        return true;
      }
    }
    return false;
  }

  /** Reads the network's trial on some words. All that follows is about what was last read. */
  void read(int from, int to) {
    if (readsWrong) {
      Arrays.fill(wrong, from, to, 0);
    }
    for (int output = 0; output < errs.length; output++) {
      mayErr[output] = errs[output] || network.isAltered(output);
      if (mayErr[output] && readsWrong) {
        addWrong(output, from, to);
      }
    }
    for (Distances word : distances) {
      word.compute(network, mayErr, from, to);
    }
  }

  /** Accepts the trial, which must have been read on every word. */
  void commit() {
    System.arraycopy(wrong, 0, presentWrong, 0, wrong.length);
    for (int output = 0; output < errs.length; output++) {
      errs[output] = mayErr[output] && isWrongAnywhere(output);
    }
  }

  /** The patterns of one word at which a worst-case bound is broken. */
  long aboveWorstCase(int word) {
    long above = 0;
    for (int i = 0; i < plan.worstCaseBounds.size(); i++) {
      above |= distances[i].aboveWorstCase(word);
    }
    return above;
  }

  /** A constraint's normalized error, summed over the counted patterns of some words. */
  double sum(int constraint, int from, int to) {
    Metric metric = constraints[constraint].metric();
    if (metric == Metric.MED || metric == Metric.NMED) {
      return distances[constraints[constraint].word()].sum(planeWeights[constraint], from, to);
    }
    double sum = 0;
    for (int word = from; word < to; word++) {
      sum +=
          metric == Metric.ER
              ? Long.bitCount(wrong[word] & sample.counted[word])
              : addPatterns(constraint, word, 0, sample.counted[word]);
    }
    return metric == Metric.ER ? scale(sum, 0, constraint) : sum;
  }

  /** The penalties of some patterns of one word, by bit. Valid until the next call. */
  double[] weigh(int word, double[] penaltyWeights, long patterns) {
    Arrays.fill(weights, 0);
    for (int constraint = 0; constraint < constraints.length; constraint++) {
      addPatterns(constraint, word, penaltyWeights[constraint], patterns);
    }
    return weights;
  }

  /** A value over a constraint's bound. */
  double scale(double mantissa, int exponent, int constraint) {
    int power = exponent + scaleExponents[constraint];
    double error =
        power == 0
            ? mantissa * scales[constraint]
            : Math.scalb(mantissa * scales[constraint], power);
    return error < ErrorConstraint.HUGE ? error : ErrorConstraint.HUGE;
  }

  private void addWrong(int output, int from, int to) {
    long[] ours = network.outputRow(output);
    long[] exact = sample.exactOutputs[output];
    long[] any = wrong;
    long negate = Literal.negationMask(network.wiring.outputs[output]);
    for (int word = from; word < to; word++) {
      any[word] |= ours[word] ^ negate ^ exact[word];
    }
    network.work += 10 + (to - from) / 4;
  }

  private long wrongAt(int output, int word) {
    long negate = Literal.negationMask(network.wiring.outputs[output]);
    return network.outputRow(output)[word] ^ negate ^ sample.exactOutputs[output][word];
  }

  private boolean isWrongAnywhere(int output) {
    for (int word = 0; word < wrong.length; word++) {
      if (wrongAt(output, word) != 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * Adds some patterns' normalized errors, times a penalty weight, to {@link #weights}. Returns the
   * unweighted sum.
   */
  private double addPatterns(int constraint, int word, double penaltyWeight, long patterns) {
    Metric metric = constraints[constraint].metric();
    int index = constraints[constraint].word();
    long erring = patterns & (metric.isNumeric() ? distances[index].nonZero(word) : wrong[word]);
    if (erring == 0) {
      return 0;
    }
    PlaneNumbers errors = metric.isNumeric() ? distances[index].distances(word) : countWrong(word);
    PlaneNumbers divisors = metric == Metric.MRED ? distances[index].divisors(word) : errors;
    int width = metric.isNumeric() ? plan.requirements.layout().words().get(index).width() : 0;
    network.work += (metric == Metric.MRED ? 2 : 1) * (WORK_PER_NUMBERS + WORK_PER_PLANE * width);
    double sum = 0;
    for (; erring != 0; erring &= erring - 1) {
      int bit = Long.numberOfTrailingZeros(erring);
      double mantissa = metric == Metric.ER ? 1 : errors.mantissa(bit);
      int exponent = errors.exponent(bit);
      if (metric == Metric.MSE) {
        mantissa *= mantissa;
        exponent *= 2;
      } else if (metric == Metric.MRED) {
        mantissa /= divisors.mantissa(bit);
        exponent -= divisors.exponent(bit);
      }
      double error = scale(mantissa, exponent, constraint);
      weights[bit] += penaltyWeight * error;
      sum += error;
    }
    return sum;
  }

  private PlaneNumbers countWrong(int word) {
    counter.clear();
    for (int output = 0; output < errs.length; output++) {
      counter.add(mayErr[output] ? wrongAt(output, word) : 0);
    }
    return counter.counts();
  }

  private void setScale(int constraint, Word word) {
    BigDecimal bound = constraints[constraint].unit();
    if (constraints[constraint].metric() == Metric.NMED) {
      bound = bound.multiply(new BigDecimal(word.greatestDistance()));
    }
    int power = Math.max(0, bound.toBigInteger().bitLength() - Long.SIZE);
    var numerator = new BigDecimal(BigInteger.ONE.shiftLeft(power));
    scales[constraint] =
        Math.min(
            ErrorConstraint.HUGE, numerator.divide(bound, MathContext.DECIMAL64).doubleValue());
    scaleExponents[constraint] = -power;
    planeWeights[constraint] = new double[word.width()];
    Arrays.setAll(planeWeights[constraint], bit -> scale(1, bit, constraint));
  }
}
