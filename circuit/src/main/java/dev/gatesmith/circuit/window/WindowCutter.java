package dev.gatesmith.circuit.window;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Cuts windows that share no gate. Each grows from a random gate by the neighbour that adds the
 * fewest leaves and outputs, and is then cut back to its largest size within the limits.
 *
 * <pre>{@code
 * var fanouts = new Fanouts(graph);
 * var committer = new WindowCommitter(fanouts);
 * for (Window window : new WindowCutter(fanouts, random).cut(new Limits(8, 2, 4, 30), 100)) {
 *   committer.offer(window, resynthesize(DontCares.of(fanouts, window)));
 * }
 * Aig result = committer.build();
 * }</pre>
 */
public final class WindowCutter {
  /** The bounds of a window. */
  public record Limits(int maxInputs, int maxOutputs, int minGates, int maxGates) {}

  /** Growth may pass the limits by this much, since paths that reconverge bring the counts back. */
  private static final int OVERSHOOT = 3;

  private static final int MAX_FANOUTS_SEEN = 24;
  private static final int INPUT_COST = 16;

  private final Fanouts fanouts;
  private final Aig graph;
  private final SplittableRandom random;

  /** The gates of the windows cut so far. */
  private final BitSet taken = new BitSet();

  private final boolean[] inside;
  private final boolean[] listed;
  private final int[] innerReferences;
  private int[] neighbours = new int[64];
  private int[] tieBreakers = new int[64];
  private int neighbourCount;

  public WindowCutter(Fanouts fanouts, SplittableRandom random) {
    this.fanouts = fanouts;
    this.random = random;
    graph = fanouts.graph();
    inside = new boolean[graph.nodeCount()];
    listed = new boolean[graph.nodeCount()];
    innerReferences = new int[graph.nodeCount()];
  }

  /** Up to {@code count} more windows; fewer when a few tries for each find no room. */
  public List<Window> cut(Limits limits, int count) {
    var windows = new ArrayList<Window>();
    for (int i = 0; i < 4 * count && windows.size() < count && graph.gateCount() > 0; i++) {
      int seed = taken.nextClearBit(graph.firstGate() + random.nextInt(graph.gateCount()));
      if (seed < graph.nodeCount()) {
        int[] gates = grow(seed, limits);
        if (gates.length >= limits.minGates()) {
          Arrays.stream(gates).forEach(taken::set);
          windows.add(new Window(fanouts, gates));
        }
      }
    }
    return windows;
  }

  private int[] grow(int seed, Limits limits) {
    int outputCost =
        Math.max(INPUT_COST / 4, Math.min(INPUT_COST, 4 * INPUT_COST / limits.maxOutputs()));
    int[] gates = new int[limits.maxGates()];
    int size = 0;
    int validSize = 0;
    int inputs = 0;
    int outputs = 0;
    list(seed);
    while (size < gates.length
        && neighbourCount > 0
        && inputs <= limits.maxInputs() + OVERSHOOT
        && outputs <= limits.maxOutputs() + OVERSHOOT) {
      int gate = takeCheapestNeighbour(outputCost);
      inputs += addedInputs(gate);
      outputs += addedOutputs(gate);
      add(gate);
      gates[size++] = gate;
      if (inputs <= limits.maxInputs() && outputs <= limits.maxOutputs()) {
        validSize = size;
      }
    }
    clearMarks(gates, size);
    return Arrays.copyOf(gates, validSize);
  }

  private int takeCheapestNeighbour(int outputCost) {
    int best = 0;
    int bestCost = Integer.MAX_VALUE;
    for (int i = 0; i < neighbourCount; i++) {
      int gate = neighbours[i];
      int cost = INPUT_COST * addedInputs(gate) + outputCost * addedOutputs(gate) + tieBreakers[i];
      if (cost < bestCost) {
        best = i;
        bestCost = cost;
      }
    }
    int gate = neighbours[best];
    neighbourCount--;
    neighbours[best] = neighbours[neighbourCount];
    tieBreakers[best] = tieBreakers[neighbourCount];
    return gate;
  }

  private int addedInputs(int gate) {
    int wasLeaf = innerReferences[gate] > 0 ? 1 : 0;
    return isNew(graph.fanin0(gate)) + isNew(graph.fanin1(gate)) - wasLeaf;
  }

  private int addedOutputs(int gate) {
    int isOutput = fanouts.references(gate) > innerReferences[gate] ? 1 : 0;
    return isOutput - hasOneOuterFanout(graph.fanin0(gate)) - hasOneOuterFanout(graph.fanin1(gate));
  }

  private int isNew(int literal) {
    int node = Literal.node(literal);
    return !inside[node] && innerReferences[node] == 0 ? 1 : 0;
  }

  private int hasOneOuterFanout(int literal) {
    int node = Literal.node(literal);
    return inside[node] && fanouts.references(node) == innerReferences[node] + 1 ? 1 : 0;
  }

  private void add(int gate) {
    if (innerReferences[gate] == 0) {
      listFanouts(gate);
    }
    inside[gate] = true;
    addFanin(graph.fanin0(gate));
    addFanin(graph.fanin1(gate));
  }

  private void addFanin(int literal) {
    int node = Literal.node(literal);
    if (isNew(literal) == 1) {
      list(node);
      listFanouts(node);
    }
    innerReferences[node]++;
  }

  private void listFanouts(int node) {
    int count = fanouts.gateCount(node);
    int first = count > MAX_FANOUTS_SEEN ? random.nextInt(count) : 0;
    for (int i = 0; i < Math.min(count, MAX_FANOUTS_SEEN); i++) {
      list(fanouts.gate(node, (first + i) % count));
    }
  }

  private void list(int node) {
    if (graph.isGate(node) && !listed[node] && !taken.get(node)) {
      if (neighbourCount == neighbours.length) {
        neighbours = Arrays.copyOf(neighbours, 2 * neighbourCount);
        tieBreakers = Arrays.copyOf(tieBreakers, 2 * neighbourCount);
      }
      listed[node] = true;
      tieBreakers[neighbourCount] = random.nextInt(INPUT_COST / 2);
      neighbours[neighbourCount++] = node;
    }
  }

  private void clearMarks(int[] gates, int size) {
    for (int i = 0; i < size; i++) {
      inside[gates[i]] = false;
      listed[gates[i]] = false;
      innerReferences[Literal.node(graph.fanin0(gates[i]))] = 0;
      innerReferences[Literal.node(graph.fanin1(gates[i]))] = 0;
    }
    while (neighbourCount > 0) {
      listed[neighbours[--neighbourCount]] = false;
    }
  }
}
