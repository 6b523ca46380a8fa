package dev.gatesmith.circuit.aig;

/** A literal is an {@code int}: twice a node's number, plus one if the node is negated. */
public final class Literal {
  public static final int FALSE = 0;
  public static final int TRUE = 1;

  /** Marks the absence of a literal. */
  public static final int NONE = -1;

  private Literal() {}

  public static int of(int node) {
    return node << 1;
  }

  public static int of(int node, boolean negated) {
    return negateIf(of(node), negated);
  }

  public static int node(int literal) {
    return literal >> 1;
  }

  public static boolean isNegated(int literal) {
    return (literal & 1) != 0;
  }

  public static int not(int literal) {
    return literal ^ 1;
  }

  public static int negateIf(int literal, boolean negate) {
    return negate ? literal ^ 1 : literal;
  }

  /** Whether the AND of two literals, the smaller first, is a constant or one of them. */
  public static boolean isTrivialAnd(int low, int high) {
    return low <= TRUE || node(low) == node(high);
  }

  /** The value of an AND that {@link #isTrivialAnd}. */
  public static int trivialAnd(int low, int high) {
    return low == TRUE || low == high ? high : FALSE;
  }

  /** All ones for a negated literal, else zero: XOR it into the node's simulation word. */
  public static long negationMask(int literal) {
    return -(long) (literal & 1);
  }

  /** Carries a literal into another graph, given the literal that each node became there. */
  public static int translate(int literal, int[] literalOfNode) {
    return literalOfNode[literal >> 1] ^ (literal & 1);
  }
}
