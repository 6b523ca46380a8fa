package dev.gatesmith.verify.error;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.verify.equivalence.RowSimulation;
import java.util.Arrays;

/** A graph's outputs on one block of patterns. Past the last pattern, every output reads as 0. */
final class SimulatedBlock {
  private final Aig graph;
  private final Patterns patterns;
  private final RowSimulation simulation;
  private final long[] masks;
  private final long[] union;
  private long firstWord;

  SimulatedBlock(Aig graph, Patterns patterns, int words) {
    this.graph = graph;
    this.patterns = patterns;
    simulation = new RowSimulation(graph, words);
    masks = new long[words];
    union = new long[words];
  }

  int words() {
    return masks.length;
  }

  long firstPattern() {
    return Long.SIZE * firstWord;
  }

  /** Moves to the block that starts at a word, and returns its number of patterns. */
  long simulate(long start) {
    firstWord = start;
    for (int input = 0; input < graph.inputCount(); input++) {
      patterns.fill(input, start, simulation.row(graph.input(input)));
    }
    simulation.runGates();
    long count = Math.min(patterns.count() - firstPattern(), (long) Long.SIZE * words());
    Arrays.fill(masks, -1L);
    for (int word = (int) (count / Long.SIZE); word < masks.length; word++) {
      masks[word] = patterns.mask(start + word);
    }
    return count;
  }

  long word(int output, int word) {
    int literal = graph.output(output);
    return (simulation.row(literal)[word] ^ Literal.negationMask(literal)) & masks[word];
  }

  /** Copies one word of consecutive outputs. */
  void readColumn(int firstOutput, int word, long[] column) {
    for (int i = 0; i < column.length; i++) {
      column[i] = word(firstOutput + i, word);
    }
  }

  /** Copies all words of one output, and returns whether it is true on any pattern. */
  boolean readRow(int output, long[] into) {
    long[] row = simulation.row(graph.output(output));
    long negation = Literal.negationMask(graph.output(output));
    long[] valid = masks;
    long any = 0;
    for (int word = 0; word < into.length; word++) {
      long bits = (row[word] ^ negation) & valid[word];
      into[word] = bits;
      any |= bits;
    }
    return any != 0;
  }

  /** The patterns on which any of some consecutive outputs is true. Valid until the next call. */
  long[] anyOf(int firstOutput, int count) {
    long[] any = union;
    long[] valid = masks;
    Arrays.fill(any, 0);
    for (int output = firstOutput; output < firstOutput + count; output++) {
      long[] row = simulation.row(graph.output(output));
      long negation = Literal.negationMask(graph.output(output));
      for (int word = 0; word < any.length; word++) {
        any[word] |= (row[word] ^ negation) & valid[word];
      }
    }
    return any;
  }
}
