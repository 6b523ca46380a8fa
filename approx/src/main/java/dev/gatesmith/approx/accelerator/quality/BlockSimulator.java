package dev.gatesmith.approx.accelerator.quality;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.verify.error.Patterns;
import dev.gatesmith.verify.error.PlaneNumbers;
import dev.gatesmith.verify.error.Word;
import java.util.Arrays;
import java.util.List;

/**
 * Simulates one graph after another on the same patterns, and reads their outputs as numbers. It
 * keeps a row of words for each node from graph to graph. For one thread.
 */
public final class BlockSimulator {
  /** The widest word that a {@code double} holds exactly. */
  public static final int MAX_WORD_WIDTH = 52;

  private static final int MAX_BLOCK_WORDS = 128;

  private final Patterns patterns;
  private final int blockWords;
  private final PlaneNumbers numbers = new PlaneNumbers();
  private final long[] planes = new long[MAX_WORD_WIDTH];
  private long[][] rows = new long[0][];

  /** The block whose inputs are in the first rows, and how many inputs those are. */
  private long loadedBlock = -1;

  private int loadedInputs;

  public BlockSimulator(Patterns patterns) {
    this.patterns = patterns;
    blockWords = (int) Math.min(MAX_BLOCK_WORDS, patterns.words());
  }

  /** An array for each word, with room for its value on every pattern. */
  public double[][] newValues(int words) {
    return new double[words][Math.toIntExact(Long.SIZE * patterns.words())];
  }

  /** Fills {@code values} with each word's value on each pattern. */
  public void run(Aig graph, List<Word> words, double[][] values) {
    for (int first = 0; first < patterns.words(); first += blockWords) {
      simulate(graph, first);
      int count = (int) Math.min(blockWords, patterns.words() - first);
      for (int word = 0; word < words.size(); word++) {
        read(graph, words.get(word), values[word], first, count);
      }
    }
  }

  /** The words of some literals on the first block of patterns. */
  public long[][] firstPlanes(Aig graph, int[] literals) {
    simulate(graph, 0);
    long[][] found = new long[literals.length][blockWords];
    for (int i = 0; i < literals.length; i++) {
      long[] row = rows[Literal.node(literals[i])];
      long negation = Literal.negationMask(literals[i]);
      Arrays.setAll(found[i], word -> row[word] ^ negation);
    }
    return found;
  }

  private void simulate(Aig graph, int firstWord) {
    int known = rows.length;
    if (known < graph.nodeCount()) {
      rows = Arrays.copyOf(rows, graph.nodeCount());
      for (int node = known; node < rows.length; node++) {
        rows[node] = new long[blockWords];
      }
    }
    if (loadedBlock != firstWord || loadedInputs != graph.inputCount()) {
      for (int input = 0; input < graph.inputCount(); input++) {
        patterns.fill(input, firstWord, rows[Literal.node(graph.input(input))]);
      }
      loadedBlock = firstWord;
      loadedInputs = graph.inputCount();
    }
    for (int gate = graph.firstGate(); gate < graph.nodeCount(); gate++) {
      int a = graph.fanin0(gate);
      int b = graph.fanin1(gate);
      and(
          rows[gate],
          rows[Literal.node(a)],
          Literal.negationMask(a),
          rows[Literal.node(b)],
          Literal.negationMask(b));
    }
  }

  /** Separate arrays under one index are what the JIT compiler turns into vector code. */
  private static void and(long[] result, long[] a, long negateA, long[] b, long negateB) {
    for (int word = 0; word < result.length; word++) {
      result[word] = (a[word] ^ negateA) & (b[word] ^ negateB);
    }
  }

  /** With its sign bit inverted, a signed word is an unsigned one less an offset. */
  private void read(Aig graph, Word word, double[] values, int firstWord, int count) {
    int width = word.width();
    int[] literals = new int[width];
    Arrays.setAll(literals, bit -> graph.output(word.outputs().get(bit)));
    literals[width - 1] = Literal.negateIf(literals[width - 1], word.signed());
    double offset = word.signed() ? Math.scalb(1.0, width - 1) : 0;
    for (int index = 0; index < count; index++) {
      for (int bit = 0; bit < width; bit++) {
        planes[bit] =
            rows[Literal.node(literals[bit])][index] ^ Literal.negationMask(literals[bit]);
      }
      numbers.read(planes, width);
      int first = Long.SIZE * (firstWord + index);
      for (int number = 0; number < Long.SIZE; number++) {
        values[first + number] = numbers.mantissa(number) - offset;
      }
    }
  }
}
