package dev.gatesmith.approx;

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

/** How a network's outputs err on a sample, pattern by pattern, as loads of the plan's terms. */
final class OutputErrors {
  private static final long WORK_PER_NUMBERS = 250;
  private static final long WORK_PER_PLANE = 8;

  private final Plan plan;
  private final Sample sample;
  private final Network network;
  private final Term[] terms;
  private final Distances[] distances;
  private final WrongOutputCounter counter;

  /** For each term, 1 over its bound, as a mantissa and a power of two. */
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

  /** Takes over the memory of an earlier one, if there is one. */
  OutputErrors(Plan plan, Sample sample, Network network, @Nullable OutputErrors old) {
    this.plan = plan;
    this.sample = sample;
    this.network = network;
    terms = plan.terms.toArray(new Term[0]);
    List<Word> words = plan.requirements.layout().words();
    boolean isNumeric =
        !plan.ceilings.isEmpty() || plan.metrics().stream().anyMatch(Metric::isNumeric);
    readsWrong = plan.metrics().stream().anyMatch(metric -> !metric.isNumeric());
    distances =
        old != null
            ? old.distances
            : IntStream.range(0, isNumeric ? words.size() : 0)
                .mapToObj(word -> new Distances(words.get(word), plan.ceiling(word), sample))
                .toArray(Distances[]::new);
    counter = new WrongOutputCounter(sample.exactOutputs.length);
    scales = new double[terms.length];
    scaleExponents = new int[terms.length];
    planeWeights = new double[terms.length][];
    for (int term = 0; term < terms.length; term++) {
      setScale(term, words.get(terms[term].word()));
    }
    errs = new boolean[sample.exactOutputs.length];
    mayErr = new boolean[errs.length];
    wrong = new long[plan.searchWords];
    presentWrong = new long[plan.searchWords];
    Arrays.fill(errs, true);
  }

  boolean isAnyOutputAltered() {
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

  /** Makes the trial that was read on every word the present. */
  void commit() {
    System.arraycopy(wrong, 0, presentWrong, 0, wrong.length);
    for (int output = 0; output < errs.length; output++) {
      errs[output] = mayErr[output] && isWrongAnywhere(output);
    }
  }

  /** The patterns of one word at which a ceiling is broken. */
  long aboveCeilings(int word) {
    long above = 0;
    for (int i = 0; i < plan.ceilings.size(); i++) {
      above |= distances[i].aboveCeiling(word);
    }
    return above;
  }

  /** A term's load, summed over the counted patterns of some words. */
  double sum(int term, int from, int to) {
    Metric metric = terms[term].metric();
    if (metric == Metric.MED || metric == Metric.NMED) {
      return distances[terms[term].word()].sum(planeWeights[term], from, to);
    }
    double sum = 0;
    for (int word = from; word < to; word++) {
      sum +=
          metric == Metric.ER
              ? Long.bitCount(wrong[word] & sample.counted[word])
              : addPatterns(term, word, 0, sample.counted[word]);
    }
    return metric == Metric.ER ? scale(sum, 0, term) : sum;
  }

  /** The priced loads of some patterns of one word, by bit. Valid until the next call. */
  double[] weigh(int word, double[] prices, long patterns) {
    Arrays.fill(weights, 0);
    for (int term = 0; term < terms.length; term++) {
      addPatterns(term, word, prices[term], patterns);
    }
    return weights;
  }

  /** A value over a term's bound. */
  double scale(double mantissa, int exponent, int term) {
    int power = exponent + scaleExponents[term];
    double load = power == 0 ? mantissa * scales[term] : Math.scalb(mantissa * scales[term], power);
    return load < Term.HUGE ? load : Term.HUGE;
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

  /** Adds some patterns' loads, at a price, to {@link #weights}. Returns their sum. */
  private double addPatterns(int term, int word, double price, long patterns) {
    Metric metric = terms[term].metric();
    int index = terms[term].word();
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
      double load = scale(mantissa, exponent, term);
      weights[bit] += price * load;
      sum += load;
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

  private void setScale(int term, Word word) {
    BigDecimal bound = terms[term].unit();
    if (terms[term].metric() == Metric.NMED) {
      bound = bound.multiply(new BigDecimal(word.greatestDistance()));
    }
    int power = Math.max(0, bound.toBigInteger().bitLength() - Long.SIZE);
    var numerator = new BigDecimal(BigInteger.ONE.shiftLeft(power));
    scales[term] =
        Math.min(Term.HUGE, numerator.divide(bound, MathContext.DECIMAL64).doubleValue());
    scaleExponents[term] = -power;
    planeWeights[term] = new double[word.width()];
    Arrays.setAll(planeWeights[term], bit -> scale(1, bit, term));
  }
}
