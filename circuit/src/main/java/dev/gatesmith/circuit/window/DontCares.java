package dev.gatesmith.circuit.window;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.simulation.Simulation;
import dev.gatesmith.circuit.truth.TruthTables;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Finds a window's care sets by simulating its {@link DontCareWindow} exhaustively. A pattern of
 * the leaves does not matter if it cannot occur (satisfiability), or if the output's value there
 * reaches nothing beyond that logic (observability).
 *
 * <p>The outputs' don't-cares may all be used at once: each output is made unknown in turn, while
 * the earlier ones stay unknown wherever they were found not to matter.
 */
public final class DontCares {
  /** How many more variables than the window has leaves its {@link DontCareWindow} may have. */
  private static final int EXTRA_VARIABLES = 4;

  /** Each variable doubles the cost. */
  private static final int MAX_VARIABLES = 14;

  private final Aig graph;
  private final Window window;
  private final DontCareWindow context;
  private final int[] nodes;
  private final int words;

  /** By a node's index in {@code nodes}. */
  private final long[] values;

  private final long[] unknown;
  private final int[] tfoGates;

  /** For each assignment of the variables, the pattern that it puts on the leaves. */
  private final char[] leafPatterns;

  private DontCares(Fanouts fanouts, Window window, IntPredicate isUsable) {
    this.window = window;
    graph = fanouts.graph();
    int leaves = window.leaves().length;
    int maxVariables = Math.max(leaves, Math.min(MAX_VARIABLES, leaves + EXTRA_VARIABLES));
    context = new DontCareWindow(fanouts, window, maxVariables, isUsable);
    nodes = context.nodes();
    tfoGates = Arrays.stream(nodes).filter(context::isInTfo).toArray();
    int[] variables = context.variables();
    words = TruthTables.words(variables.length);
    values = new long[nodes.length * words];
    unknown = new long[values.length];
    leafPatterns = new char[words * Long.SIZE];
    simulate(variables);
  }

  public static Specification of(Fanouts fanouts, Window window) {
    return of(fanouts, window, gate -> true);
  }

  /** Relies only on the gates that are usable; the others' functions and fanins are ignored. */
  static Specification of(Fanouts fanouts, Window window, IntPredicate isUsable) {
    return new DontCares(fanouts, window, isUsable).specification();
  }

  private Specification specification() {
    int leafWords = TruthTables.words(window.leaves().length);
    long[] always = new long[words];
    Arrays.fill(always, -1L);
    long[] possible = project(always);
    long[] care = new long[window.outputs().length * leafWords];
    for (int i = 0; i < window.outputs().length; i++) {
      int output = window.outputs()[i];
      long[] set = context.isObserved(output) ? possible : project(observability(output));
      System.arraycopy(set, 0, care, i * leafWords, leafWords);
    }
    return new Specification(window.logic(), care);
  }

  private void simulate(int[] variables) {
    for (int index = 0; index < nodes.length; index++) {
      int node = nodes[index];
      int variable = Arrays.binarySearch(variables, node);
      if (variable < 0) {
        Simulation.and(values, words, index, local(graph.fanin0(node)), local(graph.fanin1(node)));
      }
      for (int word = 0; variable >= 0 && word < words; word++) {
        values[index * words + word] = TruthTables.variable(variable, word);
      }
    }
    for (int leaf = 0; leaf < window.leaves().length; leaf++) {
      int at = offset(window.leaves()[leaf]);
      for (int word = 0; word < words; word++) {
        for (long bits = values[at + word]; bits != 0; bits &= bits - 1) {
          leafPatterns[word * Long.SIZE + Long.numberOfTrailingZeros(bits)] |= (char) (1 << leaf);
        }
      }
    }
  }

  /** The assignments at which an output matters. It is left unknown at the others. */
  private long[] observability(int output) {
    int at = offset(output);
    Arrays.fill(unknown, at, at + words, -1L);
    long[] observed = new long[words];
    for (int gate : tfoGates) {
      propagateUnknown(gate);
      int from = offset(gate);
      for (int word = context.isObserved(gate) ? 0 : words; word < words; word++) {
        observed[word] |= unknown[from + word];
      }
    }
    for (int word = 0; word < words; word++) {
      unknown[at + word] = ~observed[word];
    }
    return observed;
  }

  /** An AND is unknown where a fanin is, unless a fanin is certainly false. */
  private void propagateUnknown(int gate) {
    int to = offset(gate);
    int a = offset(Literal.node(graph.fanin0(gate)));
    int b = offset(Literal.node(graph.fanin1(gate)));
    long negateA = Literal.negationMask(graph.fanin0(gate));
    long negateB = Literal.negationMask(graph.fanin1(gate));
    for (int word = 0; word < words; word++) {
      long mayBeTrue =
          (unknown[a + word] | (values[a + word] ^ negateA))
              & (unknown[b + word] | (values[b + word] ^ negateB));
      unknown[to + word] = mayBeTrue & (unknown[a + word] | unknown[b + word]);
    }
  }

  /** The leaves' patterns under a set of assignments, as a truth table. */
  private long[] project(long[] assignments) {
    int leaves = window.leaves().length;
    long[] table = new long[TruthTables.words(leaves)];
    for (int word = 0; word < words; word++) {
      for (long bits = assignments[word]; bits != 0; bits &= bits - 1) {
        int pattern = leafPatterns[word * Long.SIZE + Long.numberOfTrailingZeros(bits)];
        table[pattern / Long.SIZE] |= 1L << pattern;
      }
    }
    for (int variable = leaves; variable < TruthTables.WORD_VARIABLES; variable++) {
      table[0] |= table[0] << (1 << variable);
    }
    return table;
  }

  private int local(int literal) {
    return Literal.of(
        Arrays.binarySearch(nodes, Literal.node(literal)), Literal.isNegated(literal));
  }

  private int offset(int node) {
    return Arrays.binarySearch(nodes, node) * words;
  }
}
