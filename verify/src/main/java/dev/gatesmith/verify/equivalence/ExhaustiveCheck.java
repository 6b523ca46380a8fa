package dev.gatesmith.verify.equivalence;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.verify.sat.Solver.Answer;
import java.util.Arrays;

/** Compares pairs of outputs on every value of the inputs in their support. */
final class ExhaustiveCheck {
  /** The words of a wider truth table cannot be counted in an {@code int}. */
  private static final int MAX_INPUTS = 36;

  private static final int BLOCK_WORDS = 128;
  private static final int MAX_STORED_WORDS = 1 << 23;

  /** Simulating this many gates on one word in rows takes about as long as one conflict. */
  private static final int GATE_WORDS_PER_CONFLICT = 1 << 15;

  private final Aig pairs;
  private final int[] support;
  private int[] witness = {};

  ExhaustiveCheck(Aig pairs) {
    this.pairs = pairs;
    int[] references = pairs.referenceCounts();
    int[] read = new int[pairs.inputCount()];
    int count = 0;
    for (int input = 0; input < read.length; input++) {
      if (references[Literal.node(pairs.input(input))] > 0) {
        read[count++] = input;
      }
    }
    support = Arrays.copyOf(read, count);
  }

  /** The work of {@link #run}, in conflicts. */
  long cost() {
    return support.length > MAX_INPUTS
        ? Long.MAX_VALUE
        : (long) TruthTables.words(support.length)
            * (pairs.gateCount() + pairs.outputCount() + support.length)
            / GATE_WORDS_PER_CONFLICT;
  }

  Answer run(ProofWork work) {
    Aig narrow = support.length == pairs.inputCount() ? pairs : restrictedToSupport();
    int words = TruthTables.words(support.length);
    int block =
        Math.min(
            words,
            Math.min(
                BLOCK_WORDS,
                Integer.highestOneBit(Math.max(1, MAX_STORED_WORDS / narrow.nodeCount()))));
    var simulation = new RowSimulation(narrow, block);
    for (int word = 0; word < words; word += block) {
      if (word > 0 && !work.budget().remains()) {
        return Answer.UNKNOWN;
      }
      simulation.run(word);
      for (int i = 0; i < narrow.outputCount(); i += 2) {
        int pattern = simulation.firstDifference(i, i + 1);
        if (pattern >= 0) {
          witness = literalsOf((long) Long.SIZE * word + pattern);
          return Answer.DIFFERENT;
        }
      }
    }
    return Answer.EQUAL;
  }

  /** After {@link Answer#DIFFERENT}: the input literals under which a pair differs. */
  int[] witness() {
    return witness;
  }

  private int[] literalsOf(long minterm) {
    int[] literals = new int[support.length];
    Arrays.setAll(
        literals, i -> Literal.negateIf(pairs.input(support[i]), (minterm >> i & 1) == 0));
    return literals;
  }

  private Aig restrictedToSupport() {
    var builder = new AigBuilder(support.length, pairs.gateCount());
    int[] inputs = new int[pairs.inputCount()];
    for (int i = 0; i < support.length; i++) {
      inputs[support[i]] = builder.input(i);
    }
    builder.addOutputs(builder.append(pairs, inputs));
    return builder.build();
  }
}
