package dev.gatesmith.approx.template;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AndGates;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.arithmetic.Arithmetic;
import dev.gatesmith.circuit.arithmetic.Words;
import dev.gatesmith.verify.error.Word;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Simulates a graph on some patterns with a few nodes forced, and finds where a word then passes
 * its threshold. A literal here names a row of values, and a gate is evaluated as it is built.
 */
final class DistanceProbe implements AndGates {
  private final Aig graph;
  private final List<Word> numbers;
  private final List<BigInteger> thresholds;
  private final int words;
  private final List<long[]> rows = new ArrayList<>();
  private final int[] literalOfNode;
  private final int[] exactOutputs;

  /** The rows of the unchanged graph. Those after them are reused by each trial. */
  private final int lastingRows;

  private int rowCount;
  private long work;

  /** Takes a row of patterns for each input, and the exact outputs' rows on them. */
  DistanceProbe(
      Aig graph, long[][] inputs, long[][] exact, List<Word> numbers, List<BigInteger> thresholds) {
    this.graph = graph;
    this.numbers = numbers;
    this.thresholds = thresholds;
    words = inputs[0].length;
    literalOfNode = new int[graph.nodeCount()];
    literalOfNode[0] = addRow(new long[words]);
    for (int input = 0; input < inputs.length; input++) {
      literalOfNode[input + 1] = addRow(inputs[input]);
    }
    exactOutputs = Arrays.stream(exact).mapToInt(this::addRow).toArray();
    for (int gate = graph.firstGate(); gate < graph.nodeCount(); gate++) {
      literalOfNode[gate] = evaluate(gate, literalOfNode);
    }
    lastingRows = rowCount;
  }

  /** In words simulated at a gate. */
  long work() {
    return work;
  }

  /**
   * The gates whose negation, on some pattern, changes a word and keeps every threshold. They are
   * sought from the outputs back, and not behind a gate that fails.
   */
  BitSet feasibleGates(BitSet movable) {
    var reached = new BitSet();
    numbers.forEach(
        word -> word.outputs().forEach(bit -> reached.set(Literal.node(graph.output(bit)))));
    var feasible = new BitSet();
    for (int gate = graph.nodeCount() - 1; graph.isGate(gate); gate--) {
      if (reached.get(gate) && movable.get(gate) && isFeasible(gate)) {
        feasible.set(gate);
        reached.set(Literal.node(graph.fanin0(gate)));
        reached.set(Literal.node(graph.fanin1(gate)));
      }
    }
    return feasible;
  }

  /**
   * For each pattern of a window's leaves, a bit for each value of its roots that keeps the
   * thresholds. A convex window's leaves do not depend on its roots, so each input of the graph
   * falls on one pattern, whatever replaces the window. What the roots are now stays allowed.
   */
  long[] allowedValues(ConvexWindow window) {
    int[] leaves = window.leaves().stream().map(leaf -> literalOfNode[leaf]).toArray();
    int[] roots = window.roots().stream().toArray();
    long[] allowed = new long[1 << leaves.length];
    Arrays.fill(allowed, (1L << (1 << roots.length)) - 1);
    BitSet cone = window.fanoutCone();
    for (int value = 0; value < 1 << roots.length; value++) {
      rowCount = lastingRows;
      int[] trial = literalOfNode.clone();
      int differs = Literal.FALSE;
      for (int root = 0; root < roots.length; root++) {
        trial[roots[root]] = Literal.negateIf(Literal.FALSE, (value >> root & 1) != 0);
        differs = or(differs, xor(trial[roots[root]], literalOfNode[roots[root]]));
      }
      cone.stream().forEach(gate -> trial[gate] = evaluate(gate, trial));
      strike(and(differs, exceeds(trial)), leaves, 0, 0, 1L << value, allowed);
    }
    return allowed;
  }

  @Override
  public int and(int a, int b) {
    if (Literal.isTrivialAnd(Math.min(a, b), Math.max(a, b))) {
      return Literal.trivialAnd(Math.min(a, b), Math.max(a, b));
    }
    if (rowCount == rows.size()) {
      rows.add(new long[words]);
    }
    long[] result = rows.get(rowCount);
    long[] rowA = rows.get(Literal.node(a));
    long[] rowB = rows.get(Literal.node(b));
    long negateA = Literal.negationMask(a);
    long negateB = Literal.negationMask(b);
    for (int word = 0; word < words; word++) {
      result[word] = (rowA[word] ^ negateA) & (rowB[word] ^ negateB);
    }
    work += words;
    return Literal.of(rowCount++);
  }

  private boolean isFeasible(int flipped) {
    rowCount = lastingRows;
    int[] trial = literalOfNode.clone();
    trial[flipped] = Literal.not(trial[flipped]);
    for (int gate = flipped + 1; gate < trial.length; gate++) {
      int a = Literal.node(graph.fanin0(gate));
      int b = Literal.node(graph.fanin1(gate));
      if (trial[a] != literalOfNode[a] || trial[b] != literalOfNode[b]) {
        trial[gate] = evaluate(gate, trial);
      }
    }
    int isUnchanged = Literal.TRUE;
    for (Word word : numbers) {
      isUnchanged =
          and(
              isUnchanged,
              new Arithmetic(this).equal(bits(word, trial), bits(word, literalOfNode)));
    }
    return isEverTrue(Literal.not(or(isUnchanged, exceeds(trial))));
  }

  /** Splits some patterns by one leaf after another, and forbids a value wherever any remain. */
  private void strike(
      int patterns, int[] leaves, int leaf, int minterm, long value, long[] allowed) {
    if (!isEverTrue(patterns)) {
      return;
    }
    if (leaf == leaves.length) {
      allowed[minterm] &= ~value;
      return;
    }
    strike(and(patterns, Literal.not(leaves[leaf])), leaves, leaf + 1, minterm, value, allowed);
    strike(and(patterns, leaves[leaf]), leaves, leaf + 1, minterm | 1 << leaf, value, allowed);
  }

  private int exceeds(int[] trial) {
    var arithmetic = new Arithmetic(this);
    int any = Literal.FALSE;
    for (int index = 0; index < numbers.size(); index++) {
      Word word = numbers.get(index);
      int width = word.width() + 1;
      int[] exact = word.outputs().stream().mapToInt(output -> exactOutputs[output]).toArray();
      int[] difference =
          arithmetic.subtract(
              Words.resize(bits(word, trial), width, word.signed()),
              Words.resize(exact, width, word.signed()));
      int[] distance = arithmetic.negateIf(difference[width - 1], difference);
      any = or(any, arithmetic.lessThan(Words.constant(thresholds.get(index)), distance, false));
    }
    return any;
  }

  private int[] bits(Word word, int[] literals) {
    return word.outputs().stream()
        .mapToInt(output -> Literal.translate(graph.output(output), literals))
        .toArray();
  }

  private int evaluate(int gate, int[] literals) {
    return and(
        Literal.translate(graph.fanin0(gate), literals),
        Literal.translate(graph.fanin1(gate), literals));
  }

  private boolean isEverTrue(int literal) {
    long whenFalse = Literal.negationMask(literal);
    return Arrays.stream(rows.get(Literal.node(literal))).anyMatch(values -> values != whenFalse);
  }

  private int addRow(long[] row) {
    rows.add(row);
    return Literal.of(rowCount++);
  }
}
