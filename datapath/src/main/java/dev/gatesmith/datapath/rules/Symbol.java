package dev.gatesmith.datapath.rules;

import dev.gatesmith.circuit.word.WordOperator;
import dev.gatesmith.egraph.Operator;
import java.math.BigInteger;

/**
 * A word-level operator in an e-graph.
 *
 * @param value a constant's value or an input's number, and otherwise 0
 */
public record Symbol(WordOperator operator, BigInteger value) implements Operator {
  public static Symbol of(WordOperator operator) {
    return new Symbol(operator, BigInteger.ZERO);
  }

  @Override
  public String name() {
    return operator == WordOperator.CONSTANT ? value.toString() : operator.symbol();
  }

  @Override
  public boolean isCommutative() {
    return switch (operator) {
      case ADD, MULTIPLY, AND, OR, XOR, EQUAL -> true;
      default -> false;
    };
  }
}
