package dev.gatesmith.passes.xag;

import dev.gatesmith.circuit.aig.AndGates;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.xag.Xag;
import dev.gatesmith.circuit.xag.XagBuilder;
import java.util.Arrays;

/** Builds an XOR-AND graph over inputs that arrive at different AND levels. */
final class TimedLogic implements AndGates {
  private final XagBuilder builder;
  private final IntList levels = new IntList();

  TimedLogic(int[] arrivals) {
    builder = new XagBuilder(arrivals.length);
    levels.add(0);
    for (int arrival : arrivals) {
      levels.add(arrival);
    }
  }

  int[] inputs() {
    return builder.inputs();
  }

  int level(int literal) {
    return levels.get(Literal.node(literal));
  }

  @Override
  public int and(int a, int b) {
    return timed(builder.and(a, b), Math.max(level(a), level(b)) + 1);
  }

  @Override
  public int xor(int a, int b) {
    return timed(builder.xor(a, b), Math.max(level(a), level(b)));
  }

  /**
   * The product of the literals that a mask selects. It joins the two earliest factors first, as
   * Huffman's code does, which gives the least level.
   */
  int product(int[] literals, int mask) {
    long[] factors = new long[Integer.bitCount(mask)];
    int count = 0;
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      factors[count++] = byLevel(literals[Integer.numberOfTrailingZeros(rest)]);
    }
    for (int first = 0; first + 1 < count; first++) {
      Arrays.sort(factors, first, count);
      factors[first + 1] = byLevel(and((int) factors[first], (int) factors[first + 1]));
    }
    return count == 0 ? Literal.TRUE : (int) factors[count - 1];
  }

  Xag build(int... outputs) {
    return builder.build(outputs);
  }

  private long byLevel(int literal) {
    return (long) level(literal) << Integer.SIZE | literal;
  }

  private int timed(int literal, int level) {
    if (Literal.node(literal) == levels.size()) {
      levels.add(level);
    }
    return literal;
  }
}
