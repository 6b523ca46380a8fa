package dev.gatesmith.circuit.arithmetic;

/** How a full adder computes its carry. All forms have the same function, from different gates. */
public enum CarryForm {
  /** {@code a & b | (a ^ b) & carry}. It reuses gates of the sum, so a full adder has seven. */
  GENERATE_PROPAGATE,

  /** {@code a ^ b ? carry : a}. Where the operand bits are known to differ, it folds to a wire. */
  MULTIPLEXER,

  /** {@code a & b | (a | b) & carry}. */
  MAJORITY
}
