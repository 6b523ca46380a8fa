package dev.gatesmith.egraph;

/** The language of the tests. */
enum Op implements Operator {
  INPUT,
  CONST,
  ADD,
  MUL,
  SHIFT,
  CALL;

  @Override
  public boolean isCommutative() {
    return this == ADD || this == MUL;
  }
}
