package dev.gatesmith.verify.sequential;

import dev.gatesmith.circuit.aig.AndGates;
import dev.gatesmith.circuit.aig.Literal;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The states in which some latches have given values. Immutable. A literal is as in {@link
 * Literal}, with a latch's index in place of a node.
 */
final class Cube {
  private final int[] literals;

  Cube(IntStream literals) {
    this.literals = literals.sorted().toArray();
  }

  IntStream literals() {
    return Arrays.stream(literals);
  }

  int size() {
    return literals.length;
  }

  boolean has(int literal) {
    return Arrays.binarySearch(literals, literal) >= 0;
  }

  /** Whether the reset state, in which every latch is 0, is one of these states. */
  boolean containsReset() {
    return literals().allMatch(Literal::isNegated);
  }

  /** Whether every state of the other cube is one of these. */
  boolean contains(Cube other) {
    int found = 0;
    for (int i = 0; i < other.literals.length && found < literals.length; i++) {
      found += other.literals[i] == literals[found] ? 1 : 0;
    }
    return found == literals.length;
  }

  Cube keeping(IntPredicate isKept) {
    return new Cube(literals().filter(isKept));
  }

  /** This cube's literals in a graph where the latches have the given ones. */
  int[] on(int[] state) {
    return literals().map(literal -> Literal.translate(literal, state)).toArray();
  }

  /**
   * Builds the test whether a state is in this cube. As a chain, it shares gates with like cubes.
   */
  int holdsOn(int[] state, AndGates gates) {
    return Arrays.stream(on(state)).reduce(Literal.TRUE, gates::and);
  }
}
