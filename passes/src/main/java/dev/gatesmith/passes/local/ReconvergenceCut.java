package dev.gatesmith.passes.local;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.EditableAig;
import dev.gatesmith.circuit.simulation.Simulation;
import dev.gatesmith.circuit.truth.TruthTables;

/**
 * A reconvergence-driven cut of one gate, with the truth table over the leaves of each node in its
 * cone. The leaves come first, then the gates in topological order.
 */
public final class ReconvergenceCut implements SimulatedValues {
  public static final int MAX_LEAVES = 16;

  /** Bounds the cone between the gate and the leaves, which can be as long as the circuit. */
  private static final int MAX_CONE = 64;

  /** The fanouts of a node with more than this many are not searched for side divisors. */
  private static final int MAX_FANOUT = 40;

  private final Traversal traversal;
  private final EditableAig graph;
  private final int maxLeaves;
  private final int maxNodes;
  private final NodeMap nodes;
  private final int[] leaves;
  private final int[] cone = new int[MAX_CONE];
  private final long[] tables;
  private int leafCount;
  private int coneSize;
  private int words;

  public ReconvergenceCut(Traversal traversal, int maxLeaves, int maxNodes) {
    this.traversal = traversal;
    this.maxLeaves = maxLeaves;
    this.maxNodes = maxNodes;
    graph = traversal.graph();
    nodes = new NodeMap(graph.end());
    leaves = new int[maxLeaves + 1];
    tables = new long[Math.max(maxNodes, MAX_CONE + maxLeaves) * TruthTables.words(maxLeaves)];
  }

  public void open(int gate) {
    growCut(gate);
    nodes.clear();
    words = TruthTables.words(leafCount);
    for (int leaf = 0; leaf < leafCount; leaf++) {
      nodes.add(leaves[leaf]);
      for (int word = 0; word < words; word++) {
        tables[leaf * words + word] = TruthTables.variable(leaf, word);
      }
    }
    for (int i = coneSize - 1; i >= 0; i--) {
      addGate(cone[i]);
    }
  }

  /**
   * Adds side divisors: gates outside the cone whose fanins are both in the window, other than the
   * fanouts of {@code gate}.
   */
  public void addSideGates(int gate) {
    for (int i = 0; i < nodes.size() && nodes.size() < maxNodes; i++) {
      int node = nodes.node(i);
      if (node != gate && graph.references(node) <= MAX_FANOUT) {
        addFanouts(node, gate);
      }
    }
  }

  public int leafCount() {
    return leafCount;
  }

  public int size() {
    return nodes.size();
  }

  public int node(int index) {
    return nodes.node(index);
  }

  @Override
  public boolean covers(int node) {
    return nodes.contains(node);
  }

  @Override
  public int words() {
    return words;
  }

  @Override
  public int offset(int node) {
    return nodes.indexOf(node) * words;
  }

  @Override
  public long[] tables() {
    return tables;
  }

  private void addFanouts(int node, int gate) {
    for (int edge = graph.firstEdge(node);
        edge != EditableAig.NO_EDGE && nodes.size() < maxNodes;
        edge = graph.nextEdge(edge)) {
      int sibling = graph.sibling(edge);
      if (nodes.contains(sibling) && sibling != gate && !nodes.contains(graph.fanout(edge))) {
        traversal.updateLevel(graph.fanout(edge));
        addGate(graph.fanout(edge));
      }
    }
  }

  private void addGate(int gate) {
    Simulation.and(
        tables, words, nodes.add(gate), local(graph.fanin0(gate)), local(graph.fanin1(gate)));
  }

  private int local(int literal) {
    return Literal.of(nodes.indexOf(Literal.node(literal)), Literal.isNegated(literal));
  }

  private void growCut(int gate) {
    nodes.clear();
    nodes.add(gate);
    leaves[0] = gate;
    leafCount = 1;
    coneSize = 0;
    for (int leaf = 0; leaf >= 0 && coneSize < MAX_CONE; leaf = cheapestLeaf()) {
      expand(leaf);
    }
  }

  /**
   * The leaf whose expansion adds the fewest leaves, with ties to the highest level; -1 if none
   * fits.
   */
  private int cheapestLeaf() {
    int best = -1;
    int bestCost = maxLeaves - leafCount + 1;
    int bestLevel = 0;
    for (int i = 0; i < leafCount; i++) {
      int level = traversal.level(leaves[i]);
      if (leaves[i] >= graph.firstGate()) {
        int cost = newLeaves(graph.fanin0(leaves[i])) + newLeaves(graph.fanin1(leaves[i]));
        if (cost < bestCost || (cost == bestCost && level > bestLevel)) {
          best = i;
          bestCost = cost;
          bestLevel = level;
        }
      }
    }
    return best;
  }

  private int newLeaves(int literal) {
    return nodes.contains(Literal.node(literal)) ? 0 : 1;
  }

  /** PassOptions a leaf into the cone, which stays sorted from the highest level down. */
  private void expand(int leaf) {
    int gate = leaves[leaf];
    leaves[leaf] = leaves[--leafCount];
    int place = coneSize++;
    for (; place > 0 && traversal.level(cone[place - 1]) < traversal.level(gate); place--) {
      cone[place] = cone[place - 1];
    }
    cone[place] = gate;
    addLeaf(Literal.node(graph.fanin0(gate)));
    addLeaf(Literal.node(graph.fanin1(gate)));
  }

  private void addLeaf(int node) {
    if (!nodes.contains(node)) {
      nodes.add(node);
      leaves[leafCount++] = node;
    }
  }
}
