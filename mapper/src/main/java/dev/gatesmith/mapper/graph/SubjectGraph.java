package dev.gatesmith.mapper.graph;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import java.util.Arrays;

/**
 * An and-inverter graph in which a gate may have several structural choices. Each choice is the AND
 * or the NAND of two literals of earlier nodes. Nodes are numbered as in an {@link Aig}. Immutable.
 */
public final class SubjectGraph {
  private static final int CHOICE_SIZE = 3;

  private final int inputCount;
  private final int[] firstChoices;
  private final int[] choices;
  private final int[] outputs;

  private SubjectGraph(int inputCount, int[] firstChoices, int[] choices, int[] outputs) {
    this.inputCount = inputCount;
    this.firstChoices = firstChoices;
    this.choices = choices;
    this.outputs = outputs;
  }

  /** The graph with one choice for each gate, and the same node numbers. */
  public static SubjectGraph of(Aig graph) {
    int[] firstChoices = new int[graph.nodeCount() + 1];
    int[] choices = new int[CHOICE_SIZE * graph.gateCount()];
    for (int choice = 0; choice < graph.gateCount(); choice++) {
      int gate = graph.firstGate() + choice;
      choices[CHOICE_SIZE * choice] = graph.fanin0(gate);
      choices[CHOICE_SIZE * choice + 1] = graph.fanin1(gate);
      firstChoices[gate + 1] = choice + 1;
    }
    int[] outputs = new int[graph.outputCount()];
    for (int i = 0; i < outputs.length; i++) {
      outputs[i] = graph.output(i);
    }
    return new SubjectGraph(graph.inputCount(), firstChoices, choices, outputs);
  }

  public int inputCount() {
    return inputCount;
  }

  public int firstGate() {
    return inputCount + 1;
  }

  public int nodeCount() {
    return firstChoices.length - 1;
  }

  public boolean isGate(int node) {
    return node > inputCount;
  }

  public int outputCount() {
    return outputs.length;
  }

  public int output(int index) {
    return outputs[index];
  }

  public int choiceCount() {
    return choices.length / CHOICE_SIZE;
  }

  /** A gate's main choice. An input has none. */
  public int firstChoice(int node) {
    return firstChoices[node];
  }

  /** One more than the number of a node's last choice. */
  public int endChoice(int node) {
    return firstChoices[node + 1];
  }

  public int fanin0(int choice) {
    return choices[CHOICE_SIZE * choice];
  }

  public int fanin1(int choice) {
    return choices[CHOICE_SIZE * choice + 1];
  }

  /** Whether the gate is the NAND of the choice's fanins. */
  public boolean isNegated(int choice) {
    return choices[CHOICE_SIZE * choice + 2] != 0;
  }

  /**
   * For each node, the outputs and main choices that read it. A gate that only alternative choices
   * need does not count as a fanout of the main structure.
   */
  public int[] fanoutCounts() {
    int[] counts = new int[nodeCount()];
    int[] asideCounts = new int[nodeCount()];
    for (int output : outputs) {
      counts[Literal.node(output)]++;
    }
    for (int gate = nodeCount() - 1; gate > inputCount; gate--) {
      int[] tally = counts[gate] > 0 ? counts : asideCounts;
      tally[Literal.node(fanin0(firstChoice(gate)))]++;
      tally[Literal.node(fanin1(firstChoice(gate)))]++;
      counts[gate] = counts[gate] > 0 ? counts[gate] : Math.max(1, asideCounts[gate]);
    }
    return counts;
  }

  /** For each node, the last gate that has it as a fanin, or else the node itself. */
  int[] lastFanouts() {
    int[] fanouts = new int[nodeCount()];
    for (int node = 0; node < fanouts.length; node++) {
      fanouts[node] = node;
      for (int choice = firstChoice(node); choice < endChoice(node); choice++) {
        fanouts[Literal.node(fanin0(choice))] = node;
        fanouts[Literal.node(fanin1(choice))] = node;
      }
    }
    return fanouts;
  }

  /** The graph of the main choices alone. */
  public Aig mainStructure() {
    var builder = new AigBuilder(inputCount, nodeCount());
    int[] copies = copyTo(builder);
    for (int output : outputs) {
      builder.addOutput(Literal.translate(output, copies));
    }
    return builder.build();
  }

  /** Copies each gate's main choice to a builder, and returns the literal that each node became. */
  public int[] copyTo(AigBuilder builder) {
    int[] copy = new int[nodeCount()];
    System.arraycopy(builder.inputs(), 0, copy, 1, inputCount);
    for (int gate = firstGate(); gate < copy.length; gate++) {
      int choice = firstChoice(gate);
      int product =
          builder.and(
              Literal.translate(fanin0(choice), copy), Literal.translate(fanin1(choice), copy));
      copy[gate] = Literal.negateIf(product, isNegated(choice));
    }
    return copy;
  }

  /**
   * Takes the gates in topological order. The caller guarantees that a gate's choices are equal.
   */
  public static final class Builder {
    private final int inputCount;
    private final IntList firstChoices = new IntList();
    private final IntList choices = new IntList();

    public Builder(int inputCount) {
      this.inputCount = inputCount;
      for (int node = 0; node <= inputCount + 1; node++) {
        firstChoices.add(0);
      }
    }

    /** Adds a choice to the gate that {@link #endGate} returns next. */
    public void addChoice(int fanin0, int fanin1, boolean negated) {
      choices.add(Math.min(fanin0, fanin1));
      choices.add(Math.max(fanin0, fanin1));
      choices.add(negated ? 1 : 0);
    }

    /** Returns the gate's literal. */
    public int endGate() {
      firstChoices.add(choices.size() / CHOICE_SIZE);
      return Literal.of(firstChoices.size() - 2);
    }

    public SubjectGraph build(int[] outputs) {
      return new SubjectGraph(
          inputCount,
          firstChoices.toArray(),
          choices.toArray(),
          Arrays.copyOf(outputs, outputs.length));
    }
  }
}
