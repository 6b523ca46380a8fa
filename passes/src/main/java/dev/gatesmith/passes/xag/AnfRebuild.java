package dev.gatesmith.passes.xag;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.circuit.xag.Xag;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Rebuilds every output of up to 12 inputs as a {@link BilinearForm}, at an AND depth of at most 4.
 * The outputs split the inputs alike, and so share their monomials. That saving appears only when
 * all change together, which no local method finds.
 */
public final class AnfRebuild {
  private static final int MAX_INPUTS = 2 * BilinearForm.MAX_HALF;

  /** Bounds the gates simulated and the outputs built, summed over a run. */
  private static final int MAX_STEPS = 300_000;

  private static final int STEPS_PER_OUTPUT = 40;
  private static final int MAX_SPLITS = 100;

  private record Cone(int output, List<Integer> inputs, BilinearForm form) {}

  private final Xag source;
  private final List<Cone> cones = new ArrayList<>();
  private int steps;

  private AnfRebuild(Xag source) {
    this.source = source;
  }

  /** The best of some random splits; the source itself if no output is that small. */
  public static Xag apply(Xag source, long seed, Budget budget) {
    var rebuild = new AnfRebuild(source);
    for (int output = 0; output < source.outputCount() && rebuild.steps < MAX_STEPS; output++) {
      rebuild.addConeIfSmall(output);
    }
    var random = new SplittableRandom(seed);
    long stepsPerSplit = source.nodeCount() + (long) STEPS_PER_OUTPUT * rebuild.cones.size();
    long splits = rebuild.cones.isEmpty() ? 0 : Math.min(MAX_SPLITS, 1 + MAX_STEPS / stepsPerSplit);
    Xag best = source;
    for (int split = 0; split < splits && budget.remains(); split++) {
      Xag rebuilt = rebuild.build(random.ints(source.firstGate()).toArray());
      best = split == 0 || rebuilt.andCount() < best.andCount() ? rebuilt : best;
    }
    return best;
  }

  /** Each cone's first half is the inputs with the lowest keys. */
  private Xag build(int[] keys) {
    var logic = new TimedLogic(new int[source.inputCount()]);
    int[] outputs = source.outputsIn(source.copyTo(logic, logic.inputs()));
    for (Cone cone : cones) {
      int[] inputs = cone.inputs.stream().mapToInt(node -> node).toArray();
      int firstHalf =
          IntStream.range(0, inputs.length)
              .boxed()
              .sorted(Comparator.comparingInt(index -> keys[inputs[index]]))
              .limit(inputs.length / 2)
              .mapToInt(index -> 1 << index)
              .sum();
      int[] literals = Arrays.stream(inputs).map(Literal::of).toArray();
      outputs[cone.output] = cone.form.build(logic, literals, firstHalf);
    }
    return logic.build(outputs);
  }

  private void addConeIfSmall(int output) {
    var cone = new TreeSet<Integer>(List.of(Literal.node(source.output(output))));
    int inputCount = 0;
    for (Integer gate = cone.last(); gate != null && source.isGate(gate); gate = cone.lower(gate)) {
      for (int fanin : new int[] {source.fanin0(gate), source.fanin1(gate)}) {
        inputCount += cone.add(Literal.node(fanin)) && !source.isGate(Literal.node(fanin)) ? 1 : 0;
      }
      if (inputCount > MAX_INPUTS || ++steps > MAX_STEPS) {
        return;
      }
    }
    if (inputCount > 0) {
      int[] nodes = cone.stream().mapToInt(node -> node).toArray();
      long[] table = new long[TruthTables.words(inputCount)];
      long negation = Literal.negationMask(source.output(output));
      for (int word = 0; word < table.length; word++) {
        table[word] = simulate(nodes, word) ^ negation;
      }
      cones.add(
          new Cone(
              output,
              List.copyOf(cone.headSet(source.firstGate())),
              new BilinearForm(table, inputCount)));
    }
  }

  /** One word of the truth table of the last of a cone's sorted nodes. */
  private long simulate(int[] nodes, int word) {
    long[] values = new long[nodes.length];
    for (int index = 0; index < nodes.length; index++) {
      int node = nodes[index];
      if (source.isGate(node)) {
        long a = value(source.fanin0(node), nodes, values);
        long b = value(source.fanin1(node), nodes, values);
        values[index] = source.isXor(node) ? a ^ b : a & b;
      } else {
        values[index] = TruthTables.variable(index, word);
      }
    }
    return values[nodes.length - 1];
  }

  private static long value(int literal, int[] nodes, long[] values) {
    return values[Arrays.binarySearch(nodes, Literal.node(literal))]
        ^ Literal.negationMask(literal);
  }
}
