package dev.gatesmith.passes.xag;

import static dev.gatesmith.passes.xag.AffineClasses.INPUTS;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.circuit.xag.Xag;
import dev.gatesmith.circuit.xag.XagBuilder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Builds cut functions with few ANDs. Up to five inputs the count is the least possible. A sixth
 * input is split off by the cheapest Shannon or Davio expansion.
 */
final class AndRewriting {
  static final int MAX_LEAVES = INPUTS + 1;

  private static final int MAX_CACHED = 1 << 16;

  private final Map<Integer, Xag> cache = new HashMap<>();
  private final SplittableRandom random;
  private long matches;

  AndRewriting(SplittableRandom random) {
    this.random = random;
  }

  /** How many functions were matched with their class, which is most of the work. */
  long matches() {
    return matches;
  }

  /** A graph for the function, or null if it would have more than {@code maxAnds}. */
  @Nullable Xag synthesize(long function, int leaves, int maxAnds) {
    if (leaves <= INPUTS) {
      return ands((int) function) <= maxAnds ? optimal((int) function) : null;
    }
    int bestLeaf = -1;
    int bestOmitted = 0;
    int least = maxAnds;
    int offset = random.nextInt(leaves);
    for (int step = 0; step < leaves; step++) {
      int leaf = (offset + step) % leaves;
      int[] costs = Arrays.stream(cofactors(function, leaf)).map(AndRewriting::ands).toArray();
      for (int omitted = costs.length - 1; omitted >= 0; omitted--) {
        int cost = costs[0] + costs[1] + costs[2] - costs[omitted];
        if (cost < least) {
          least = cost;
          bestLeaf = leaf;
          bestOmitted = omitted;
        }
      }
    }
    return bestLeaf < 0 ? null : expand(cofactors(function, bestLeaf), bestLeaf, bestOmitted);
  }

  /** The two cofactors and their XOR, in which the last input takes the place of {@code leaf}. */
  private static int[] cofactors(long function, int leaf) {
    long swapped = TruthTables.swap(function, leaf, INPUTS);
    int whenFalse = (int) swapped;
    int whenTrue = (int) (swapped >>> Integer.SIZE);
    return new int[] {whenFalse, whenTrue, whenFalse ^ whenTrue};
  }

  /** Any two of the three cofactors give the third for free. */
  private Xag expand(int[] cofactors, int leaf, int omitted) {
    var builder = new XagBuilder(MAX_LEAVES);
    int[] inputs = builder.inputs();
    int select = inputs[leaf];
    inputs[leaf] = inputs[INPUTS];
    int[] parts = new int[cofactors.length];
    for (int index = 0; index < parts.length; index++) {
      if (index != omitted) {
        Xag part = optimal(cofactors[index]);
        parts[index] = part.outputsIn(part.copyTo(builder, inputs))[0];
      }
    }
    int difference = omitted == 2 ? builder.xor(parts[0], parts[1]) : parts[2];
    int product = builder.and(Literal.negateIf(select, omitted == 0), difference);
    return builder.build(builder.xor(parts[omitted == 0 ? 1 : 0], product));
  }

  private static int ands(int function) {
    return AffineClasses.representative(function).ands();
  }

  private Xag optimal(int function) {
    if (cache.size() == MAX_CACHED) {
      cache.clear();
    }
    return cache.computeIfAbsent(
        function,
        key -> {
          matches++;
          return AffineMatch.synthesize(key, random);
        });
  }
}
