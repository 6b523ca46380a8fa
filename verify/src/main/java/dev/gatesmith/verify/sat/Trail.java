package dev.gatesmith.verify.sat;

import dev.gatesmith.circuit.aig.Literal;
import java.util.Arrays;

/**
 * The literals that are true so far, in order, each with its decision level and its reason.
 *
 * <p>A reason is two numbers. A gate's clause has at most three literals, so its reason is the two
 * false ones, padded with the constant false. A learned clause's is {@link #LEARNED} and its
 * offset.
 */
final class Trail {
  static final int DECIDED = -1;
  static final int LEARNED = -2;

  /** By literal: 1 if true, -1 if false, 0 if unassigned. */
  final byte[] values;

  private final int[] levels;
  private final int[] reasons;
  private final int[] literals;
  private int[] levelStarts = new int[64];
  private int size;
  private int level;

  private int conflictLiteral;
  private int conflictFirst;
  private int conflictSecond;

  Trail(int capacity) {
    values = new byte[2 * capacity];
    levels = new int[capacity];
    reasons = new int[2 * capacity];
    literals = new int[capacity];
    values[Literal.TRUE] = 1;
    values[Literal.FALSE] = -1;
  }

  int size() {
    return size;
  }

  int literal(int index) {
    return literals[index];
  }

  int level() {
    return level;
  }

  int levelOf(int node) {
    return levels[node];
  }

  int firstReason(int node) {
    return reasons[2 * node];
  }

  int secondReason(int node) {
    return reasons[2 * node + 1];
  }

  /** The false literal that {@link #imply} was last asked to make true. */
  int conflictLiteral() {
    return conflictLiteral;
  }

  int conflictFirstReason() {
    return conflictFirst;
  }

  int conflictSecondReason() {
    return conflictSecond;
  }

  /** Opens a level, which stays empty if the literal is true already. */
  void decide(int literal) {
    if (level == levelStarts.length) {
      levelStarts = Arrays.copyOf(levelStarts, 2 * level);
    }
    levelStarts[level++] = size;
    imply(literal, DECIDED, 0);
  }

  /** Makes a literal true; if it is false, records the conflict and returns false. */
  boolean imply(int literal, int firstReason, int secondReason) {
    int value = values[literal];
    if (value == 0) {
      int node = Literal.node(literal);
      values[literal] = 1;
      values[Literal.not(literal)] = -1;
      levels[node] = level;
      reasons[2 * node] = firstReason;
      reasons[2 * node + 1] = secondReason;
      literals[size++] = literal;
    } else if (value < 0) {
      conflictLiteral = literal;
      conflictFirst = firstReason;
      conflictSecond = secondReason;
      return false;
    }
    return true;
  }

  /** Undoes the levels above this one. Their literals stay readable past {@link #size}. */
  void backtrack(int target) {
    if (target < level) {
      shrink(levelStarts[target]);
      level = target;
    }
  }

  void clear() {
    shrink(0);
    level = 0;
  }

  private void shrink(int newSize) {
    for (int i = newSize; i < size; i++) {
      values[literals[i]] = 0;
      values[Literal.not(literals[i])] = 0;
    }
    size = newSize;
  }
}
