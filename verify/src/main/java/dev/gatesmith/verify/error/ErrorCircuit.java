package dev.gatesmith.verify.error;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.arithmetic.Arithmetic;
import dev.gatesmith.circuit.arithmetic.CarryForm;
import dev.gatesmith.circuit.simulation.Simulation;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/**
 * An error miter: two circuits with the same ports, and the logic that computes their difference.
 * Immutable.
 */
public final class ErrorCircuit {
  /**
   * The constants of work give about 1.5 times what a 16-bit multiplier took on an AMD EPYC with
   * AVX-512.
   */
  private static final int GATES_PER_NANOSECOND = 5;

  /** An enumeration simulates cofactors, which are smaller. */
  private static final int ENUMERATED_GATES_PER_NANOSECOND = 16;

  private static final int NANOSECONDS_PER_WORD = 20;
  private static final long NANOSECONDS_PER_NUMBER = 500;

  private final Aig exact;
  private final Aig approximate;
  private final OutputLayout layout;

  public ErrorCircuit(Aig exact, Aig approximate, OutputLayout layout) {
    if (exact.inputCount() != approximate.inputCount()) {
      throw new IllegalArgumentException("cannot compare " + exact + " with " + approximate);
    }
    this.exact = exact;
    this.approximate = approximate;
    this.layout = layout;
  }

  public OutputLayout layout() {
    return layout;
  }

  public int inputCount() {
    return exact.inputCount();
  }

  /** Roughly what a {@link Tally} of 64 drawn or stored patterns takes, in nanoseconds. */
  public long workPerWord(Set<Metric> metrics) {
    return workPerWord(metrics, false);
  }

  /** The same for 64 patterns of an enumeration. */
  public long workPerEnumeratedWord(Set<Metric> metrics) {
    return workPerWord(metrics, true);
  }

  private long workPerWord(Set<Metric> metrics, boolean isEnumeration) {
    long nodes = (long) exact.nodeCount() + approximate.nodeCount();
    long work = nodes / (isEnumeration ? ENUMERATED_GATES_PER_NANOSECOND : GATES_PER_NANOSECOND);
    work += NANOSECONDS_PER_WORD + 2L * inputCount() + 2L * layout.compared();
    for (Word word : readsNumbers(metrics) ? layout.words() : List.<Word>of()) {
      int numbers = (word.width() + Long.SIZE - 1) / Long.SIZE;
      work +=
          WordTally.countsPlanes(word, metrics, isEnumeration)
              ? 2L * word.width()
              : NANOSECONDS_PER_NUMBER * numbers + 8L * word.width();
    }
    return work;
  }

  /** What both circuits make of one word on one input. */
  public Witness at(BitSet inputs, Word word) {
    return new Witness(inputs, valueOf(exact, inputs, word), valueOf(approximate, inputs, word));
  }

  public Aig approximate() {
    return approximate;
  }

  Aig exact() {
    return exact;
  }

  static boolean readsNumbers(Set<Metric> metrics) {
    return metrics.stream().anyMatch(Metric::isNumeric);
  }

  /** Starts a graph that holds both circuits, with their equal gates shared. */
  Draft draft() {
    var builder = new AigBuilder(inputCount(), exact.gateCount() + approximate.gateCount());
    int[] exactOutputs = builder.append(exact, builder.inputs());
    return new Draft(builder, exactOutputs, builder.append(approximate, builder.inputs()));
  }

  private static BigInteger valueOf(Aig graph, BitSet inputs, Word word) {
    var simulation = new Simulation(graph, 1);
    inputs.stream().forEach(input -> simulation.setInput(input, 0, 1));
    simulation.run();
    return word.valueIn(graph, simulation);
  }

  /** Builds the signals that a method needs, and hands them over as the outputs of one graph. */
  final class Draft {
    final Arithmetic arithmetic;
    private final AigBuilder builder;
    private final int[] exactOutputs;
    private final int[] approximateOutputs;
    private int kept;

    private Draft(AigBuilder builder, int[] exactOutputs, int[] approximateOutputs) {
      this.builder = builder;
      this.exactOutputs = exactOutputs;
      this.approximateOutputs = approximateOutputs;
      arithmetic = new Arithmetic(builder, CarryForm.MULTIPLEXER);
    }

    /** For each compared output, whether it is wrong. */
    int[] wrong() {
      int[] wrong = new int[layout.compared()];
      Arrays.setAll(wrong, i -> builder.xor(exactOutputs[i], approximateOutputs[i]));
      return wrong;
    }

    /** Whether the approximate value is the smaller. */
    int isBelow(Word word) {
      return difference(word)[word.width()];
    }

    int[] distance(Word word) {
      int[] difference = difference(word);
      return arithmetic.negateIf(difference[word.width()], Arrays.copyOf(difference, word.width()));
    }

    /** What a relative distance is divided by: the exact value's magnitude, or 1 for 0. */
    int[] divisor(Word word) {
      int[] bits = bitsOf(word, exactOutputs);
      int isZero = Literal.not(arithmetic.any(bits));
      int[] divisor = word.signed() ? arithmetic.negateIf(bits[bits.length - 1], bits) : bits;
      divisor[0] = builder.or(divisor[0], isZero);
      return divisor;
    }

    /** Makes these the next outputs of the graph, and returns the place of the first. */
    int keep(int... literals) {
      builder.addOutputs(literals);
      kept += literals.length;
      return kept - literals.length;
    }

    int nodeCount() {
      return builder.nodeCount();
    }

    Aig build() {
      return builder.build();
    }

    /** Negating both sign bits adds the same to both values, and leaves them unsigned. */
    private int[] difference(Word word) {
      int[] a = bitsOf(word, approximateOutputs);
      int[] b = bitsOf(word, exactOutputs);
      a[a.length - 1] = Literal.negateIf(a[a.length - 1], word.signed());
      b[b.length - 1] = Literal.negateIf(b[b.length - 1], word.signed());
      return arithmetic.subtractWithBorrow(a, b);
    }
  }

  private static int[] bitsOf(Word word, int[] outputs) {
    return word.outputs().stream().mapToInt(output -> outputs[output]).toArray();
  }
}
