package dev.gatesmith.verify.sequential;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Boundary;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.verify.equivalence.PortMatching;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Two small random machines, and their errors by brute force. Output 0 is the valid signal, and the
 * others are one word.
 */
record MachinePair(Design exact, Design approximate, boolean signed, boolean usesValid) {
  static final int WIDTH = 3;

  /** A mean is compared in quarters. */
  private static final int QUARTERS = 4;

  /** Both machines' latches, and the bits that have been wrong so far. */
  private record State(long exact, long approximate, int touched) {}

  private record Edge(State next, int distance, int wrongBits, boolean isValid) {}

  /** The second machine is the first with one signal miswired, or one of its own. */
  static MachinePair random(long seed) {
    var random = new SplittableRandom(seed);
    int inputs = 1 + random.nextInt(2);
    Design exact = machine(random, inputs, 2 + random.nextInt(4));
    Design other =
        random.nextInt(3) == 0
            ? machine(random, inputs, random.nextInt(4))
            : miswired(exact, random);
    return new MachinePair(exact, other, random.nextBoolean(), random.nextBoolean());
  }

  SequentialMiter miter() {
    return new SequentialMiter(
        new PortMatching.Source("exact", exact),
        new PortMatching.Source("approximate", approximate),
        new SequentialMiter.Reading(
            List.of("1:" + WIDTH), signed, Optional.of("0").filter(port -> usesValid), true));
  }

  /**
   * The greatest value in each cycle over all traces, or over one. For a mean, the value is
   * positive where the mean is above the limit.
   */
  List<Long> greatest(CycleMetric metric, double limit, int cycles, @Nullable List<BitSet> trace) {
    var edges = new HashMap<State, List<Edge>>();
    Map<State, Long> sums = Map.of(new State(reset(exact), reset(approximate), 0), 0L);
    var greatest = new ArrayList<Long>();
    for (int cycle = 0; cycle < cycles; cycle++) {
      var next = new HashMap<State, Long>();
      long most = Long.MIN_VALUE;
      for (Map.Entry<State, Long> from : sums.entrySet()) {
        List<Edge> all = edges.computeIfAbsent(from.getKey(), state -> edgesFrom(state, metric));
        for (Edge edge : trace == null ? all : List.of(all.get(minterm(trace.get(cycle))))) {
          long allowed = edge.isValid ? Math.round(QUARTERS * limit) : 0;
          long value =
              switch (metric) {
                case WCE -> edge.distance;
                case WHD -> Integer.bitCount(edge.wrongBits);
                case TOUCHED -> Integer.bitCount(edge.next.touched);
                case TOTAL -> from.getValue() + edge.distance;
                case MEAN -> from.getValue() + (long) QUARTERS * edge.distance - allowed;
              };
          most = Math.max(most, value);
          next.merge(edge.next, value, Math::max);
        }
      }
      greatest.add(most);
      sums = next;
    }
    return greatest;
  }

  private List<Edge> edgesFrom(State state, CycleMetric metric) {
    var edges = new ArrayList<Edge>();
    int inputs = exact.inputCount();
    for (long minterm = 0; minterm < 1 << inputs; minterm++) {
      long one = outputs(exact, minterm | (state.exact << inputs));
      long other = outputs(approximate, minterm | (state.approximate << inputs));
      boolean isValid = !usesValid || (one & 1) != 0;
      int wrong = isValid ? (int) ((one ^ other) >> 1) & ((1 << WIDTH) - 1) : 0;
      int touched = metric == CycleMetric.TOUCHED ? state.touched | wrong : 0;
      var next = new State(one >> (1 + WIDTH), other >> (1 + WIDTH), touched);
      edges.add(new Edge(next, isValid ? Math.abs(word(one) - word(other)) : 0, wrong, isValid));
    }
    return edges;
  }

  private int word(long outputs) {
    int unsigned = (int) (outputs >> 1) & ((1 << WIDTH) - 1);
    return signed && unsigned >= 1 << (WIDTH - 1) ? unsigned - (1 << WIDTH) : unsigned;
  }

  private static int minterm(BitSet inputs) {
    return inputs.stream().map(input -> 1 << input).sum();
  }

  private static long outputs(Design design, long minterm) {
    boolean[] values = BruteForce.evaluate(design.logic(), minterm);
    return IntStream.range(0, values.length).mapToLong(i -> values[i] ? 1L << i : 0).sum();
  }

  private static long reset(Design design) {
    return IntStream.range(0, design.latches().size())
        .mapToLong(i -> design.latches().get(i).reset() == Latch.Reset.ONE ? 1L << i : 0)
        .sum();
  }

  /**
   * Each latch is toggled or loaded by random logic, which reaches more states than plain gates.
   */
  private static Design machine(SplittableRandom random, int inputs, int latches) {
    var builder = new AigBuilder(inputs + latches);
    var signals = new ArrayList<>(Arrays.stream(builder.inputs()).boxed().toList());
    IntUnaryOperator pick =
        unused ->
            Literal.negateIf(signals.get(random.nextInt(signals.size())), random.nextBoolean());
    for (int gate = 0; gate < 10; gate++) {
      int a = pick.applyAsInt(0);
      int b = pick.applyAsInt(0);
      signals.add(random.nextInt(3) == 0 ? builder.xor(a, b) : builder.and(a, b));
    }
    IntStream.rangeClosed(0, WIDTH).map(pick).forEach(builder::addOutput);
    var registers = new ArrayList<Latch>();
    for (int latch = 0; latch < latches; latch++) {
      int kept = random.nextBoolean() ? builder.input(inputs + latch) : Literal.FALSE;
      builder.addOutput(builder.xor(kept, pick.applyAsInt(0)));
      registers.add(Latch.of("", random.nextBoolean() ? Latch.Reset.ONE : Latch.Reset.ZERO));
    }
    return new Design(
        "top", builder.build(), Boundary.unnamed(inputs, 1 + WIDTH).withLatches(registers));
  }

  private static Design miswired(Design design, SplittableRandom random) {
    var builder = new AigBuilder(design.logic().inputCount());
    int[] outputs = builder.append(design.logic(), builder.inputs());
    int isRare = Literal.TRUE;
    for (int i = 0; i < 2; i++) {
      int signal = builder.input(random.nextInt(builder.inputCount()));
      isRare = builder.and(isRare, Literal.negateIf(signal, random.nextBoolean()));
    }
    int victim = 1 + random.nextInt(outputs.length - 1);
    outputs[victim] = builder.xor(outputs[victim], isRare);
    builder.addOutputs(outputs);
    return design.withLogic(builder.build());
  }
}
