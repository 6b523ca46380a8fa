package dev.gatesmith.passes.decompose;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/**
 * A function depends on a group of symmetric inputs only through the number that are true. An
 * encoder computes that number, and the rest of the circuit reads it in their place.
 */
final class Symmetry {
  private static final int MIN_GROUP = 3;

  private Symmetry() {}

  /** All variables, grouped so that exchanging two of a group changes none of the exact targets. */
  static List<List<Integer>> groups(List<Target> targets, int variables) {
    var groups = new ArrayList<List<Integer>>();
    for (int variable = 0; variable < variables; variable++) {
      int index = 0;
      while (index < groups.size() && !areAlike(targets, groups.get(index).get(0), variable)) {
        index++;
      }
      if (index == groups.size()) {
        groups.add(new ArrayList<>());
      }
      groups.get(index).add(variable);
    }
    return groups;
  }

  static boolean isWorthEncoding(List<Integer> group) {
    return group.size() >= MIN_GROUP;
  }

  /** Counts each large group, in unary by sorting it or in binary, and passes the rest through. */
  static Aig encoder(List<List<Integer>> groups, int variables, boolean unary) {
    var builder = new AigBuilder(variables);
    for (List<Integer> group : groups) {
      int[] wires = group.stream().mapToInt(builder::input).toArray();
      if (!isWorthEncoding(group)) {
        builder.addOutputs(wires);
      } else if (unary) {
        sort(builder, wires);
      } else {
        count(builder, wires);
      }
    }
    return builder.build();
  }

  private static boolean areAlike(List<Target> targets, int a, int b) {
    return targets.stream()
        .allMatch(
            target -> {
              Target one = target.cofactor(1 << a, true).cofactor(1 << b, false);
              Target other = target.cofactor(1 << a, false).cofactor(1 << b, true);
              return !one.on().meets(other.off()) && !one.off().meets(other.on());
            });
  }

  /** A sorting network, by Batcher's merge exchange. */
  private static void sort(AigBuilder builder, int[] wires) {
    int top = Integer.highestOneBit(wires.length - 1);
    for (int bit = top; bit > 0; bit /= 2) {
      exchange(builder, wires, bit, bit, 0);
      for (int span = top; span > bit; span /= 2) {
        exchange(builder, wires, span - bit, bit, bit);
      }
    }
    builder.addOutputs(wires);
  }

  /**
   * Adds a comparator between the positions {@code i} and {@code i + distance} wherever {@code (i &
   * bit) == value}.
   */
  private static void exchange(AigBuilder builder, int[] wires, int distance, int bit, int value) {
    for (int i = 0; i + distance < wires.length; i++) {
      if ((i & bit) == value) {
        int both = builder.and(wires[i], wires[i + distance]);
        wires[i] = builder.or(wires[i], wires[i + distance]);
        wires[i + distance] = both;
      }
    }
  }

  /** Adders reduce each column to one bit, and their carries make the next column. */
  private static void count(AigBuilder builder, int[] wires) {
    var column = new ArrayDeque<Integer>();
    for (int wire : wires) {
      column.add(wire);
    }
    while (!column.isEmpty()) {
      var carries = new ArrayDeque<Integer>();
      while (column.size() > 1) {
        int a = column.remove();
        int b = column.remove();
        int c = column.isEmpty() ? Literal.FALSE : column.remove();
        int half = builder.xor(a, b);
        column.add(builder.xor(half, c));
        carries.add(builder.or(builder.and(a, b), builder.and(half, c)));
      }
      builder.addOutput(column.remove());
      column = carries;
    }
  }
}
