package dev.gatesmith.mapper.lut;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.mapper.graph.SubjectGraph;
import java.util.Arrays;

/**
 * FlowMap's labelling, which gives every gate the least depth that a cover of the main choices can.
 *
 * <p>A gate keeps the highest label of its fanins if, with all gates of that label merged into it,
 * at most K disjoint paths lead from it to the inputs. Each node is split into a top and a bottom,
 * with room for one path between them; state {@code 2 * node} is the top.
 */
final class FlowMap {
  private static final int NONE = -1;

  private final SubjectGraph graph;
  private final LutCover cover;
  private final int stepsPerGate;
  private final Budget budget;
  private final int[] labels;

  /** The fewest gates between a node and an input. Searches that follow it end soon. */
  private final int[] distances;

  /** For a node on a path, the node above it there; valid if {@code pathOwners} has the gate. */
  private final int[] above;

  private final int[] pathOwners;
  private final int[] mergedInto;
  private final int[] seenInSearch;
  private final int[] cameFrom;
  private final IntList frontier = new IntList();
  private final IntList pending = new IntList();
  private final IntList reached = new IntList();
  private int gate;
  private int search;
  private long stepsLeft;

  /**
   * A gate takes the next label if its search runs out of steps or outlasts the budget. Paths may
   * use the steps that earlier gates left over, since a few searches are very long.
   */
  FlowMap(LutCover cover, int stepsPerGate, Budget budget) {
    this.cover = cover;
    this.stepsPerGate = stepsPerGate;
    this.budget = budget;
    graph = cover.graph;
    int nodes = graph.nodeCount();
    labels = new int[nodes];
    distances = new int[nodes];
    above = new int[nodes];
    pathOwners = new int[nodes];
    mergedInto = new int[nodes];
    seenInSearch = new int[2 * nodes];
    cameFrom = new int[2 * nodes];
  }

  /** Labels a gate, and writes its cut to the cover. Gates come in rising order. */
  void label(int node) {
    stepsLeft = budget.remains() ? Math.max(0, stepsLeft) + stepsPerGate : 0;
    gate = node;
    int a = fanin(gate, 0);
    int b = fanin(gate, 1);
    distances[gate] = 1 + Math.min(distances[a], distances[b]);
    int highest = Math.max(labels[a], labels[b]);
    boolean fits = highest > 0 && hasSmallCut(highest);
    labels[gate] = fits ? highest : highest + 1;
    int[] leaves = fits ? minimumCut() : a == b ? new int[] {a} : new int[] {a, b};
    cover.set(gate, leaves, 0, leaves.length);
  }

  private boolean hasSmallCut(int label) {
    if (!findFrontier(label)) {
      return false;
    }
    int paths = 0;
    while (paths <= cover.maxLeaves && addPath()) {
      paths++;
    }
    return paths <= cover.maxLeaves && stepsLeft >= 0;
  }

  /** The nodes just below the gates that have the label. False if those are too many. */
  private boolean findFrontier(int label) {
    frontier.clear();
    pending.clear();
    pending.add(gate);
    for (int merged = 0; merged < stepsPerGate && !pending.isEmpty(); merged++) {
      int node = pending.pop();
      for (int side = 0; side < 2; side++) {
        int fanin = fanin(node, side);
        if (mergedInto[fanin] != gate) {
          mergedInto[fanin] = gate;
          (labels[fanin] == label ? pending : frontier).add(fanin);
        }
      }
    }
    return pending.isEmpty();
  }

  /** Searches the residual graph, depth first, for one more path to an input. */
  private boolean addPath() {
    search++;
    pending.clear();
    reached.clear();
    for (int i = 0; i < frontier.size(); i++) {
      visit(2 * frontier.get(i), NONE);
    }
    while (!pending.isEmpty() && stepsLeft-- > 0) {
      int state = pending.pop();
      int node = state / 2;
      if (state % 2 == 0) {
        leaveTop(node);
      } else if (graph.isGate(node)) {
        leaveBottom(node);
      } else {
        reroute(state);
        return true;
      }
    }
    return false;
  }

  /** Passes through a free node, or pushes back the path that holds it. */
  private void leaveTop(int node) {
    reached.add(node);
    if (pathOwners[node] != gate) {
      visit(2 * node + 1, 2 * node);
    } else if (above[node] != NONE) {
      visit(2 * above[node] + 1, 2 * node);
    }
  }

  private void leaveBottom(int node) {
    if (pathOwners[node] == gate) {
      visit(2 * node, 2 * node + 1);
    }
    int nearer = distances[fanin(node, 0)] <= distances[fanin(node, 1)] ? 0 : 1;
    visit(2 * fanin(node, 1 - nearer), 2 * node + 1);
    visit(2 * fanin(node, nearer), 2 * node + 1);
  }

  private void visit(int state, int from) {
    if (seenInSearch[state] != search) {
      seenInSearch[state] = search;
      cameFrom[state] = from;
      pending.add(state);
    }
  }

  /**
   * A top that was reached from its own bottom is freed; any other now hangs from its new parent.
   */
  private void reroute(int last) {
    for (int state = last; state != NONE; state = cameFrom[state]) {
      if (state % 2 == 0) {
        int from = cameFrom[state];
        pathOwners[state / 2] = from == state + 1 ? 0 : gate;
        above[state / 2] = from == NONE ? NONE : from / 2;
      }
    }
  }

  /** The nodes that the last, failed search entered but could not pass. */
  private int[] minimumCut() {
    int[] leaves = new int[cover.maxLeaves];
    int size = 0;
    for (int i = 0; i < reached.size(); i++) {
      if (seenInSearch[2 * reached.get(i) + 1] != search) {
        leaves[size++] = reached.get(i);
      }
    }
    Arrays.sort(leaves, 0, size);
    return Arrays.copyOf(leaves, size);
  }

  /** A constant needs no leaf, so the other fanin takes its place. */
  private int fanin(int node, int side) {
    int choice = graph.firstChoice(node);
    boolean isFirst = side == 0 && graph.fanin0(choice) > Literal.TRUE;
    return Literal.node(isFirst ? graph.fanin0(choice) : graph.fanin1(choice));
  }
}
