package dev.gatesmith.circuit.bdd;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.truth.TruthTables;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * Reduced ordered binary decision diagrams with complemented edges. A function is a {@link
 * Literal}, and variable 0 is at the bottom. There is no garbage collection or reordering. An
 * operation that passes a limit throws {@link Exhausted}, after which the diagram is of no further
 * use.
 *
 * <pre>{@code
 * var bdd = new Bdd(1 << 20, 10_000_000, budget);
 * int[] outputs = bdd.functionsOf(graph, Bdd.ranksOfInputs(graph));
 * BigInteger[] minterms = bdd.count(outputs, graph.inputCount());
 * }</pre>
 */
public final class Bdd {
  private static final int FIRST_CAPACITY = 1 << 12;
  private static final int STEPS_BETWEEN_CLOCK_READS = 1 << 14;

  /** The nodes, the steps or the time ran out. */
  public static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1;

    Exhausted() {
      super(null, null, false, false);
    }
  }

  private final int maxNodes;
  private final Budget budget;
  private long stepsLeft;
  private int size = 1;
  private int[] variables = {-1};
  private int[] lows = {0};
  private int[] highs = {0};
  private int[] table = {};

  /** The computed table of {@link #and} and {@link #jointProbability}, keyed by the operands. */
  private long[] cachedPairs = {};

  private long[] cachedResults = {};

  /**
   * A diagram that holds only the constants.
   *
   * @param maxNodes a power of two
   * @param maxSteps how often operations may split on a variable, all together
   */
  public Bdd(int maxNodes, long maxSteps, Budget budget) {
    this.maxNodes = maxNodes;
    this.budget = budget;
    stepsLeft = maxSteps;
    grow(FIRST_CAPACITY);
  }

  /**
   * For each input, its rank in a depth-first traversal from the outputs. That keeps inputs that
   * meet early close together, and so interleaves an adder's operands.
   */
  public static int[] ranksOfInputs(Aig graph) {
    int[] ranks = new int[graph.inputCount()];
    boolean[] seen = new boolean[graph.nodeCount()];
    var stack = new IntList();
    for (int input = graph.inputCount(); input > 0; input--) {
      stack.add(input);
    }
    for (int output = graph.outputCount() - 1; output >= 0; output--) {
      stack.add(Literal.node(graph.output(output)));
    }
    for (int next = 0; !stack.isEmpty(); ) {
      int node = stack.pop();
      if (!seen[node] && graph.isGate(node)) {
        stack.add(Literal.node(graph.fanin1(node)));
        stack.add(Literal.node(graph.fanin0(node)));
      } else if (!seen[node] && node > 0) {
        ranks[node - 1] = next++;
      }
      seen[node] = true;
    }
    return ranks;
  }

  /** The function of each of a graph's outputs. */
  public int[] functionsOf(Aig graph, int[] variableOfInput) {
    int[] functions = new int[graph.nodeCount()];
    for (int node = 1; node < functions.length; node++) {
      functions[node] =
          graph.isGate(node)
              ? and(
                  Literal.translate(graph.fanin0(node), functions),
                  Literal.translate(graph.fanin1(node), functions))
              : node(variableOfInput[node - 1], Literal.FALSE, Literal.TRUE);
    }
    int[] outputs = new int[graph.outputCount()];
    Arrays.setAll(outputs, i -> Literal.translate(graph.output(i), functions));
    return outputs;
  }

  /** The steps that operations may still take. */
  public long stepsLeft() {
    return Math.max(0, stepsLeft);
  }

  public int or(int f, int g) {
    return Literal.not(and(Literal.not(f), Literal.not(g)));
  }

  public int and(int f, int g) {
    int a = Math.min(f, g);
    int b = Math.max(f, g);
    if (Literal.isTrivialAnd(a, b)) {
      return Literal.trivialAnd(a, b);
    }
    long pair = (long) a << Integer.SIZE | b;
    if (cachedPairs[cacheSlot(pair)] == pair) {
      return (int) cachedResults[cacheSlot(pair)];
    }
    int top = descend(a, b);
    int low = and(low(a, top), low(b, top));
    int result = node(top, low, and(high(a, top), high(b, top)));
    remember(pair, result);
    return result;
  }

  /**
   * The share of patterns on which both are true. It builds no node, and never subtracts, so tiny
   * probabilities keep their precision.
   */
  public double jointProbability(int f, int g) {
    int a = Math.min(f, g);
    int b = Math.max(f, g);
    if (a == Literal.FALSE || a == Literal.not(b) || b == Literal.TRUE) {
      return a == Literal.TRUE && b == Literal.TRUE ? 1 : 0;
    }
    long pair = ~((long) a << Integer.SIZE | b);
    if (cachedPairs[cacheSlot(pair)] == pair) {
      return Double.longBitsToDouble(cachedResults[cacheSlot(pair)]);
    }
    int top = descend(a, b);
    double low = jointProbability(low(a, top), low(b, top));
    double result = (low + jointProbability(high(a, top), high(b, top))) / 2;
    remember(pair, Double.doubleToLongBits(result));
    return result;
  }

  /** For each function, on how many of the patterns of that many variables it is true. */
  public BigInteger[] count(int[] functions, int variableCount) {
    boolean[] reached = new boolean[size];
    for (int function : functions) {
      reached[Literal.node(function)] = true;
    }
    for (int node = size - 1; node > 0; node--) {
      reached[Literal.node(lows[node])] |= reached[node];
      reached[Literal.node(highs[node])] |= reached[node];
    }
    BigInteger all = BigInteger.ONE.shiftLeft(variableCount);
    BigInteger[] counts = new BigInteger[size];
    counts[0] = BigInteger.ZERO;
    IntFunction<BigInteger> of =
        f -> Literal.isNegated(f) ? all.subtract(counts[Literal.node(f)]) : counts[Literal.node(f)];
    for (int node = 1; node < size; node++) {
      if (reached[node]) {
        counts[node] = of.apply(lows[node]).add(of.apply(highs[node])).shiftRight(1);
      }
    }
    return Arrays.stream(functions).mapToObj(of).toArray(BigInteger[]::new);
  }

  /** The highest variable on which either function depends. */
  public int top(int f, int g) {
    return Math.max(variables[Literal.node(f)], variables[Literal.node(g)]);
  }

  /** The negative cofactor of a function, which must depend on no higher variable. */
  public int low(int f, int variable) {
    return cofactor(f, variable, lows);
  }

  /** The positive cofactor, on the same condition as {@link #low}. */
  public int high(int f, int variable) {
    return cofactor(f, variable, highs);
  }

  /** The function with these two cofactors, which depend only on lower variables. */
  public int node(int variable, int low, int high) {
    if (low == high) {
      return low;
    }
    // A stored node's low edge is never negated, which makes each function's form unique.
    if (Literal.isNegated(low)) {
      return Literal.not(node(variable, Literal.not(low), Literal.not(high)));
    }
    if (size == variables.length) {
      grow(2 * size);
    }
    int slot = uniqueSlot(variable, low, high);
    if (table[slot] == 0) {
      variables[size] = variable;
      lows[size] = low;
      highs[size] = high;
      table[slot] = size++;
    }
    return Literal.of(table[slot]);
  }

  /** Counts a step, and returns the variable to split on. */
  private int descend(int a, int b) {
    if (--stepsLeft < 0 || (stepsLeft % STEPS_BETWEEN_CLOCK_READS == 0 && !budget.remains())) {
      throw new Exhausted();
    }
    return top(a, b);
  }

  private int cofactor(int f, int variable, int[] children) {
    int node = Literal.node(f);
    return variables[node] == variable ? Literal.negateIf(children[node], Literal.isNegated(f)) : f;
  }

  private int uniqueSlot(int variable, int low, int high) {
    int slot =
        (int) TruthTables.mix(variable, (long) low << Integer.SIZE | high) & (table.length - 1);
    for (int node = table[slot]; node != 0; node = table[slot]) {
      if (variables[node] == variable && lows[node] == low && highs[node] == high) {
        break;
      }
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  private void grow(int capacity) {
    if (capacity > Math.max(FIRST_CAPACITY, maxNodes)) {
      throw new Exhausted();
    }
    variables = Arrays.copyOf(variables, capacity);
    lows = Arrays.copyOf(lows, capacity);
    highs = Arrays.copyOf(highs, capacity);
    table = new int[2 * capacity];
    cachedPairs = new long[capacity];
    cachedResults = new long[capacity];
    for (int node = 1; node < size; node++) {
      table[uniqueSlot(variables[node], lows[node], highs[node])] = node;
    }
  }

  private int cacheSlot(long pair) {
    return (int) TruthTables.mix(0, pair) & (cachedPairs.length - 1);
  }

  private void remember(long pair, long result) {
    cachedPairs[cacheSlot(pair)] = pair;
    cachedResults[cacheSlot(pair)] = result;
  }
}
