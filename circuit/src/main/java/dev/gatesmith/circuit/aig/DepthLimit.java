package dev.gatesmith.circuit.aig;

import java.util.Arrays;

/**
 * The arrival levels of a graph's inputs and the required levels of its outputs. A change keeps to
 * the limit if every output meets its required level or, where it missed it already, gets no
 * deeper. So under a limit below a graph's depth, the late outputs can only improve. Immutable.
 */
public final class DepthLimit {
  /** Above any level, with room to add and subtract levels. */
  private static final int NEVER = Integer.MAX_VALUE / 2;

  private static final int OWN_DEPTH = -1;
  private static final int[] UNIFORM = {};

  public static final DepthLimit NONE = atMost(NEVER);

  /** The depth of whichever graph it is applied to. */
  public static final DepthLimit SOURCE = new DepthLimit(OWN_DEPTH, UNIFORM, UNIFORM);

  private final int depth;
  private final int[] arrivals;
  private final int[] outputLevels;

  private DepthLimit(int depth, int[] arrivals, int[] outputLevels) {
    this.depth = depth;
    this.arrivals = arrivals;
    this.outputLevels = outputLevels;
  }

  public static DepthLimit atMost(int depth) {
    return new DepthLimit(Math.max(0, Math.min(depth, NEVER)), UNIFORM, UNIFORM);
  }

  /** For a part of a larger graph: a level for each input, and one for each output. */
  public static DepthLimit of(int[] arrivals, int[] outputLevels) {
    return new DepthLimit(0, arrivals.clone(), outputLevels.clone());
  }

  public boolean isBinding() {
    return depth != NEVER;
  }

  /** For each output, its required level. */
  public int[] requiredAtOutputs(Aig graph) {
    if (outputLevels.length > 0) {
      return outputLevels.clone();
    }
    int[] uniform = new int[graph.outputCount()];
    Arrays.fill(uniform, depth == OWN_DEPTH ? graph.depth() : depth);
    return uniform;
  }

  /**
   * This limit with each output's allowed level frozen for a graph, so that the intermediate
   * results of a script are all held to the same levels.
   */
  public DepthLimit fixedFor(Aig graph) {
    return isBinding() ? new DepthLimit(0, arrivals, allowedLevels(graph)) : this;
  }

  /** For each output, its required level or its present level, whichever is later. */
  public int[] allowedLevels(Aig graph) {
    int[] allowed = requiredAtOutputs(graph);
    int[] levels = levels(graph);
    Arrays.setAll(allowed, i -> Math.max(allowed[i], levels[Literal.node(graph.output(i))]));
    return allowed;
  }

  /** As {@link Aig#levels}, from the inputs' arrivals. */
  public int[] levels(Aig graph) {
    return graph.levels(arrivals);
  }

  /**
   * For each node, the highest level at which the outputs in its fanout cone meet their required
   * levels.
   */
  public int[] requiredLevels(Aig graph) {
    int[] required = new int[graph.nodeCount()];
    Arrays.fill(required, NEVER);
    int[] atOutputs = requiredAtOutputs(graph);
    for (int i = 0; i < atOutputs.length; i++) {
      int node = Literal.node(graph.output(i));
      required[node] = Math.min(required[node], atOutputs[i]);
    }
    for (int gate = required.length - 1; graph.isGate(gate); gate--) {
      int a = Literal.node(graph.fanin0(gate));
      int b = Literal.node(graph.fanin1(gate));
      required[a] = Math.min(required[a], required[gate] - 1);
      required[b] = Math.min(required[b], required[gate] - 1);
    }
    return required;
  }

  /**
   * For each node, the highest level that keeps to the limit. All nodes may rise to these levels
   * together.
   */
  public int[] latestLevels(Aig graph) {
    int[] latest = requiredLevels(graph);
    int[] levels = levels(graph);
    Arrays.setAll(latest, node -> Math.max(latest[node], levels[node]));
    return latest;
  }

  /** Whether changing a graph into another with the same ports keeps to the limit. */
  public boolean permits(Aig source, Aig result) {
    if (!isBinding()) {
      return true;
    }
    int[] allowed = allowedLevels(source);
    int[] levels = levels(result);
    for (int i = 0; i < allowed.length; i++) {
      if (levels[Literal.node(result.output(i))] > allowed[i]) {
        return false;
      }
    }
    return true;
  }

  @Override
  public String toString() {
    if (outputLevels.length > 0) {
      return "a required level for each output";
    }
    return depth == OWN_DEPTH ? "the source's depth" : isBinding() ? "depth " + depth : "any depth";
  }
}
