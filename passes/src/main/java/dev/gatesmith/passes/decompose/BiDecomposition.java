package dev.gatesmith.passes.decompose;

import org.jspecify.annotations.Nullable;

/**
 * A bi-decomposition: one gate over two functions, each of which has variables that the other does
 * not read. If they share none, it is a decomposition of disjoint support. After "An algorithm for
 * bi-decomposition of logic functions".
 *
 * @param first the variables that only the first function reads
 * @param second those that only the second reads
 */
record BiDecomposition(Gate gate, int first, int second) {
  enum Gate {
    OR,
    AND,
    XOR
  }

  /**
   * Grows one variable partition greedily for each kind of gate, and returns the one that shares
   * the fewest variables.
   */
  static @Nullable BiDecomposition best(Target target, int[] support) {
    BiDecomposition best = null;
    for (Gate gate : Gate.values()) {
      BiDecomposition split = firstPair(gate, target, support);
      if (split != null) {
        split = split.widened(target, support);
        best = best == null || split.unshared() > best.unshared() ? split : best;
      }
    }
    return best;
  }

  int unshared() {
    return Integer.bitCount(first | second);
  }

  /** The on-set and off-set of the first function or, under an AND, of its complement. */
  Target firstTarget(Target target) {
    if (gate == Gate.XOR) {
      Minterms function = target.on().cofactor(second, false);
      return new Target(function, function.not());
    }
    Target sum = gate == Gate.AND ? target.not() : target;
    return new Target(sum.on().and(sum.off().spread(first)), sum.off()).without(second);
  }

  private static @Nullable BiDecomposition firstPair(Gate gate, Target target, int[] support) {
    for (int i = 0; i < support.length; i++) {
      for (int j = 0; j < i; j++) {
        var split = new BiDecomposition(gate, 1 << support[i], 1 << support[j]);
        if (split.holds(target)) {
          return split;
        }
      }
    }
    return null;
  }

  /** Tries to make each shared variable exclusive to the smaller side, and else to the other. */
  private BiDecomposition widened(Target target, int[] support) {
    BiDecomposition split = this;
    for (int variable : support) {
      int bit = 1 << variable;
      if (((split.first | split.second) & bit) == 0) {
        var left = new BiDecomposition(gate, split.first | bit, split.second);
        var right = new BiDecomposition(gate, split.first, split.second | bit);
        boolean leftFirst = Integer.bitCount(split.first) <= Integer.bitCount(split.second);
        BiDecomposition preferred = leftFirst ? left : right;
        BiDecomposition other = leftFirst ? right : left;
        split = preferred.holds(target) ? preferred : other.holds(target) ? other : split;
      }
    }
    return split;
  }

  private boolean holds(Target target) {
    if (gate == Gate.XOR) {
      return target.afterXor(firstTarget(target).on()).without(first).isPossible();
    }
    Target sum = gate == Gate.AND ? target.not() : target;
    return !sum.on().and(sum.off().spread(first)).meets(sum.off().spread(second));
  }
}
