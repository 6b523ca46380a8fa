package dev.gatesmith.verify.equivalence;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.simulation.Simulation;
import java.util.ArrayList;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Two graphs on shared inputs, and the first difference found between them. */
final class Miter {
  private final Aig first;
  private final Aig second;
  private final Aig pairs;
  private @Nullable Verdict difference;

  Miter(Aig first, Aig second) {
    this.first = first;
    this.second = second;
    var builder = new AigBuilder(first.inputCount(), first.gateCount() + second.gateCount());
    int[] firstOutputs = builder.append(first, builder.inputs());
    int[] secondOutputs = builder.append(second, builder.inputs());
    for (int i = 0; i < firstOutputs.length; i++) {
      addPair(builder, firstOutputs[i], secondOutputs[i]);
    }
    pairs = builder.build();
  }

  /** Outputs {@code 2i} and {@code 2i + 1} should be equal. Identical ones are left out. */
  Aig pairs() {
    return pairs;
  }

  /** The gates of {@link #pairs} from this one on belong to the second graph alone. */
  int secondStart() {
    int start = pairs.firstGate();
    for (int i = 0; i < pairs.outputCount(); i += 2) {
      start = Math.max(start, Literal.node(pairs.output(i)) + 1);
    }
    return start;
  }

  Optional<Verdict> difference() {
    return Optional.ofNullable(difference);
  }

  /** The pairs that the merges leave unproved, with the merges made. */
  Aig openPairs(Merges merges) {
    var builder = new AigBuilder(pairs.inputCount());
    boolean[] open = openCones(merges);
    int[] copy = new int[pairs.nodeCount()];
    for (int node = 1; node < copy.length; node++) {
      if (!pairs.isGate(node)) {
        copy[node] = Literal.of(node);
      } else if (open[node]) {
        copy[node] =
            builder.and(
                Literal.translate(merges.find(pairs.fanin0(node)), copy),
                Literal.translate(merges.find(pairs.fanin1(node)), copy));
      }
    }
    for (int i = 0; i < pairs.outputCount(); i += 2) {
      int a = merges.find(pairs.output(i));
      int b = merges.find(pairs.output(i + 1));
      if (a != b) {
        addPair(builder, Literal.translate(a, copy), Literal.translate(b, copy));
      }
    }
    return builder.build();
  }

  /** The unmerged nodes that the unproved pairs depend on. */
  boolean[] openCones(Merges merges) {
    boolean[] open = new boolean[pairs.nodeCount()];
    for (int i = 0; i < pairs.outputCount(); i += 2) {
      int a = merges.find(pairs.output(i));
      int b = merges.find(pairs.output(i + 1));
      if (a != b) {
        open[Literal.node(a)] = true;
        open[Literal.node(b)] = true;
      }
    }
    for (int gate = open.length - 1; pairs.isGate(gate); gate--) {
      if (open[gate]) {
        open[Literal.node(merges.find(pairs.fanin0(gate)))] = true;
        open[Literal.node(merges.find(pairs.fanin1(gate)))] = true;
      }
    }
    return open;
  }

  /** Looks for a difference in a simulation of {@link #pairs}. */
  void inspect(Simulation simulation) {
    for (int i = 0; i < pairs.outputCount() && difference == null; i += 2) {
      for (int word = 0; word < simulation.words() && difference == null; word++) {
        long differing =
            simulation.word(pairs.output(i), word) ^ simulation.word(pairs.output(i + 1), word);
        if (differing != 0) {
          refute(inputLiterals(simulation, word, Long.lowestOneBit(differing)));
        }
      }
    }
  }

  /**
   * Records a difference, after seeing it in the two original graphs.
   *
   * @param witness input literals that are true; the other inputs are taken as false
   */
  void refute(int[] witness) {
    boolean[] inputs = new boolean[first.inputCount()];
    for (int literal : witness) {
      inputs[Literal.node(literal) - 1] = !Literal.isNegated(literal);
    }
    Simulation one = simulate(first, inputs);
    Simulation other = simulate(second, inputs);
    for (int output = 0; output < first.outputCount(); output++) {
      long value = one.word(first.output(output), 0);
      if (value != other.word(second.output(output), 0)) {
        var vector = new ArrayList<Boolean>(inputs.length);
        for (boolean input : inputs) {
          vector.add(input);
        }
        difference = new Verdict.Different(output, vector, value != 0);
        return;
      }
    }
    throw new IllegalStateException("simulation does not confirm a counterexample");
  }

  private int[] inputLiterals(Simulation simulation, int word, long pattern) {
    int[] literals = new int[pairs.inputCount()];
    for (int input = 0; input < literals.length; input++) {
      long value = simulation.word(pairs.input(input), word) & pattern;
      literals[input] = Literal.negateIf(pairs.input(input), value == 0);
    }
    return literals;
  }

  private static Simulation simulate(Aig graph, boolean[] inputs) {
    var simulation = new Simulation(graph, 1);
    for (int input = 0; input < inputs.length; input++) {
      simulation.setInput(input, 0, inputs[input] ? -1 : 0);
    }
    simulation.run();
    return simulation;
  }

  private static void addPair(AigBuilder builder, int a, int b) {
    if (a != b) {
      builder.addOutputs(a, b);
    }
  }
}
