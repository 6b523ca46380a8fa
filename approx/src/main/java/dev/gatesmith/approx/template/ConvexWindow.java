package dev.gatesmith.approx.template;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import java.util.BitSet;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Some gates of a graph such that no path leaves them and comes back.
 *
 * @param leaves the other nodes that they read
 * @param roots those of them that other gates or outputs read
 */
record ConvexWindow(Aig graph, BitSet gates, BitSet leaves, BitSet roots) {
  static final int MAX_LEAVES = 6;
  static final int MAX_ROOTS = 3;
  private static final int MAX_GATES = 32;

  /**
   * On its way a window may have this many more leaves and roots, as later gates can close them.
   */
  private static final int DETOUR = 3;

  /**
   * Grows a window from a gate, each time by a neighbour that leaves the fewest leaves and roots.
   * Returns the largest on the way that is convex, within the limits, and has only feasible roots.
   *
   * @param movable the gates that may be in it
   */
  static Optional<ConvexWindow> grow(
      Aig graph, int seed, BitSet movable, BitSet feasible, SplittableRandom random) {
    int[] references = graph.referenceCounts();
    Optional<ConvexWindow> largest = Optional.empty();
    for (ConvexWindow window = with(graph, new BitSet(), seed, references);
        window.ports() <= MAX_LEAVES + MAX_ROOTS + DETOUR; ) {
      largest = window.isUsable(feasible) ? Optional.of(window) : largest;
      BitSet neighbours = window.neighbours();
      neighbours.and(movable);
      if (neighbours.isEmpty() || window.gates.cardinality() == MAX_GATES) {
        break;
      }
      BitSet gates = window.gates;
      double least = Double.POSITIVE_INFINITY;
      for (int gate : neighbours.stream().toArray()) {
        ConvexWindow larger = with(graph, gates, gate, references);
        double score = larger.ports() + random.nextDouble(1.5);
        window = score < least ? larger : window;
        least = Math.min(least, score);
      }
    }
    return largest;
  }

  /** The gates outside that depend on the window. */
  BitSet fanoutCone() {
    var reached = (BitSet) gates.clone();
    for (int gate = gates.nextSetBit(0); gate < graph.nodeCount(); gate++) {
      if (reads(gate, reached)) {
        reached.set(gate);
      }
    }
    reached.andNot(gates);
    return reached;
  }

  /**
   * The graph with the window replaced by a circuit from its leaves to its roots, both ascending.
   */
  Aig replacedBy(Aig replacement) {
    var builder = new AigBuilder(graph.inputCount(), graph.gateCount());
    int[] copy = new int[graph.nodeCount()];
    System.arraycopy(builder.inputs(), 0, copy, 1, graph.inputCount());
    BitSet cone = fanoutCone();
    var before = new BitSet();
    before.set(graph.firstGate(), graph.nodeCount());
    before.andNot(cone);
    before.andNot(gates);
    copyGates(before, builder, copy);
    int[] results = builder.append(replacement, leaves.stream().map(leaf -> copy[leaf]).toArray());
    int[] rootNodes = roots.stream().toArray();
    for (int root = 0; root < results.length; root++) {
      copy[rootNodes[root]] = results[root];
    }
    copyGates(cone, builder, copy);
    for (int output = 0; output < graph.outputCount(); output++) {
      builder.addOutput(Literal.translate(graph.output(output), copy));
    }
    return builder.build();
  }

  private void copyGates(BitSet which, AigBuilder builder, int[] copy) {
    for (int gate : which.stream().toArray()) {
      copy[gate] =
          builder.and(
              Literal.translate(graph.fanin0(gate), copy),
              Literal.translate(graph.fanin1(gate), copy));
    }
  }

  private static ConvexWindow with(Aig graph, BitSet others, int added, int[] references) {
    var gates = (BitSet) others.clone();
    gates.set(added);
    int[] fanins =
        gates.stream()
            .flatMap(gate -> IntStream.of(graph.fanin0(gate), graph.fanin1(gate)))
            .map(Literal::node)
            .toArray();
    var leaves = new BitSet();
    var roots = new BitSet();
    for (int fanin : fanins) {
      references[fanin]--;
      leaves.set(fanin, !gates.get(fanin));
    }
    gates.stream().filter(gate -> references[gate] > 0).forEach(roots::set);
    for (int fanin : fanins) {
      references[fanin]++;
    }
    return new ConvexWindow(graph, gates, leaves, roots);
  }

  private int ports() {
    return leaves.cardinality() + roots.cardinality();
  }

  private boolean isUsable(BitSet feasible) {
    return leaves.cardinality() <= MAX_LEAVES
        && roots.cardinality() <= MAX_ROOTS
        && roots.stream().allMatch(feasible::get)
        && !fanoutCone().intersects(leaves);
  }

  /** The leaves, and the gates that read a root or only leaves. */
  private BitSet neighbours() {
    var neighbours = (BitSet) leaves.clone();
    for (int gate = graph.firstGate(); gate < graph.nodeCount(); gate++) {
      if (reads(gate, roots)
          || (leaves.get(Literal.node(graph.fanin0(gate)))
              && leaves.get(Literal.node(graph.fanin1(gate))))) {
        neighbours.set(gate);
      }
    }
    neighbours.andNot(gates);
    return neighbours;
  }

  private boolean reads(int gate, BitSet nodes) {
    return nodes.get(Literal.node(graph.fanin0(gate)))
        || nodes.get(Literal.node(graph.fanin1(gate)));
  }
}
