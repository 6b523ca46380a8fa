package dev.gatesmith.mapper.anneal;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.mapper.window.WindowGates;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The truth table of each signal of a window, and for one gate, the target, its care set and its
 * divisors: the signals outside its fanout cone. A wide window has a sample of its patterns in
 * place of all: random ones, which counterexamples overwrite in turn.
 */
final class SimulatedWindow {
  /** Twice as many gained no more on ISCAS-85's c2670, c3540 and c5315. */
  private static final int SAMPLED_WORDS = 8;

  final int words;
  final long[][] values;

  /** The patterns on which the target must be true, and those on which it must be false. */
  final long[] onSet;

  final long[] offSet;
  final int[] divisors;
  int divisorCount;

  private final WindowGates gates;
  private final long[][] flipped;

  /** For each signal, its row of {@link #flipped} in the fanout cone and else of the values. */
  private final long[][] whenFlipped;

  private final long[] product;
  private final long[] care;
  private final int[] fanoutCone;
  private int coneSize;
  private int counterexamples;

  SimulatedWindow(WindowGates gates, SplittableRandom random) {
    this.gates = gates;
    words = isSampled() ? SAMPLED_WORDS : TruthTables.words(gates.inputCount);
    int signals = gates.types.length;
    values = new long[signals][words];
    flipped = new long[signals][words];
    whenFlipped = values.clone();
    onSet = new long[words];
    offSet = new long[words];
    product = new long[words];
    care = new long[words];
    divisors = new int[signals];
    fanoutCone = new int[signals];
    for (int input = 0; input < gates.inputCount; input++) {
      for (int word = 0; word < words; word++) {
        values[input][word] = isSampled() ? random.nextLong() : TruthTables.variable(input, word);
      }
      divisors[input] = input;
    }
    simulateAll();
  }

  boolean isSampled() {
    return gates.inputCount > CellAnnealing.MAX_EXHAUSTIVE_INPUTS;
  }

  /** Gives the oldest pattern these values of inputs. The gates must then be simulated again. */
  void addPattern(int[] inputLiterals) {
    int word = counterexamples / Long.SIZE % words;
    long bit = 1L << counterexamples++;
    for (int literal : inputLiterals) {
      long[] value = values[Literal.node(literal) - 1];
      value[word] = Literal.isNegated(literal) ? value[word] & ~bit : value[word] | bit;
    }
  }

  /** A hash of a signal's values. */
  long signature(int signal) {
    long hash = 0;
    for (long word : values[signal]) {
      hash = TruthTables.mix(hash, word);
    }
    return hash;
  }

  void simulateAll() {
    for (int i = 0; i < gates.gateCount(); i++) {
      simulate(gates.order[i]);
    }
  }

  void simulate(int gate) {
    gates.types[gate].simulate(values, gates.fanins[gate], product, values[gate]);
  }

  /** Makes a gate the target. It is given by its place in the order. */
  void focus(int place, boolean isOutput) {
    int target = gates.order[place];
    splitAtFanoutCone(place);
    Arrays.fill(care, isOutput ? -1 : 0);
    long[] value = values[target];
    for (int word = 0; word < words; word++) {
      flipped[target][word] = ~value[word];
    }
    if (!isOutput) {
      observeFlip();
    }
    for (int word = 0; word < words; word++) {
      onSet[word] = care[word] & value[word];
      offSet[word] = care[word] & ~value[word];
    }
  }

  /**
   * Brings the fanout cone up to date after the target took a new value on its don't-cares. Each
   * pattern has either the old values or those found by flipping the target.
   */
  void follow(long[] newValue) {
    long[] inverse = flipped[fanoutCone[0]];
    long any = 0;
    for (int word = 0; word < words; word++) {
      care[word] = ~(newValue[word] ^ inverse[word]);
      any |= care[word];
    }
    for (int i = 1; any != 0 && i < coneSize; i++) {
      long[] value = values[fanoutCone[i]];
      long[] other = flipped[fanoutCone[i]];
      for (int word = 0; word < words; word++) {
        value[word] ^= (value[word] ^ other[word]) & care[word];
      }
    }
  }

  /** The gates that read the target. */
  int[] readers() {
    int[] readers = new int[gates.references[fanoutCone[0]]];
    int count = 0;
    for (int i = 1; i < coneSize; i++) {
      boolean reads = false;
      for (int fanin : gates.fanins[fanoutCone[i]]) {
        reads |= fanin == fanoutCone[0];
      }
      if (reads) {
        readers[count++] = fanoutCone[i];
      }
    }
    return Arrays.copyOf(readers, count);
  }

  /** Whether a signal equals the target on its care set. */
  boolean canStandIn(int signal) {
    long[] value = values[signal];
    for (int word = 0; word < words; word++) {
      if (((onSet[word] & ~value[word]) | (offSet[word] & value[word])) != 0) {
        return false;
      }
    }
    return true;
  }

  private void splitAtFanoutCone(int place) {
    for (int i = 0; i < coneSize; i++) {
      whenFlipped[fanoutCone[i]] = values[fanoutCone[i]];
    }
    coneSize = 0;
    System.arraycopy(gates.order, 0, divisors, gates.inputCount, place);
    divisorCount = gates.inputCount + place;
    for (int i = place; i < gates.gateCount(); i++) {
      int gate = gates.order[i];
      boolean isInCone = i == place;
      for (int fanin : gates.fanins[gate]) {
        isInCone |= whenFlipped[fanin] != values[fanin];
      }
      if (isInCone) {
        whenFlipped[gate] = flipped[gate];
        fanoutCone[coneSize++] = gate;
      } else {
        divisors[divisorCount++] = gate;
      }
    }
  }

  private void observeFlip() {
    for (int i = 1; i < coneSize; i++) {
      int gate = fanoutCone[i];
      gates.types[gate].simulate(whenFlipped, gates.fanins[gate], product, flipped[gate]);
    }
    for (int output : gates.outputs) {
      long[] value = values[output];
      long[] other = whenFlipped[output];
      for (int word = 0; other != value && word < words; word++) {
        care[word] |= value[word] ^ other[word];
      }
    }
  }
}
