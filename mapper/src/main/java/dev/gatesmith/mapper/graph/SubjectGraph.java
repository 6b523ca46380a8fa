package dev.gatesmith.mapper.graph;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import java.util.Arrays;

/**
 * An and-inverter graph in which a gate may have several equivalent forms, the structural choices.
 * A form is the AND or the NAND of two literals of earlier nodes. Nodes are numbered as in an
 * {@link Aig}. Immutable.
 */
public final class SubjectGraph {
  private static final int FORM_SIZE = 3;

  private final int inputCount;
  private final int[] firstForms;
  private final int[] forms;
  private final int[] outputs;

  private SubjectGraph(int inputCount, int[] firstForms, int[] forms, int[] outputs) {
    this.inputCount = inputCount;
    this.firstForms = firstForms;
    this.forms = forms;
    this.outputs = outputs;
  }

  /** The graph with no choices, numbered alike. */
  public static SubjectGraph of(Aig graph) {
    int[] firstForms = new int[graph.nodeCount() + 1];
    int[] forms = new int[FORM_SIZE * graph.gateCount()];
    for (int form = 0; form < graph.gateCount(); form++) {
      int gate = graph.firstGate() + form;
      forms[FORM_SIZE * form] = graph.fanin0(gate);
      forms[FORM_SIZE * form + 1] = graph.fanin1(gate);
      firstForms[gate + 1] = form + 1;
    }
    int[] outputs = new int[graph.outputCount()];
    for (int i = 0; i < outputs.length; i++) {
      outputs[i] = graph.output(i);
    }
    return new SubjectGraph(graph.inputCount(), firstForms, forms, outputs);
  }

  public int inputCount() {
    return inputCount;
  }

  public int firstGate() {
    return inputCount + 1;
  }

  public int nodeCount() {
    return firstForms.length - 1;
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

  public int formCount() {
    return forms.length / FORM_SIZE;
  }

  /** A gate's main form. An input has none. */
  public int firstForm(int node) {
    return firstForms[node];
  }

  /** One more than the number of a node's last form. */
  public int endForm(int node) {
    return firstForms[node + 1];
  }

  public int fanin0(int form) {
    return forms[FORM_SIZE * form];
  }

  public int fanin1(int form) {
    return forms[FORM_SIZE * form + 1];
  }

  /** Whether the gate is the NAND of the form's fanins. */
  public boolean isNegated(int form) {
    return forms[FORM_SIZE * form + 2] != 0;
  }

  /**
   * For each node, the outputs and main forms that read it. Gates that serve only other forms are
   * no readers of the nodes that the main forms need.
   */
  public int[] fanoutCounts() {
    int[] counts = new int[nodeCount()];
    int[] asideCounts = new int[nodeCount()];
    for (int output : outputs) {
      counts[Literal.node(output)]++;
    }
    for (int gate = nodeCount() - 1; gate > inputCount; gate--) {
      int[] tally = counts[gate] > 0 ? counts : asideCounts;
      tally[Literal.node(fanin0(firstForm(gate)))]++;
      tally[Literal.node(fanin1(firstForm(gate)))]++;
      counts[gate] = counts[gate] > 0 ? counts[gate] : Math.max(1, asideCounts[gate]);
    }
    return counts;
  }

  /** For each node, the last gate that has it as a fanin, or else the node itself. */
  int[] lastReaders() {
    int[] readers = new int[nodeCount()];
    for (int node = 0; node < readers.length; node++) {
      readers[node] = node;
      for (int form = firstForm(node); form < endForm(node); form++) {
        readers[Literal.node(fanin0(form))] = node;
        readers[Literal.node(fanin1(form))] = node;
      }
    }
    return readers;
  }

  /** Copies each gate's main form to a builder, and returns the literal that each node became. */
  public int[] copyTo(AigBuilder builder) {
    int[] copy = new int[nodeCount()];
    System.arraycopy(builder.inputs(), 0, copy, 1, inputCount);
    for (int gate = firstGate(); gate < copy.length; gate++) {
      int form = firstForm(gate);
      int product =
          builder.and(Literal.translate(fanin0(form), copy), Literal.translate(fanin1(form), copy));
      copy[gate] = Literal.negateIf(product, isNegated(form));
    }
    return copy;
  }

  /** Takes the gates in topological order. The caller vouches that a gate's forms are equal. */
  public static final class Builder {
    private final int inputCount;
    private final IntList firstForms = new IntList();
    private final IntList forms = new IntList();

    public Builder(int inputCount) {
      this.inputCount = inputCount;
      for (int node = 0; node <= inputCount + 1; node++) {
        firstForms.add(0);
      }
    }

    /** Adds a form to the gate that {@link #endGate} returns next. */
    public void addForm(int fanin0, int fanin1, boolean negated) {
      forms.add(Math.min(fanin0, fanin1));
      forms.add(Math.max(fanin0, fanin1));
      forms.add(negated ? 1 : 0);
    }

    /** Returns the gate's literal. */
    public int endGate() {
      firstForms.add(forms.size() / FORM_SIZE);
      return Literal.of(firstForms.size() - 2);
    }

    public SubjectGraph build(int[] outputs) {
      return new SubjectGraph(
          inputCount,
          firstForms.toArray(),
          forms.toArray(),
          Arrays.copyOf(outputs, outputs.length));
    }
  }
}
