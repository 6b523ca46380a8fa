package dev.gatesmith.passes.decompose;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import java.util.List;
import java.util.SplittableRandom;

/** Local search for a variable order under which many cofactors are equal, as for a small BDD. */
final class VariableOrder {
  /** Bounds the search, in table entries visited. */
  private static final long MAX_WORK = 3_000_000;

  private final int variables;

  /** A constant literal for each target and minterm. */
  private final int[] values;

  private VariableOrder(List<Target> targets, int variables) {
    this.variables = variables;
    values = new int[targets.size() << variables];
    for (int i = 0; i < values.length; i++) {
      boolean isOn = targets.get(i >> variables).on().contains(i % (1 << variables));
      values[i] = isOn ? Literal.TRUE : Literal.FALSE;
    }
  }

  /** Moves one variable at a time, from a random order, and keeps each move that is no worse. */
  static int[] search(List<Target> targets, int variables, SplittableRandom random, Budget budget) {
    var search = new VariableOrder(targets, variables);
    int[] best = shuffled(variables, random);
    long moves = Math.min(2L * variables * variables, MAX_WORK / search.values.length);
    int leastGates = search.gates(best);
    for (int move = 0; move < moves && budget.remains(); move++) {
      int[] order = moved(best, random.nextInt(variables), random.nextInt(variables));
      int gates = search.gates(order);
      if (gates <= leastGates) {
        best = order;
        leastGates = gates;
      }
    }
    return best;
  }

  /** The numbers below a count, in random order. */
  static int[] shuffled(int count, SplittableRandom random) {
    int[] order = new int[count];
    for (int i = 0; i < count; i++) {
      int place = random.nextInt(i + 1);
      order[i] = order[place];
      order[place] = i;
    }
    return order;
  }

  private static int[] moved(int[] order, int from, int to) {
    int[] result = order.clone();
    if (from < to) {
      System.arraycopy(order, from + 1, result, from, to - from);
    } else {
      System.arraycopy(order, to, result, to + 1, from - to);
    }
    result[to] = order[from];
    return result;
  }

  /** The size of the tree of multiplexers with equal ones shared, built from its leaves up. */
  private int gates(int[] order) {
    var builder = new AigBuilder(variables);
    int[] literals = values.clone();
    int remaining = (1 << variables) - 1;
    for (int place = variables - 1, count = literals.length / 2; place >= 0; place--, count /= 2) {
      int select = builder.input(order[place]);
      int stride = 1 << Integer.bitCount(remaining & ((1 << order[place]) - 1));
      remaining &= ~(1 << order[place]);
      for (int i = 0; i < count; i++) {
        int at = i + (i & -stride);
        int sign = literals[at] & 1;
        literals[i] = builder.mux(select, literals[at + stride] ^ sign, literals[at] ^ sign) ^ sign;
      }
    }
    return builder.nodeCount();
  }
}
