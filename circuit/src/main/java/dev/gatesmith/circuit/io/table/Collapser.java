package dev.gatesmith.circuit.io.table;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Hashing;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.run.BadInputException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Collapses a circuit of any width to two levels, through a binary decision diagram. An edge of the
 * diagram is a literal, and the low edge of a node is never negated.
 */
final class Collapser {
  /** The recursion goes one level deeper with each input. */
  static final int MAX_INPUTS = 2000;

  private static final int MAX_NODES = 1 << 20;
  private static final long MAX_STEPS = 30_000_000;
  private static final int CACHE_BITS = 18;

  private final Aig logic;
  private final IntList inputOfLevel = new IntList();
  private final IntList levels = new IntList();
  private final IntList lows = new IntList();
  private final IntList highs = new IntList();
  private final Map<Long, Integer> unique = new HashMap<>();
  private final long[] cacheKeys = new long[1 << CACHE_BITS];
  private final int[] cacheValues = new int[1 << CACHE_BITS];
  private final int[] edges;
  private final char[] cube;
  private long steps;

  Collapser(Aig logic) {
    this.logic = logic;
    edges = new int[logic.nodeCount()];
    cube = "-".repeat(logic.inputCount()).toCharArray();
    levels.add(Integer.MAX_VALUE);
    lows.add(Literal.FALSE);
    highs.add(Literal.FALSE);
    orderInputs();
    for (int gate = logic.firstGate(); gate < edges.length; gate++) {
      int a = Literal.translate(logic.fanin0(gate), edges);
      edges[gate] = and(a, Literal.translate(logic.fanin1(gate), edges));
    }
  }

  static BadInputException tooLarge() {
    return new BadInputException("the circuit is too large for two levels, so no PLA can hold it");
  }

  /** Gives each cube of an irredundant cover of an output, as a row of 0, 1 and dashes. */
  void cover(int output, Consumer<String> cubes) {
    int edge = Literal.translate(logic.output(output), edges);
    cover(edge, edge, cubes);
  }

  /** Depth first from the outputs, which keeps inputs that meet early close together. */
  private void orderInputs() {
    var seen = new BitSet();
    var stack = new IntList();
    for (int output = logic.outputCount() - 1; output >= 0; output--) {
      stack.add(Literal.node(logic.output(output)));
    }
    while (!stack.isEmpty()) {
      int node = stack.pop();
      if (node == 0 || seen.get(node)) {
        continue;
      }
      seen.set(node);
      if (logic.isGate(node)) {
        stack.add(Literal.node(logic.fanin1(node)));
        stack.add(Literal.node(logic.fanin0(node)));
      } else {
        edges[node] = node(inputOfLevel.size(), Literal.FALSE, Literal.TRUE);
        inputOfLevel.add(node - 1);
      }
    }
  }

  /** Minato and Morreale's recursion; returns what the cubes cover. */
  private int cover(int on, int upper, Consumer<String> cubes) {
    if (on == Literal.FALSE) {
      return Literal.FALSE;
    }
    if (upper == Literal.TRUE) {
      cubes.accept(new String(cube));
      return Literal.TRUE;
    }
    int level = Math.min(level(on), level(upper));
    int on0 = cofactor(on, level, lows);
    int on1 = cofactor(on, level, highs);
    int upper0 = cofactor(upper, level, lows);
    int upper1 = cofactor(upper, level, highs);
    cube[inputOfLevel.get(level)] = '0';
    int covered0 = cover(and(on0, Literal.not(upper1)), upper0, cubes);
    cube[inputOfLevel.get(level)] = '1';
    int covered1 = cover(and(on1, Literal.not(upper0)), upper1, cubes);
    cube[inputOfLevel.get(level)] = '-';
    int rest = or(and(on0, Literal.not(covered0)), and(on1, Literal.not(covered1)));
    int both = cover(rest, and(upper0, upper1), cubes);
    return node(level, or(covered0, both), or(covered1, both));
  }

  private int or(int a, int b) {
    return Literal.not(and(Literal.not(a), Literal.not(b)));
  }

  private int and(int first, int second) {
    int a = Math.min(first, second);
    int b = Math.max(first, second);
    if (++steps > MAX_STEPS) {
      throw tooLarge();
    }
    if (a == Literal.FALSE || a == Literal.not(b)) {
      return Literal.FALSE;
    }
    if (a == Literal.TRUE || a == b) {
      return b;
    }
    long key = ((long) a << Integer.SIZE) | b;
    int slot = Hashing.place(key, 1 << CACHE_BITS);
    if (cacheKeys[slot] != key) {
      int level = Math.min(level(a), level(b));
      int low = and(cofactor(a, level, lows), cofactor(b, level, lows));
      int high = and(cofactor(a, level, highs), cofactor(b, level, highs));
      cacheValues[slot] = node(level, low, high);
      cacheKeys[slot] = key;
    }
    return cacheValues[slot];
  }

  private int node(int level, int low, int high) {
    if (low == high) {
      return low;
    }
    if (Literal.isNegated(low)) {
      return Literal.not(node(level, Literal.not(low), Literal.not(high)));
    }
    // An odd multiplier keeps keys distinct, and spreads them over the map.
    long key = (((long) level << 48) | ((long) low << 24) | high) * Hashing.GOLDEN_RATIO;
    Integer known = unique.putIfAbsent(key, Literal.of(levels.size()));
    if (known != null) {
      return known;
    }
    if (levels.size() == MAX_NODES) {
      throw tooLarge();
    }
    levels.add(level);
    lows.add(low);
    highs.add(high);
    return Literal.of(levels.size() - 1);
  }

  private int level(int edge) {
    return levels.get(Literal.node(edge));
  }

  private int cofactor(int edge, int level, IntList side) {
    return level(edge) == level
        ? Literal.negateIf(side.get(Literal.node(edge)), Literal.isNegated(edge))
        : edge;
  }
}
