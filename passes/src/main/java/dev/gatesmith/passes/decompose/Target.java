package dev.gatesmith.passes.decompose;

/** An incompletely specified function: its on-set and its off-set. */
record Target(Minterms on, Minterms off) {
  Target not() {
    return new Target(off, on);
  }

  boolean isPossible() {
    return !on.meets(off);
  }

  /** The target for a function that does not depend on some variables. See {@link #isPossible}. */
  Target without(int variables) {
    return new Target(on.spread(variables), off.spread(variables));
  }

  Target cofactor(int variables, boolean value) {
    return new Target(on.cofactor(variables, value), off.cofactor(variables, value));
  }

  /** What is left for the second operand of an OR. */
  Target afterOr(Minterms first) {
    return new Target(on.and(first.not()), off);
  }

  /** What is left for the second operand of an XOR. */
  Target afterXor(Minterms first) {
    Minterms rest = first.not();
    return new Target(on.and(rest).or(off.and(first)), off.and(rest).or(on.and(first)));
  }
}
