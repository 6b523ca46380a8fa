package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.arithmetic.Arithmetic;
import dev.gatesmith.circuit.arithmetic.Words;
import java.math.BigInteger;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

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

  /** Where a select lies in its net. */
  static final class Location {
    final Net net;
    final int count;

    /** The position of the lowest bit, if that is constant. */
    private final int low;

    /**
     * Otherwise that position plus {@code count - 1}, so a select may overhang the net's low end.
     */
    private final int @Nullable [] shift;

    private Location(Net net, int count, int low, int @Nullable [] shift) {
      this.net = net;
      this.count = count;
      this.low = low;
      this.shift = shift;
    }

    /** Empty if the index is not constant. */
    OptionalInt lowestBit() {
      return shift == null ? OptionalInt.of(low) : OptionalInt.empty();
    }

    static Location whole(Net net) {
      return new Location(net, net.width(), 0, null);
    }
  }

  /**
   * Receives a wire that a procedural assignment sets to {@code value} where the condition holds.
   */
  @FunctionalInterface
  interface WireWriter {
    void write(int wire, int condition, int value);
  }

  int[] bits(Expression.Select select) {
    Location at = locate(select);
    if (at.shift == null) {
      return evaluator.read(at.net, at.low, at.count);
    }
    int padding = at.count - 1;
    int[] padded = new int[padding + at.net.width()];
    System.arraycopy(evaluator.read(at.net, 0, at.net.width()), 0, padded, padding, at.net.width());
    return arithmetic.shiftRight(padded, at.shift, Literal.FALSE, at.count);
  }

  /** Where a variable index is out of range, nothing is written. */
  void write(Location at, int[] value, WireWriter writer) {
    if (at.shift == null) {
      for (int bit = 0; bit < at.count; bit++) {
        writer.write(at.net.firstWire + at.low + bit, Literal.TRUE, value[bit]);
      }
      return;
    }
    int padding = at.count - 1;
    int width = padding + at.net.width();
    int[] selected =
        arithmetic.shiftLeft(Words.resize(Words.not(new int[at.count]), width, false), at.shift);
    int[] data =
        at.count == 1
            ? Words.resize(value, width, true)
            : arithmetic.shiftLeft(Words.resize(value, width, false), at.shift);
    for (int bit = padding; bit < width; bit++) {
      writer.write(at.net.firstWire + bit - padding, selected[bit], data[bit]);
    }
  }

  Location locate(Expression.Select select) {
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
    // If the select runs towards the net's least significant bit, the index is its top bit.
    int belowIndex = select.mode().equals("+:") == net.ascends() ? count - 1 : 0;
    TypedExpression index = evaluator.term(select.first());
    int[] indexBits = index.bits();
    Optional<BigInteger> constant = Words.value(indexBits, index.signed());
    return constant.isPresent()
        ? slice(net, net.position(evaluator.integer(constant.get())) - belowIndex, count)
        : variable(net, TypedExpression.of(indexBits, index.signed()), belowIndex, count);
  }

  private Location slice(Net net, long low, long count) {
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
    return new Location(net, evaluator.requireWidth(count), (int) low, null);
  }

  private Location variable(Net net, TypedExpression index, int belowIndex, int count) {
    int padding = evaluator.requireWidth(count) - 1;
    evaluator.spend(((long) padding + net.width()) * Integer.SIZE);
    int width = Math.max(index.width(), ConstantParser.INTEGER_WIDTH) + 2;
    int[] given = index.bits(width, index.signed());
    int[] offset =
        Words.constant(BigInteger.valueOf(net.position(0) + padding - belowIndex), width);
    int[] amount =
        net.ascends() ? arithmetic.subtract(offset, given) : arithmetic.add(offset, given);
    return new Location(net, count, 0, amount);
  }
}
