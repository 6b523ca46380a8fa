package dev.gatesmith.mapper.window;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.crossover.Crossover;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.verify.equivalence.Sweeper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;

/**
 * The {@link Crossover} of two netlists of one window: each region gets the cells or LUTs of the
 * one that is smaller there. SAT sweeping finds the signals that both have, in the same phase.
 *
 * <pre>{@code
 * MappedWindow child = WindowRecombination.of(window, variant, budget).orElse(window);
 * }</pre>
 */
public final class WindowRecombination {
  /** One netlist's gates by node. A group of outputs is a node too, which reads their signals. */
  private final class Side implements Crossover.Parent {
    private final WindowGates gates;
    private final int[] nodeOfSignal;
    private final GateType[] types = new GateType[capacity];
    private final int[][] fanins = new int[capacity][];

    /** A buffer or a copy of a gate repeats a function, and gets a node of this side alone. */
    Side(MappedWindow window, int[] literals) {
      gates = window.gates;
      nodeOfSignal = new int[literals.length];
      var isUsed = new BitSet();
      for (int signal = 0; signal < literals.length; signal++) {
        int node = isUsed.get(literals[signal]) ? nodeCount++ : nodeOf(literals[signal]);
        isUsed.set(literals[signal]);
        nodeOfSignal[signal] = node;
        if (signal >= gates.inputCount) {
          types[node] = gates.types[signal];
          fanins[node] = MappedWindow.translate(gates.fanins[signal], nodeOfSignal);
        }
      }
    }

    void addRoot(int node, int[] outputs) {
      fanins[node] =
          MappedWindow.translate(MappedWindow.translate(outputs, gates.outputs), nodeOfSignal);
    }

    @Override
    public boolean has(int node) {
      return fanins[node] != null;
    }

    @Override
    public int[] fanins(int node) {
      return fanins[node];
    }

    @Override
    public int area(int node) {
      return types[node] == null ? 0 : (int) (scale * types[node].area());
    }
  }

  private final Border border;
  private final int inputCount;
  private final int capacity;
  private final double scale;
  private final int[] nodeOfLiteral;
  private final Side original;
  private final Side variant;

  /** Outputs with one function come from one side, which has given each its net. */
  private final List<int[]> outputGroups = new ArrayList<>();

  private final int firstRoot;
  private int nodeCount;

  private WindowRecombination(MappedWindow window, MappedWindow other, Budget budget) {
    border = window.border();
    inputCount = window.inputCount();
    capacity = window.signalCount() + other.signalCount() + border.outputs().size();
    double area = window.area() + other.area();
    scale = area > 0 ? Crossover.MAX_AREA / area : 0;
    var union = new AigBuilder(inputCount, 3 * capacity);
    int[] own = window.appendTo(union);
    int[] others = other.appendTo(union);
    int[] classes = Sweeper.representativesOfAll(union, union.nodeCount() / 2, budget);
    Arrays.setAll(own, signal -> Literal.translate(own[signal], classes));
    Arrays.setAll(others, signal -> Literal.translate(others[signal], classes));
    nodeOfLiteral = new int[2 * classes.length];
    Arrays.fill(nodeOfLiteral, -1);
    original = new Side(window, own);
    variant = new Side(other, others);
    firstRoot = nodeCount;
    groupOutputs(MappedWindow.translate(window.gates.outputs, own));
  }

  /**
   * Has the window's border, but need not meet it. Empty if the budget ends or no mix is found.
   *
   * @param variant equivalent to the window
   */
  public static Optional<MappedWindow> of(
      MappedWindow window, MappedWindow variant, Budget budget) {
    return new WindowRecombination(window, variant, budget).child(budget);
  }

  private int nodeOf(int literal) {
    if (nodeOfLiteral[literal] < 0) {
      nodeOfLiteral[literal] = nodeCount++;
    }
    return nodeOfLiteral[literal];
  }

  private void groupOutputs(int[] literals) {
    var groups = new LinkedHashMap<Integer, IntList>();
    for (int output = 0; output < literals.length; output++) {
      groups.computeIfAbsent(literals[output], any -> new IntList()).add(output);
    }
    for (IntList group : groups.values()) {
      outputGroups.add(group.toArray());
      original.addRoot(nodeCount, group.toArray());
      variant.addRoot(nodeCount++, group.toArray());
    }
  }

  private Optional<MappedWindow> child(Budget budget) {
    int[] roots = new int[outputGroups.size()];
    Arrays.setAll(roots, group -> firstRoot + group);
    return Crossover.of(original, variant, nodeCount, roots, budget)
        .map(this::assemble)
        .filter(this::hasOwnNets)
        .map(gates -> new MappedWindow(gates, border));
  }

  /** The inputs are the first nodes, so a node's number is its signal's. */
  private WindowGates assemble(Crossover.Child child) {
    var gates = new WindowGates(inputCount, firstRoot, border.outputs().size());
    for (int node : child.order()) {
      Side side = child.isOriginal(node) ? original : variant;
      if (node < firstRoot) {
        gates.types[node] = side.types[node];
        gates.fanins[node] = side.fanins[node];
      } else {
        int[] outputs = outputGroups.get(node - firstRoot);
        for (int i = 0; i < outputs.length; i++) {
          gates.outputs[outputs[i]] = side.fanins[node][i];
        }
      }
    }
    gates.sort();
    return gates;
  }

  /** Equal outputs that the sweeping left in two groups may have come to share a net. */
  private boolean hasOwnNets(WindowGates gates) {
    var isTaken = new BitSet();
    isTaken.set(0, inputCount);
    for (int output : border.bufferedOutputs().stream().toArray()) {
      if (isTaken.get(gates.outputs[output])) {
        return false;
      }
      isTaken.set(gates.outputs[output]);
    }
    return true;
  }
}
