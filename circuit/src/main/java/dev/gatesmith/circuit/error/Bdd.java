package dev.gatesmith.circuit.error;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.truth.TruthTables;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * Binary decision diagrams with negated edges, for counting. A function is a {@link Literal}, and
 * variable 0 is at the bottom. Nodes are never freed, and running out of work ends everything.
 */
final class Bdd {
  /** Bounds the recursion, and keeps a single pattern's probability within a {@code double}. */
  static final int MAX_VARIABLES = 1000;

  private static final int FIRST_CAPACITY = 1 << 12;
  private static final int STEPS_BETWEEN_CLOCK_READS = 1 << 14;
  private static final int STEPS_PER_NODE = 8;

  /** The nodes, the steps or the time ran out. */
  static final class Exhausted extends RuntimeException {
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

  /** Recent results of either operation, by the pair of operands. */
  private long[] cachedPairs = {};

  private long[] cachedResults = {};

  Bdd(int maxNodes, Budget budget) {
    this.maxNodes = maxNodes;
    this.budget = budget;
    stepsLeft = (long) STEPS_PER_NODE * maxNodes;
    grow(FIRST_CAPACITY);
  }

  int variable(int variable) {
    return node(variable, Literal.FALSE, Literal.TRUE);
  }

  int and(int f, int g) {
    int a = Math.min(f, g);
    int b = Math.max(f, g);
    if (a <= Literal.TRUE || Literal.node(a) == Literal.node(b)) {
      return a == Literal.TRUE || a == b ? b : Literal.FALSE;
    }
    long pair = (long) a << Integer.SIZE | b;
    if (cachedPairs[slot(pair)] == pair) {
      return (int) cachedResults[slot(pair)];
    }
    int top = descend(a, b);
    int low = and(cofactor(a, top, lows), cofactor(b, top, lows));
    int result = node(top, low, and(cofactor(a, top, highs), cofactor(b, top, highs)));
    remember(pair, result);
    return result;
  }

  /** The share of patterns on which both are true. It builds no node, and only ever adds. */
  double jointProbability(int f, int g) {
    int a = Math.min(f, g);
    int b = Math.max(f, g);
    if (a == Literal.FALSE || a == Literal.not(b) || b == Literal.TRUE) {
      return a == Literal.TRUE && b == Literal.TRUE ? 1 : 0;
    }
    long pair = ~((long) a << Integer.SIZE | b);
    if (cachedPairs[slot(pair)] == pair) {
      return Double.longBitsToDouble(cachedResults[slot(pair)]);
    }
    int top = descend(a, b);
    double low = jointProbability(cofactor(a, top, lows), cofactor(b, top, lows));
    double result = (low + jointProbability(cofactor(a, top, highs), cofactor(b, top, highs))) / 2;
    remember(pair, Double.doubleToLongBits(result));
    return result;
  }

  /** For each function, on how many of the patterns of that many variables it is true. */
  BigInteger[] count(int[] functions, int variableCount) {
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

  /** Counts a step, and returns the higher of two functions' top variables. */
  private int descend(int a, int b) {
    if (--stepsLeft < 0 || (stepsLeft % STEPS_BETWEEN_CLOCK_READS == 0 && !budget.remains())) {
      throw new Exhausted();
    }
    return Math.max(variables[Literal.node(a)], variables[Literal.node(b)]);
  }

  private int cofactor(int f, int variable, int[] children) {
    int node = Literal.node(f);
    return variables[node] == variable ? Literal.negateIf(children[node], Literal.isNegated(f)) : f;
  }

  /** A stored node's low edge is never negated, which makes each function's form unique. */
  private int node(int variable, int low, int high) {
    if (low == high) {
      return low;
    }
    if (Literal.isNegated(low)) {
      return Literal.not(node(variable, Literal.not(low), Literal.not(high)));
    }
    if (size == variables.length) {
      grow(2 * size);
    }
    int place = place(variable, low, high);
    if (table[place] == 0) {
      variables[size] = variable;
      lows[size] = low;
      highs[size] = high;
      table[place] = size++;
    }
    return Literal.of(table[place]);
  }

  private int place(int variable, int low, int high) {
    int place =
        (int) TruthTables.mix(variable, (long) low << Integer.SIZE | high) & (table.length - 1);
    for (int node = table[place]; node != 0; node = table[place]) {
      if (variables[node] == variable && lows[node] == low && highs[node] == high) {
        break;
      }
      place = (place + 1) & (table.length - 1);
    }
    return place;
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
      table[place(variables[node], lows[node], highs[node])] = node;
    }
  }

  private int slot(long pair) {
    return (int) TruthTables.mix(0, pair) & (cachedPairs.length - 1);
  }

  private void remember(long pair, long result) {
    cachedPairs[slot(pair)] = pair;
    cachedResults[slot(pair)] = result;
  }
}
