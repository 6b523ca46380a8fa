package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.arithmetic.Arithmetic;
import dev.gatesmith.circuit.arithmetic.Words;
import java.math.BigInteger;
import java.util.Optional;

/** Bit selects and part selects. Where a variable index is out of range, the bits are 0. */
final class Selects {
  private final Scope scope;
  private final Evaluator evaluator;
  private final Arithmetic arithmetic;

  Selects(Scope scope, Evaluator evaluator, Arithmetic arithmetic) {
    this.scope = scope;
    this.evaluator = evaluator;
    this.arithmetic = arithmetic;
  }

  int[] bits(Expression.Select select) {
    Net net = scope.declared(select.id());
    if (select.mode().equals(":")) {
      long high = net.position(evaluator.integer(select.first()));
      long low = net.position(evaluator.integer(select.second()));
      if (high < low) {
        throw scope.error(
            "a select of " + scope.quote(net.id) + " runs against its declared range");
      }
      return slice(net, low, high - low + 1);
    }
    int count = select.mode().isEmpty() ? 1 : evaluator.integer(select.second());
    if (count < 1) {
      throw scope.error("the width of a select is out of range: " + count);
    }
    // The index names the highest bit where the select counts towards the net's lowest.
    int belowIndex = select.mode().equals("+:") == net.ascends() ? count - 1 : 0;
    Term index = evaluator.term(select.first());
    int[] indexBits = index.bits();
    Optional<BigInteger> constant = Words.value(indexBits, index.signed());
    return constant.isPresent()
        ? slice(net, net.position(evaluator.integer(constant.get())) - belowIndex, count)
        : variable(net, Term.of(indexBits, index.signed()), belowIndex, count);
  }

  private int[] slice(Net net, long low, long count) {
    if (low < 0 || low + count > net.width()) {
      throw scope.error(
          "a select of "
              + scope.quote(net.id)
              + " is out of range ["
              + net.left
              + ":"
              + net.right
              + "]");
    }
    return net.bits((int) low, evaluator.requireWidth(count));
  }

  /** Shifts the net, with zeros below it so that a select may hang over its low end. */
  private int[] variable(Net net, Term index, int belowIndex, int count) {
    int padding = evaluator.requireWidth(count) - 1;
    int[] padded = new int[padding + net.width()];
    evaluator.spend((long) padded.length * Integer.SIZE);
    System.arraycopy(net.bits(0, net.width()), 0, padded, padding, net.width());
    int width = Math.max(index.width(), ConstantParser.INTEGER_WIDTH) + 2;
    int[] given = index.bits(width, index.signed());
    int[] offset =
        Words.constant(BigInteger.valueOf(net.position(0) + padding - belowIndex), width);
    int[] amount =
        net.ascends() ? arithmetic.subtract(offset, given) : arithmetic.add(offset, given);
    return arithmetic.shiftRight(padded, amount, Literal.FALSE, count);
  }
}
