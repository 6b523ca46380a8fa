package dev.gatesmith.approx;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.arithmetic.Arithmetic;
import dev.gatesmith.circuit.arithmetic.Words;
import dev.gatesmith.circuit.simulation.Simulation;
import dev.gatesmith.verify.error.Metric;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;

/**
 * {@code a * b + c} modulo 2^width, with an oracle for its errors in Java's own arithmetic. An
 * input is a long that holds a, b and c from the lowest bit on. Without b it is an adder, and
 * without c a multiplier.
 *
 * @param order for each output, its bit of the result
 */
record WrappingCircuit(int aBits, int bBits, int cBits, List<Integer> order, boolean signed) {
  private static final int BLOCK_WORDS = 64;

  static WrappingCircuit of(int aBits, int bBits, int cBits, int width, boolean signed) {
    return new WrappingCircuit(
        aBits, bBits, cBits, IntStream.range(0, width).boxed().toList(), signed);
  }

  WrappingCircuit shuffled(Random random) {
    var shuffled = new ArrayList<>(order);
    Collections.shuffle(shuffled, random);
    return new WrappingCircuit(aBits, bBits, cBits, shuffled, signed);
  }

  int width() {
    return order.size();
  }

  int inputs() {
    return aBits + bBits + cBits;
  }

  Aig graph() {
    var builder = new AigBuilder(inputs());
    var arithmetic = new Arithmetic(builder);
    int[] result = operand(builder, 0, aBits);
    if (bBits > 0) {
      result = arithmetic.multiply(result, operand(builder, aBits, bBits), width());
    }
    if (cBits > 0) {
      result = arithmetic.add(result, operand(builder, aBits + bBits, cBits));
    }
    for (int bit : order) {
      builder.addOutput(result[bit]);
    }
    return builder.build();
  }

  /** The result before it wraps. */
  long result(long input) {
    long b = bBits == 0 ? 1 : number(input >>> aBits, bBits);
    return number(input, aBits) * b + (cBits == 0 ? 0 : number(input >>> (aBits + bBits), cBits));
  }

  /** Every metric of another circuit over {@code count} inputs, which are asked for in order. */
  Map<Metric, Double> errors(Aig other, long count, LongUnaryOperator inputAt) {
    var simulation = new Simulation(other, BLOCK_WORDS);
    long[] block = new long[Long.SIZE * BLOCK_WORDS];
    double[] sums = new double[Metric.values().length];
    for (long start = 0; start < count; start += block.length) {
      int size = (int) Math.min(block.length, count - start);
      for (int i = 0; i < size; i++) {
        block[i] = inputAt.applyAsLong(start + i);
      }
      simulate(simulation, block);
      for (int i = 0; i < size; i++) {
        long result = result(block[i]);
        long right = 0;
        long given = 0;
        for (int output = 0; output < width(); output++) {
          right |= (result >>> order.get(output) & 1) << output;
          given |= (simulation.word(other.output(output), i / Long.SIZE) >>> i & 1) << output;
        }
        add(right, given, sums);
      }
    }
    var errors = new EnumMap<Metric, Double>(Metric.class);
    for (Metric metric : Metric.values()) {
      errors.put(metric, sums[metric.ordinal()] / (metric == Metric.WCE ? 1 : count));
    }
    return errors;
  }

  private void simulate(Simulation simulation, long[] block) {
    for (int input = 0; input < inputs(); input++) {
      for (int word = 0; word < BLOCK_WORDS; word++) {
        long bits = 0;
        for (int bit = 0; bit < Long.SIZE; bit++) {
          bits |= (block[Long.SIZE * word + bit] >>> input & 1) << bit;
        }
        simulation.setInput(input, word, bits);
      }
    }
    simulation.run();
  }

  private void add(long right, long given, double[] sums) {
    double distance = (double) Math.abs(number(given, width()) - number(right, width()));
    sums[Metric.ER.ordinal()] += right == given ? 0 : 1;
    sums[Metric.MHD.ordinal()] += Long.bitCount(right ^ given);
    sums[Metric.MED.ordinal()] += distance;
    sums[Metric.NMED.ordinal()] += distance / ((1L << width()) - 1);
    sums[Metric.MRED.ordinal()] += distance / Math.max(1, Math.abs(number(right, width())));
    sums[Metric.MSE.ordinal()] += distance * distance;
    sums[Metric.WCE.ordinal()] = Math.max(sums[Metric.WCE.ordinal()], distance);
  }

  private long number(long bits, int count) {
    long top = bits << (Long.SIZE - count);
    return signed ? top >> (Long.SIZE - count) : top >>> (Long.SIZE - count);
  }

  private int[] operand(AigBuilder builder, int first, int bits) {
    return Words.resize(Arrays.copyOfRange(builder.inputs(), first, first + bits), width(), signed);
  }
}
