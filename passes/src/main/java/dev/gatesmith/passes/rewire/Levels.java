package dev.gatesmith.passes.rewire;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.aig.Literal;
import java.util.Arrays;

/** The levels of a circuit that is being rewired. Without a limit they stay zero, at no cost. */
final class Levels {
  private final boolean isBinding;
  private final int[] fanins;
  private final int[] outputs;
  private final int[] requiredAtOutputs;
  private final int[] levels;
  private final int[] required;

  /** Reads the circuit's own arrays as they change. */
  Levels(Aig start, DepthLimit limit, int[] fanins, int[] outputs) {
    this.fanins = fanins;
    this.outputs = outputs;
    isBinding = limit.isBinding();
    requiredAtOutputs = limit.requiredAtOutputs(start);
    required = new int[fanins.length / 2];
    levels = Arrays.copyOf(isBinding ? limit.levels(start) : new int[0], required.length);
  }

  int of(int literal) {
    return levels[Literal.node(literal)];
  }

  void update(int gate) {
    if (isBinding) {
      levels[gate] = 1 + Math.max(of(fanins[2 * gate]), of(fanins[2 * gate + 1]));
    }
  }

  /** Updates a fanout cone, given in topological order, after its first gate was replaced. */
  void updateAbove(int[] cone, int size) {
    for (int i = 1; isBinding && i < size; i++) {
      update(cone[i]);
    }
  }

  /** The highest level that the first gate of a fanout cone may take. */
  int latest(int[] cone, int size) {
    if (!isBinding) {
      return Integer.MAX_VALUE;
    }
    for (int i = 0; i < size; i++) {
      required[cone[i]] = Integer.MAX_VALUE;
    }
    for (int output = 0; output < outputs.length; output++) {
      require(outputs[output], requiredAtOutputs[output]);
    }
    for (int i = size - 1; i > 0; i--) {
      require(fanins[2 * cone[i]], required[cone[i]] - 1);
      require(fanins[2 * cone[i] + 1], required[cone[i]] - 1);
    }
    return Math.max(required[cone[0]], levels[cone[0]]);
  }

  private void require(int literal, int level) {
    required[Literal.node(literal)] = Math.min(required[Literal.node(literal)], level);
  }
}
