package dev.gatesmith.verify.sequential;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.AndGates;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.arithmetic.Arithmetic;
import dev.gatesmith.circuit.arithmetic.Words;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.simulation.Simulation;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A synchronous circuit whose latches all start at 0.
 *
 * @param logic reads the inputs, then the latches; drives the next states, then the outputs
 */
record TransitionSystem(Aig logic, int inputCount) {
  /** The literals of one clock cycle. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared or changed.
  record Step(int[] next, int[] outputs) {}

  /** Finishes a graph whose first inputs are the primary ones, and whose others are the latches. */
  static TransitionSystem of(AigBuilder builder, int[] next, int[] outputs) {
    builder.addOutputs(next);
    builder.addOutputs(outputs);
    return new TransitionSystem(builder.build(), builder.inputCount() - next.length);
  }

  /** Some consecutive inputs of a graph. */
  static int[] inputs(AigBuilder builder, int first, int count) {
    return IntStream.range(first, first + count).map(builder::input).toArray();
  }

  static int[] concat(int[]... parts) {
    return Arrays.stream(parts).flatMapToInt(Arrays::stream).toArray();
  }

  int latchCount() {
    return logic.inputCount() - inputCount;
  }

  int outputCount() {
    return logic.outputCount() - latchCount();
  }

  /** The literal of an output in {@link #logic}. */
  int output(int index) {
    return logic.output(latchCount() + index);
  }

  /** Copies one cycle into another graph. */
  Step step(AndGates gates, int[] inputs, int[] state) {
    int[] all = gates.append(logic, concat(inputs, state));
    return new Step(
        Arrays.copyOf(all, latchCount()), Arrays.copyOfRange(all, latchCount(), all.length));
  }

  /** Copies one cycle onto the first inputs of another graph, in the order of {@link #logic}. */
  Step step(AigBuilder builder) {
    return step(builder, inputs(builder, 0, inputCount), inputs(builder, inputCount, latchCount()));
  }

  /** In a simulation of {@link #logic} on one word, gives each latch its next state. */
  void clock(Simulation simulation) {
    long[] next = new long[latchCount()];
    Arrays.setAll(next, latch -> simulation.word(logic.output(latch), 0));
    for (int latch = 0; latch < next.length; latch++) {
      simulation.setInput(inputCount + latch, 0, next[latch]);
    }
  }

  /** The system with one output: whether this one's outputs, as a number, exceed the threshold. */
  TransitionSystem exceeding(BigInteger threshold) {
    var builder = new AigBuilder(logic.inputCount(), logic.gateCount());
    Step step = step(builder);
    int bad = new Arithmetic(builder).lessThan(Words.constant(threshold), step.outputs, false);
    return of(builder, step.next, new int[] {bad}).coneOfInfluence();
  }

  /** The system without the latches that no output depends on in any cycle. */
  TransitionSystem coneOfInfluence() {
    BitSet reached = influencingNodes();
    int[] kept =
        IntStream.range(0, latchCount())
            .filter(latch -> reached.get(Literal.node(logic.input(inputCount + latch))))
            .toArray();
    var builder = new AigBuilder(inputCount + kept.length, logic.gateCount());
    int[] state = new int[latchCount()];
    for (int i = 0; i < kept.length; i++) {
      state[kept[i]] = builder.input(inputCount + i);
    }
    Step step = step(builder, inputs(builder, 0, inputCount), state);
    return of(builder, Arrays.stream(kept).map(latch -> step.next[latch]).toArray(), step.outputs);
  }

  /** The primary inputs that some output depends on in some cycle. */
  int[] usedInputs() {
    BitSet reached = influencingNodes();
    return IntStream.range(0, inputCount)
        .filter(input -> reached.get(Literal.node(logic.input(input))))
        .toArray();
  }

  private BitSet influencingNodes() {
    var reached = new BitSet();
    var open = new IntList();
    IntStream.range(0, outputCount()).map(this::output).forEach(open::add);
    while (!open.isEmpty()) {
      int node = Literal.node(open.pop());
      if (!reached.get(node)) {
        reached.set(node);
        if (logic.isGate(node)) {
          open.add(logic.fanin0(node));
          open.add(logic.fanin1(node));
        } else if (node > inputCount) {
          open.add(logic.output(node - 1 - inputCount));
        }
      }
    }
    return reached;
  }
}
