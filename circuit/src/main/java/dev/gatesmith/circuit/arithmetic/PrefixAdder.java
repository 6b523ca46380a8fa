package dev.gatesmith.circuit.arithmetic;

import dev.gatesmith.circuit.aig.AndGates;

/** The parallel-prefix adder of Brent and Kung: logarithmic depth from a linear number of gates. */
public final class PrefixAdder {
  private PrefixAdder() {}

  /** The sum of two words of one width, at which it wraps. */
  public static int[] add(AndGates gates, int[] a, int[] b, int carryIn) {
    int width = a.length;
    int[] sum = new int[width];
    int[] generate = new int[width];
    for (int bit = 0; bit < width; bit++) {
      FullAdder half = FullAdder.half(gates, a[bit], b[bit]);
      sum[bit] = half.sum();
      generate[bit] =
          bit > 0 ? half.carry() : gates.or(half.carry(), gates.and(half.sum(), carryIn));
    }
    int[] propagate = sum.clone();
    for (int span = 1; span < width; span *= 2) {
      for (int bit = 2 * span - 1; bit < width; bit += 2 * span) {
        generate[bit] = gates.or(generate[bit], gates.and(propagate[bit], generate[bit - span]));
        propagate[bit] = gates.and(propagate[bit], propagate[bit - span]);
      }
    }
    for (int span = Integer.highestOneBit(width); span > 0; span /= 2) {
      for (int bit = 3 * span - 1; bit < width; bit += 2 * span) {
        generate[bit] = gates.or(generate[bit], gates.and(propagate[bit], generate[bit - span]));
      }
    }
    for (int bit = 0; bit < width; bit++) {
      sum[bit] = gates.xor(sum[bit], bit == 0 ? carryIn : generate[bit - 1]);
    }
    return sum;
  }
}
