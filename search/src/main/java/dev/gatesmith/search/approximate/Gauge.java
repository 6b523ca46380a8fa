package dev.gatesmith.search.approximate;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.error.Metric;
import dev.gatesmith.circuit.error.PlaneNumbers;
import dev.gatesmith.circuit.error.Word;
import dev.gatesmith.circuit.error.WrongOutputCounter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The loads of a network's outputs on a sample. They are kept by block, so that a change can be
 * compared with the present on a part of the sample.
 */
final class Gauge {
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
  private final long[] wrong;
  private final long[] presentWrong;

  /** By block and term, summed over the counted patterns. */
  private final double[][] presentSums;

  private final double[][] trialSums;
  private final int[] countedInBlock;
  private final long countedPatterns;
  private final double[] presentWeights;
  private final double[] weights = new double[Long.SIZE];

  Gauge(Plan plan, Sample sample, Network network, @Nullable Gauge old) {
    this.plan = plan;
    this.sample = sample;
    this.network = network;
    terms = plan.terms.toArray(new Term[0]);
    List<Word> words = plan.goal.layout().words();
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
    countedInBlock = new int[plan.searchWords / plan.blockWords];
    for (int word = 0; word < plan.searchWords; word++) {
      countedInBlock[word / plan.blockWords] += Long.bitCount(sample.counted[word]);
    }
    countedPatterns = Arrays.stream(countedInBlock).sum();
    presentSums = new double[countedInBlock.length][terms.length];
    trialSums = new double[countedInBlock.length][terms.length];
    presentWeights = new double[plan.isRateOnly() ? 0 : Long.SIZE * plan.blockWords];
    Arrays.fill(errs, true);
    measure(0, blockCount());
    commit();
  }

  int blockCount() {
    return countedInBlock.length;
  }

  boolean hasCountedPatterns(int block) {
    return countedInBlock[block] > 0;
  }

  double load(int term) {
    double sum = 0;
    for (double[] block : presentSums) {
      sum += block[term];
    }
    return sum / countedPatterns;
  }

  /** How much the trial raises a load, judging by blocks that have been measured. */
  double rise(int term, int fromBlock, int toBlock) {
    double sum = 0;
    long patterns = 0;
    for (int block = fromBlock; block < toBlock; block++) {
      sum += trialSums[block][term] - presentSums[block][term];
      patterns += countedInBlock[block];
    }
    return sum / Math.max(1, patterns);
  }

  boolean isAnyOutputAltered() {
    for (int output = 0; output < errs.length; output++) {
      if (network.isAltered(output)) {
        return true;
      }
    }
    return false;
  }

  /** Measures the network's trial on some blocks. False if it breaks a ceiling there. */
  boolean measure(int fromBlock, int toBlock) {
    int size = plan.blockWords;
    readOutputs(fromBlock * size, toBlock * size);
    boolean isWithinCeilings = true;
    for (int word = fromBlock * size; word < toBlock * size && !plan.ceilings.isEmpty(); word++) {
      isWithinCeilings &= aboveCeilings(word) == 0;
    }
    for (int block = fromBlock; block < toBlock; block++) {
      for (int term = 0; term < terms.length; term++) {
        trialSums[block][term] = sum(term, block * size, (block + 1) * size);
      }
    }
    return isWithinCeilings;
  }

  /** Makes the trial that was measured on every block the present. Comes before the network's. */
  void commit() {
    for (int block = 0; block < presentSums.length; block++) {
      System.arraycopy(trialSums[block], 0, presentSums[block], 0, terms.length);
    }
    System.arraycopy(wrong, 0, presentWrong, 0, wrong.length);
    for (int output = 0; output < errs.length; output++) {
      errs[output] = mayErr[output] && isWrongAnywhere(output);
    }
  }

  /** Prepares {@link #weigh} for a block. Due again when the prices or the outputs change. */
  void lookAt(int block, double[] prices) {
    if (plan.isRateOnly()) {
      return;
    }
    int first = block * plan.blockWords;
    network.forgetTrial();
    readOutputs(first, first + plan.blockWords);
    for (int word = 0; word < plan.blockWords; word++) {
      weighPatterns(first + word, prices, -1L);
      System.arraycopy(weights, 0, presentWeights, Long.SIZE * word, Long.SIZE);
    }
  }

  /** Compares the network's trial with the present, pattern by pattern. */
  void weigh(int block, double[] prices, Effect effect) {
    int first = block * plan.blockWords;
    effect.firstWord = first;
    effect.healing = 0;
    readOutputs(first, first + effect.words);
    if (plan.isRateOnly()) {
      weighRate(first, prices[0] * scale(1, 0, 0) / countedInBlock[block], effect);
      return;
    }
    Arrays.fill(effect.harmed, 0);
    for (int output = 0; output < errs.length; output++) {
      long[] trial = network.outputRow(output);
      long[] present = network.values(network.wiring.outputs[output]);
      for (int word = 0; word < effect.words && trial != present; word++) {
        effect.harmed[word] |= trial[first + word] ^ present[first + word];
      }
    }
    for (int word = 0; word < effect.words; word++) {
      long observed = effect.harmed[word];
      effect.forbidden[word] = observed == 0 ? 0 : observed & aboveCeilings(first + word);
      observed &= sample.counted[first + word] & ~effect.forbidden[word];
      weighWord(word, observed, prices, 1.0 / countedInBlock[block], effect);
    }
  }

  private void weighRate(int first, double weight, Effect effect) {
    int healed = 0;
    for (int word = 0; word < effect.words; word++) {
      long changed =
          (wrong[first + word] ^ presentWrong[first + word]) & sample.counted[first + word];
      effect.harmed[word] = changed & wrong[first + word];
      effect.healed[word] = changed & presentWrong[first + word];
      healed += Long.bitCount(effect.healed[word]);
    }
    effect.uniformWeight = weight;
    effect.healing = weight * healed;
  }

  private void weighWord(int word, long observed, double[] prices, double share, Effect effect) {
    long harmed = 0;
    long healed = 0;
    double healing = 0;
    if (observed != 0) {
      weighPatterns(effect.firstWord + word, prices, observed);
    }
    for (long left = observed; left != 0; left &= left - 1) {
      int bit = Long.numberOfTrailingZeros(left);
      double weight = share * (weights[bit] - presentWeights[Long.SIZE * word + bit]);
      effect.weights[Long.SIZE * word + bit] = weight;
      long isNegative = Double.doubleToRawLongBits(weight) >> (Long.SIZE - 1);
      healed |= isNegative & 1L << bit;
      harmed |= weight == 0 ? 0 : ~isNegative & 1L << bit;
      healing += Math.abs(weight) - weight;
    }
    effect.harmed[word] = harmed;
    effect.healed[word] = healed;
    effect.healing += healing / 2;
  }

  private void readOutputs(int from, int to) {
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

  private long aboveCeilings(int word) {
    long above = 0;
    for (int i = 0; i < plan.ceilings.size(); i++) {
      above |= distances[i].aboveCeiling(word);
    }
    return above;
  }

  private double sum(int term, int from, int to) {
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

  private void weighPatterns(int word, double[] prices, long patterns) {
    Arrays.fill(weights, 0);
    for (int term = 0; term < terms.length; term++) {
      addPatterns(term, word, prices[term], patterns);
    }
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
    int width = metric.isNumeric() ? plan.goal.layout().words().get(index).width() : 0;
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

  /** A value over a term's bound. */
  private double scale(double mantissa, int exponent, int term) {
    int power = exponent + scaleExponents[term];
    double load = power == 0 ? mantissa * scales[term] : Math.scalb(mantissa * scales[term], power);
    return load < Term.HUGE ? load : Term.HUGE;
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
