package dev.gatesmith.verify.error;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.truth.TruthTables;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The errors that simulation finds on some patterns. The same at any number of threads. */
public final class Tally {
  /** Long enough for the JIT compiler's vector loops, while the live rows fit the L2 cache. */
  private static final int MOST_BLOCK_WORDS = 256;

  private static final int FEWEST_BLOCK_WORDS = 8;

  /** Limits a block's words times the nodes, which keeps the clock checked often. */
  private static final int BLOCK_VALUES = 1 << 21;

  private static final int BLOCKS_PER_TASK = 8;

  /** From this many words on, tasks are larger, which spreads the cost of preparing one. */
  private static final long LONG_RUN_WORDS = 1 << 20;

  private static final int BLOCKS_PER_LONG_TASK = 32;
  private static final int TASKS_PER_WAVE = 64;

  private final Patterns patterns;
  private final ErrorCircuit circuit;
  private final List<WordTally> words = new ArrayList<>();

  /** At {@code n}, the patterns with that many wrong outputs; 0 is left out. */
  private final long[] byWrongOutputs;

  private long count;
  private long wrongPatterns;

  private Tally(ErrorCircuit circuit, Patterns patterns, Set<Metric> metrics) {
    this.circuit = circuit;
    this.patterns = patterns;
    byWrongOutputs = new long[metrics.contains(Metric.MHD) ? circuit.layout().compared() + 1 : 0];
    if (ErrorCircuit.readsNumbers(metrics)) {
      circuit
          .layout()
          .words()
          .forEach(
              word -> words.add(new WordTally(word, metrics, patterns instanceof Patterns.All)));
    }
  }

  /** Stops early if the budget ends, though never before the first few patterns. */
  public static Tally of(
      ErrorCircuit circuit,
      Patterns patterns,
      Set<Metric> metrics,
      Workers workers,
      Budget budget) {
    return until(soFar -> false, circuit, patterns, metrics, workers, budget);
  }

  /** Also stops once {@code isEnough} holds, which is asked after every few million patterns. */
  public static Tally until(
      Predicate<Tally> isEnough,
      ErrorCircuit circuit,
      Patterns patterns,
      Set<Metric> metrics,
      Workers workers,
      Budget budget) {
    Aig miter = miterOf(circuit, metrics);
    int fitting =
        Math.min(MOST_BLOCK_WORDS, Integer.highestOneBit(BLOCK_VALUES / miter.nodeCount()));
    int blockWords = (int) Math.min(patterns.words(), Math.max(FEWEST_BLOCK_WORDS, fitting));
    int taskWords =
        blockWords * (patterns.words() < LONG_RUN_WORDS ? BLOCKS_PER_TASK : BLOCKS_PER_LONG_TASK);
    long tasks = (patterns.words() + taskWords - 1) / taskWords;
    var total = new Tally(circuit, patterns, metrics);
    for (long done = 0;
        done < tasks && (done == 0 || (budget.remains() && !isEnough.test(total)));
        done += TASKS_PER_WAVE) {
      long firstTask = done;
      workers
          .map(
              (int) Math.min(TASKS_PER_WAVE, tasks - done),
              task -> {
                var part = new Tally(circuit, patterns, metrics);
                if (firstTask + task == 0 || budget.remains()) {
                  part.run(miter, (firstTask + task) * taskWords, taskWords, blockWords);
                }
                return part;
              })
          .forEach(total::add);
    }
    return total;
  }

  /** How many patterns were simulated. */
  public long count() {
    return count;
  }

  public boolean isComplete() {
    return count == patterns.count();
  }

  public long wrongPatterns() {
    return wrongPatterns;
  }

  /** A mean metric on these patterns. The word counts only for a numeric one. */
  public BigDecimal mean(Metric metric, int word) {
    return normalized(metric, word, moments(metric, word).mean(count));
  }

  /** The sample standard deviation of the values that a metric is the mean of. */
  public BigDecimal deviation(Metric metric, int word) {
    if (patterns instanceof Patterns.All) {
      throw new IllegalStateException("an enumeration is no sample");
    }
    return normalized(metric, word, moments(metric, word).deviation(count));
  }

  /** The first of these patterns with the greatest distance, or the greatest relative one. */
  public Witness worst(Metric metric, int word) {
    WordTally tally = words.get(word);
    long pattern = metric == Metric.WCE ? tally.farthestPattern : tally.relativelyFarthestPattern;
    return circuit.at(
        patterns.pattern(pattern, circuit.inputCount()), circuit.layout().words().get(word));
  }

  /** At {@code n}, the share of patterns with that many wrong outputs. */
  public double[] sharesByWrongOutputs() {
    return shares(byWrongOutputs);
  }

  /** At {@code n}, the share of patterns on which a word's distance has that many bits. */
  public double[] sharesByBitLength(int word) {
    return shares(words.get(word).byBitLength);
  }

  private double[] shares(long[] counts) {
    double[] shares = Arrays.stream(counts).mapToDouble(each -> (double) each / count).toArray();
    shares[0] = (double) (count - Arrays.stream(counts).sum()) / count;
    return shares;
  }

  private BigDecimal normalized(Metric metric, int word, BigDecimal value) {
    if (metric != Metric.NMED) {
      return value;
    }
    BigInteger greatest = circuit.layout().words().get(word).greatestDistance();
    return value.divide(new BigDecimal(greatest), Figure.PRECISION);
  }

  private Moments moments(Metric metric, int word) {
    var moments = new Moments();
    switch (metric) {
      case ER -> moments.add((double) wrongPatterns, (double) wrongPatterns, 0);
      case MHD -> {
        for (int wrong = 1; wrong < byWrongOutputs.length; wrong++) {
          double sum = (double) byWrongOutputs[wrong] * wrong;
          moments.add(sum, sum * wrong, 0);
        }
      }
      case MED, NMED -> moments.add(words.get(word).distances);
      case MRED -> moments.add(words.get(word).ratios);
      case MSE -> moments.add(words.get(word).squares);
      case BIAS -> moments.add(words.get(word).differences);
      case WCE, WCRE -> throw new IllegalArgumentException(metric + " is no mean");
    }
    return moments;
  }

  /** Its outputs: which outputs are wrong, then each word's signals for its {@link WordTally}. */
  private static Aig miterOf(ErrorCircuit circuit, Set<Metric> metrics) {
    ErrorCircuit.Draft draft = circuit.draft();
    draft.keep(draft.wrong());
    if (ErrorCircuit.readsNumbers(metrics)) {
      for (Word word : circuit.layout().words()) {
        draft.keep(draft.isBelow(word));
        draft.keep(draft.distance(word));
        if (WordTally.needsRatios(metrics)) {
          draft.keep(draft.divisor(word));
        }
      }
    }
    return draft.build();
  }

  private void run(Aig miter, long firstWord, int taskWords, int blockWords) {
    Aig graph = patterns instanceof Patterns.All ? cofactor(miter, firstWord, taskWords) : miter;
    var block = new SimulatedBlock(graph, patterns, blockWords);
    long[] wrong = new long[circuit.layout().compared()];
    var counter = new WrongOutputCounter(wrong.length);
    long end = Math.min(patterns.words(), firstWord + taskWords);
    for (long start = firstWord; start < end; start += blockWords) {
      count += block.simulate(start);
      long[] anyWrong = block.anyOf(0, wrong.length);
      for (int word = 0; word < blockWords; word++) {
        wrongPatterns += Long.bitCount(anyWrong[word]);
        if (byWrongOutputs.length > 0 && anyWrong[word] != 0) {
          block.readColumn(0, word, wrong);
          countWrongOutputs(counter, wrong, anyWrong[word]);
        }
      }
      int output = wrong.length;
      for (WordTally word : words) {
        output = word.add(block, output);
      }
    }
  }

  /**
   * The miter with the inputs that are constant over one task of an enumeration propagated. With
   * one operand mostly fixed, a multiplier loses over half of its gates.
   */
  private Aig cofactor(Aig miter, long firstWord, int taskWords) {
    int free = TruthTables.WORD_VARIABLES + Integer.numberOfTrailingZeros(taskWords);
    if (free >= miter.inputCount()) {
      return miter;
    }
    var builder = new AigBuilder(miter.inputCount(), miter.gateCount());
    int[] inputs = builder.inputs();
    for (int input = free; input < inputs.length; input++) {
      inputs[input] = patterns.word(input, firstWord) == 0 ? Literal.FALSE : Literal.TRUE;
    }
    builder.addOutputs(builder.append(miter, inputs));
    return builder.build();
  }

  private void countWrongOutputs(WrongOutputCounter counter, long[] wrong, long any) {
    counter.clear();
    for (long patternsOfOutput : wrong) {
      counter.add(patternsOfOutput);
    }
    PlaneNumbers counts = counter.counts();
    for (long left = any; left != 0; left &= left - 1) {
      byWrongOutputs[(int) counts.mantissa(Long.numberOfTrailingZeros(left))]++;
    }
  }

  private void add(Tally later) {
    count += later.count;
    wrongPatterns += later.wrongPatterns;
    Arrays.setAll(byWrongOutputs, i -> byWrongOutputs[i] + later.byWrongOutputs[i]);
    for (int i = 0; i < words.size(); i++) {
      words.get(i).add(later.words.get(i));
    }
  }
}
