package dev.gatesmith.circuit.aig;

/**
 * A factory of AND gates over literals, such as an {@link AigBuilder}, and the gates derived from
 * AND.
 */
@FunctionalInterface
public interface AndGates {
  int and(int a, int b);

  default int or(int a, int b) {
    return Literal.not(and(Literal.not(a), Literal.not(b)));
  }

  default int xor(int a, int b) {
    return and(Literal.not(and(a, b)), or(a, b));
  }

  default int mux(int select, int whenTrue, int whenFalse) {
    return whenTrue == whenFalse
        ? whenTrue
        : or(and(select, whenTrue), and(Literal.not(select), whenFalse));
  }

  /** A balanced tree over the first {@code count} literals, which it overwrites. */
  default int andAll(int[] literals, int count) {
    for (int left = count; left > 1; left = (left + 1) / 2) {
      for (int i = 0; i < left; i += 2) {
        literals[i / 2] = i + 1 < left ? and(literals[i], literals[i + 1]) : literals[i];
      }
    }
    return count == 0 ? Literal.TRUE : literals[0];
  }

  /** A balanced tree over the first {@code count} literals, which it overwrites. */
  default int orAll(int[] literals, int count) {
    for (int i = 0; i < count; i++) {
      literals[i] = Literal.not(literals[i]);
    }
    return Literal.not(andAll(literals, count));
  }

  /** A balanced tree over the first {@code count} literals, which it overwrites. */
  default int xorAll(int[] literals, int count) {
    AndGates xorInPlaceOfAnd = this::xor;
    return count == 0 ? Literal.FALSE : xorInPlaceOfAnd.andAll(literals, count);
  }

  /** Copies a graph's gates onto the given literals, and returns the literals of its outputs. */
  default int[] append(Aig graph, int[] inputs) {
    int[] copy = new int[graph.nodeCount()];
    System.arraycopy(inputs, 0, copy, 1, graph.inputCount());
    for (int gate = graph.firstGate(); gate < copy.length; gate++) {
      int a = Literal.translate(graph.fanin0(gate), copy);
      copy[gate] = and(a, Literal.translate(graph.fanin1(gate), copy));
    }
    int[] outputs = new int[graph.outputCount()];
    for (int i = 0; i < outputs.length; i++) {
      outputs[i] = Literal.translate(graph.output(i), copy);
    }
    return outputs;
  }
}
