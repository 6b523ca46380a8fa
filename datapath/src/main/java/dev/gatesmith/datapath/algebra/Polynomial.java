package dev.gatesmith.datapath.algebra;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A polynomial with integer coefficients. A monomial lists its variables in order, each as often as
 * its exponent says. A variable with a negative number is 0 or 1, so it is its own square.
 *
 * @param terms without zero coefficients; never changed
 */
record Polynomial(Map<List<Integer>, BigInteger> terms) {
  static final Polynomial ONE = constant(BigInteger.ONE);

  static Polynomial constant(BigInteger value) {
    return monomial(List.of(), value);
  }

  static Polynomial variable(int number) {
    return monomial(List.of(number), BigInteger.ONE);
  }

  static Polynomial monomial(List<Integer> variables, BigInteger coefficient) {
    return new Polynomial(coefficient.signum() == 0 ? Map.of() : Map.of(variables, coefficient));
  }

  int size() {
    return terms.size();
  }

  int degree() {
    return terms.keySet().stream().mapToInt(List::size).max().orElse(0);
  }

  Polynomial plus(Polynomial other) {
    var sum = new HashMap<>(terms);
    other.terms.forEach((monomial, coefficient) -> add(sum, monomial, coefficient));
    return new Polynomial(sum);
  }

  Polynomial minus(Polynomial other) {
    return plus(other.negated());
  }

  Polynomial negated() {
    return times(constant(BigInteger.ONE.negate()));
  }

  Polynomial shiftedLeft(int amount) {
    return times(constant(BigInteger.ONE.shiftLeft(amount)));
  }

  Polynomial times(Polynomial other) {
    var product = new HashMap<List<Integer>, BigInteger>();
    terms.forEach(
        (a, x) -> other.terms.forEach((b, y) -> add(product, times(a, b), x.multiply(y))));
    return new Polynomial(product);
  }

  private static List<Integer> times(List<Integer> a, List<Integer> b) {
    var variables = new ArrayList<>(a);
    b.stream().filter(variable -> variable >= 0 || !a.contains(variable)).forEach(variables::add);
    Collections.sort(variables);
    return variables;
  }

  /** The terms whose coefficients are multiples of two to this power, divided by it. */
  Polynomial multiplesOfPower(int exponent) {
    var quotient = new HashMap<>(terms);
    quotient.values().removeIf(coefficient -> coefficient.getLowestSetBit() < exponent);
    quotient.replaceAll((monomial, coefficient) -> coefficient.shiftRight(exponent));
    return new Polynomial(quotient);
  }

  private static void add(
      Map<List<Integer>, BigInteger> sum, List<Integer> monomial, BigInteger coefficient) {
    if (sum.merge(monomial, coefficient, BigInteger::add).signum() == 0) {
      sum.remove(monomial);
    }
  }
}
