package dev.gatesmith.data.store;

import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.circuit.window.Specification;
import java.util.Arrays;

/**
 * An NPN-invariant hash: it is the same for functions that differ only in the order and polarity of
 * their inputs and outputs. It is built from cofactor sizes and influences, so other functions may
 * collide.
 */
public final class FunctionClass {
  private FunctionClass() {}

  public static long of(Specification specification) {
    int words = specification.words();
    long[] byInput = new long[specification.graph().inputCount()];
    for (int output = 0; output < specification.graph().outputCount(); output++) {
      long[] onSet = new long[words];
      long[] offSet = new long[words];
      for (int word = 0; word < words; word++) {
        onSet[word] = specification.onSet(output, word);
        offSet[word] = specification.offSet(output, word);
      }
      for (int input = 0; input < byInput.length; input++) {
        // Sums do not depend on the order of their terms.
        byInput[input] += describe(onSet, offSet, input);
      }
    }
    return Arrays.stream(byInput).map(hash -> TruthTables.mix(0, hash)).sum();
  }

  private static long describe(long[] onSet, long[] offSet, int input) {
    long influence = 0;
    for (int word = 0; word < onSet.length; word++) {
      influence += Long.bitCount(onSet[word] & TruthTables.flipped(offSet, 0, word, input));
    }
    return TruthTables.mix(halves(onSet, input) + halves(offSet, input), influence);
  }

  /** The sizes of a set where the input is true and where it is false, in no order. */
  private static long halves(long[] set, int input) {
    long whereTrue = 0;
    long whereFalse = 0;
    for (int word = 0; word < set.length; word++) {
      whereTrue += Long.bitCount(set[word] & TruthTables.variable(input, word));
      whereFalse += Long.bitCount(set[word] & ~TruthTables.variable(input, word));
    }
    return TruthTables.mix(TruthTables.mix(1, whereTrue) + TruthTables.mix(1, whereFalse), 0);
  }
}
