package dev.gatesmith.data.examples;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.simulation.FlipSimulation;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.tokenizer.sequence.ErrorBudget;
import dev.gatesmith.tokenizer.sequence.Goal;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A small circuit that tracks its error while it is edited one edge at a time. A <em>wire</em> here
 * is such an edge: an output or a gate's fanin. An edit is {@link #focus}, {@link #draft} and, if
 * the move is accepted, {@link #acceptDraft}. Unlike the rewiring walk's circuit, it can change the
 * function, and can count a change's gates before making it.
 */
final class WiredCircuit {
  private static final int SPARE_GATES = 16;

  private final Specification specification;
  private final ErrorBudget budget;
  private final int words;
  private final int outputs;
  private final int firstGate;

  /** The node that {@link #spareGate} fills. */
  private final int spare;

  private final FlipSimulation tables;

  /** What drives each output, then each gate's two fanins. Gates come after their fanins. */
  private int[] wires;

  private int[] drafted;
  private int gateCount;
  private int draftedGates;
  private final long[] wrong;
  private long error;

  private int focus;

  private final int[] divisors;
  private int divisorCount;
  private final long[] wrongIfFalse;
  private final long[] wrongIfTrue;
  private final int[] copy;
  private final int[] spareFanins = new int[2];

  WiredCircuit(Goal goal) {
    specification = goal.specification();
    budget = goal.budget();
    Aig graph = specification.graph();
    words = specification.words();
    outputs = graph.outputCount();
    firstGate = graph.firstGate();
    int capacity = graph.nodeCount() + SPARE_GATES;
    spare = capacity - 1;
    tables = new FlipSimulation(graph, capacity);
    wires = new int[outputs + 2 * capacity];
    drafted = new int[wires.length];
    wrong = new long[words];
    wrongIfFalse = new long[words];
    wrongIfTrue = new long[words];

    divisors = new int[capacity];
    copy = new int[capacity];
    Arrays.setAll(copy, Literal::of);
  }

  /** The graph may be no larger than the goal's. */
  void load(Aig graph) {
    for (int output = 0; output < outputs; output++) {
      drafted[output] = graph.output(output);
    }
    for (int gate = firstGate; gate < graph.nodeCount(); gate++) {
      drafted[wireOf(gate)] = graph.fanin0(gate);
      drafted[wireOf(gate) + 1] = graph.fanin1(gate);
    }
    draftedGates = graph.gateCount();
    acceptDraft();
  }

  int gateCount() {
    return gateCount;
  }

  int wireCount() {
    return outputs + 2 * gateCount;
  }

  long error() {
    return error;
  }

  /** The literal on the focused wire. */
  int driver() {
    return wires[focus];
  }

  int divisorCount() {
    return divisorCount;
  }

  /** An input, or a gate that does not depend on the focus. */
  int divisor(int index) {
    return divisors[index];
  }

  int randomDivisor(SplittableRandom random) {
    return Literal.of(divisors[random.nextInt(divisorCount)], random.nextBoolean());
  }

  /** Picks a wire, and finds the patterns that would be wrong for each of its values. */
  void focus(int wire) {
    focus = wire;
    divisorCount = 0;
    for (int node = 1; node < firstGate + gateCount; node++) {
      int at = wireOf(node);
      tables.setInCone(node, node >= firstGate && (isAffected(at) || isAffected(at + 1)));
      if (tables.isInCone(node)) {
        tables.setFlippedAnd(node, flipped(at), flipped(at + 1));
      } else {
        divisors[divisorCount++] = node;
      }
    }
    for (int word = 0; word < words; word++) {
      long ifFlipped = 0;
      for (int output = 0; output < outputs; output++) {
        ifFlipped |= mistakes(output, flipped(output), word);
      }
      long value = tables.word(driver(), word);
      wrongIfTrue[word] = (value & wrong[word]) | (~value & ifFlipped);
      wrongIfFalse[word] = (~value & wrong[word]) | (value & ifFlipped);
    }
  }

  /** The circuit's error if the AND, or the NAND, of two literals drove the focus. */
  long errorWith(int a, int b, boolean nand) {
    long[] ifBoth = nand ? wrongIfFalse : wrongIfTrue;
    long[] otherwise = nand ? wrongIfTrue : wrongIfFalse;
    long weight = 0;
    for (int word = 0; word < words; word++) {
      long both = tables.word(a, word) & tables.word(b, word);
      weight += budget.weigh((both & ifBoth[word]) | (~both & otherwise[word]), word);
    }
    return weight;
  }

  /** A gate over two divisors, which the next draft may use. */
  int spareGate(int a, int b) {
    spareFanins[0] = a;
    spareFanins[1] = b;
    tables.setAnd(spare, a, b);
    return Literal.of(spare);
  }

  /**
   * Builds a copy of the circuit in which a literal drives the focus, and returns its gate count.
   */
  int draft(int literal) {
    draftedGates = 0;
    copyGates(false, literal);
    if (Literal.node(literal) == spare) {
      copy[spare] =
          and(Literal.translate(spareFanins[0], copy), Literal.translate(spareFanins[1], copy));
    }
    copyGates(true, literal);
    for (int output = 0; output < outputs; output++) {
      drafted[output] = copied(output, literal);
    }
    dropUnreadGates();
    return firstGate + draftedGates < spare ? draftedGates : Integer.MAX_VALUE;
  }

  void acceptDraft() {
    int[] old = wires;
    wires = drafted;
    drafted = old;
    gateCount = draftedGates;
    for (int gate = firstGate; gate < firstGate + gateCount; gate++) {
      tables.setAnd(gate, wires[wireOf(gate)], wires[wireOf(gate) + 1]);
    }
    error = 0;
    for (int word = 0; word < words; word++) {
      wrong[word] = 0;
      for (int output = 0; output < outputs; output++) {
        wrong[word] |= mistakes(output, wires[output], word);
      }
      error += budget.weigh(wrong[word], word);
    }
  }

  Aig toAig() {
    var builder = new AigBuilder(firstGate - 1, gateCount);
    for (int gate = firstGate; gate < firstGate + gateCount; gate++) {
      copy[gate] =
          builder.and(
              Literal.translate(wires[wireOf(gate)], copy),
              Literal.translate(wires[wireOf(gate) + 1], copy));
    }
    for (int output = 0; output < outputs; output++) {
      builder.addOutput(Literal.translate(wires[output], copy));
    }
    return builder.build();
  }

  private void copyGates(boolean ofCone, int newDriver) {
    for (int gate = firstGate; gate < firstGate + gateCount; gate++) {
      if (tables.isInCone(gate) == ofCone) {
        copy[gate] = and(copied(wireOf(gate), newDriver), copied(wireOf(gate) + 1, newDriver));
      }
    }
  }

  private int copied(int wire, int newDriver) {
    return Literal.translate(wire == focus ? newDriver : wires[wire], copy);
  }

  private int and(int a, int b) {
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    if (Literal.isTrivialAnd(low, high)) {
      return Literal.trivialAnd(low, high);
    }
    int gate = firstGate + draftedGates++;
    drafted[wireOf(gate)] = low;
    drafted[wireOf(gate) + 1] = high;
    return Literal.of(gate);
  }

  private void dropUnreadGates() {
    int end = firstGate + draftedGates;
    Arrays.fill(copy, firstGate, end, Literal.NONE);
    for (int output = 0; output < outputs; output++) {
      markRead(output);
    }
    for (int gate = end - 1; gate >= firstGate; gate--) {
      if (copy[gate] != Literal.NONE) {
        markRead(wireOf(gate));
        markRead(wireOf(gate) + 1);
      }
    }
    draftedGates = 0;
    for (int gate = firstGate; gate < end; gate++) {
      if (copy[gate] != Literal.NONE) {
        copy[gate] =
            and(
                Literal.translate(drafted[wireOf(gate)], copy),
                Literal.translate(drafted[wireOf(gate) + 1], copy));
      }
    }
    for (int output = 0; output < outputs; output++) {
      drafted[output] = Literal.translate(drafted[output], copy);
    }
  }

  private void markRead(int wire) {
    int node = Literal.node(drafted[wire]);
    copy[node] = Literal.of(node);
  }

  private boolean isAffected(int wire) {
    return wire == focus || tables.isInCone(Literal.node(wires[wire]));
  }

  /** The literal whose table a wire would carry with the focus negated. */
  private int flipped(int wire) {
    return Literal.negateIf(tables.flipped(wires[wire]), wire == focus);
  }

  private long mistakes(int output, int literal, int word) {
    return (tables.word(literal, word) & specification.care(output, word))
        ^ specification.onSet(output, word);
  }

  private int wireOf(int gate) {
    return outputs + 2 * (gate - firstGate);
  }
}
