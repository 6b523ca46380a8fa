package dev.gatesmith.verify.error;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.simulation.Simulation;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** The errors that simulation finds on some patterns. The same at any number of threads. */
public final class Tally {
  private static final int MOST_BLOCK_WORDS = 64;

  /** A block's values then fit the second-level cache. */
  private static final int BLOCK_VALUES = 1 << 16;

  private static final int BLOCKS_PER_TASK = 32;
  private static final int TASKS_PER_WAVE = 256;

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
          .forEach(word -> words.add(new WordTally(word, needsRatios(metrics))));
    }
  }

  /** Stops early if the budget ends, though never before the first few patterns. */
  public static Tally of(
      ErrorCircuit circuit,
      Patterns patterns,
      Set<Metric> metrics,
      Workers workers,
      Budget budget) {
    Aig graph = graphOf(circuit, metrics);
    long fitting = Math.min(MOST_BLOCK_WORDS, BLOCK_VALUES / graph.nodeCount());
    int blockWords = (int) Math.min(patterns.words(), Math.max(4, fitting));
    long taskWords = (long) blockWords * BLOCKS_PER_TASK;
    long tasks = (patterns.words() + taskWords - 1) / taskWords;
    var total = new Tally(circuit, patterns, metrics);
    for (long done = 0; done < tasks && (done == 0 || budget.remains()); done += TASKS_PER_WAVE) {
      long firstTask = done;
      workers
          .map(
              (int) Math.min(TASKS_PER_WAVE, tasks - done),
              task -> {
                var part = new Tally(circuit, patterns, metrics);
                if (firstTask + task == 0 || budget.remains()) {
                  part.run(
                      graph, new Simulation(graph, blockWords), (firstTask + task) * taskWords);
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

  /** The standard deviation of what a metric is the mean of. */
  public BigDecimal deviation(Metric metric, int word) {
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

  private static boolean needsRatios(Set<Metric> metrics) {
    return metrics.contains(Metric.MRED) || metrics.contains(Metric.WCRE);
  }

  /** Its outputs: which outputs are wrong, then each word's sign, distance and divisor. */
  private static Aig graphOf(ErrorCircuit circuit, Set<Metric> metrics) {
    ErrorCircuit.Draft draft = circuit.draft();
    draft.keep(draft.wrong());
    if (ErrorCircuit.readsNumbers(metrics)) {
      for (Word word : circuit.layout().words()) {
        draft.keep(draft.isBelow(word));
        draft.keep(draft.distance(word));
        draft.keep(needsRatios(metrics) ? draft.divisor(word) : new int[word.width()]);
      }
    }
    return draft.build();
  }

  private void run(Aig graph, Simulation simulation, long firstWord) {
    int size = simulation.words();
    long[] wrong = new long[circuit.layout().compared()];
    long[][] planes = new long[2 * words.size()][];
    Arrays.setAll(planes, i -> new long[circuit.layout().words().get(i / 2).width()]);
    var counter = new WrongOutputCounter(wrong.length);
    long end = Math.min(patterns.words(), firstWord + (long) size * BLOCKS_PER_TASK);
    for (long start = firstWord; start < end; start += size) {
      for (int input = 0; input < graph.inputCount(); input++) {
        for (int word = 0; word < size; word++) {
          simulation.setInput(input, word, patterns.word(input, start + word));
        }
      }
      simulation.run();
      for (int word = 0; word < size; word++) {
        long mask = patterns.mask(start + word);
        long any = read(graph, simulation, 0, word, mask, wrong);
        count += Long.bitCount(mask);
        wrongPatterns += Long.bitCount(any);
        if (any != 0 && byWrongOutputs.length > 0) {
          countWrongOutputs(counter, wrong, any);
        }
        for (int i = 0, output = wrong.length; i < words.size() && any != 0; i++) {
          int width = planes[2 * i].length;
          read(graph, simulation, output + 1, word, mask, planes[2 * i]);
          read(graph, simulation, output + 1 + width, word, mask, planes[2 * i + 1]);
          long isBelow = simulation.word(graph.output(output), word);
          words.get(i).add(Long.SIZE * (start + word), planes[2 * i], planes[2 * i + 1], isBelow);
          output += 1 + 2 * width;
        }
      }
    }
  }

  /** Copies one word of some outputs, and returns the patterns at which any is true. */
  private static long read(
      Aig graph, Simulation simulation, int firstOutput, int word, long mask, long[] planes) {
    long any = 0;
    for (int i = 0; i < planes.length; i++) {
      planes[i] = simulation.word(graph.output(firstOutput + i), word) & mask;
      any |= planes[i];
    }
    return any;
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
