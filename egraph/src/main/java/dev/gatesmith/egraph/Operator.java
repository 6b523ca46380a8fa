package dev.gatesmith.egraph;

/** An operator of a language, usually an enum constant. Its nodes may have any arity. */
public interface Operator {
  /** Its name in patterns, where case does not matter. */
  String name();

  /** Whether the order of all children is immaterial. If so, the graph keeps them sorted. */
  default boolean isCommutative() {
    return false;
  }
}
