package dev.gatesmith.circuit.crossover;

import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.run.Budget;
import java.util.Optional;

/**
 * The cheapest mix of two structures of one circuit. A node stands for a function. One that both
 * structures compute takes its gate from one side, and then needs the gates below it that only that
 * side has. The choice with the least area is a minimum cut. Ties go to the variant.
 *
 * <pre>{@code
 * Crossover.Child child = Crossover.of(original, variant, nodes, roots, budget).orElseThrow();
 * for (int node : child.order()) {
 *   copyGate(child.isOriginal(node) ? original : variant, node);
 * }
 * }</pre>
 */
public final class Crossover {
  /** One structure, without loops. A node that neither structure has is an input. */
  public interface Parent {
    boolean has(int node);

    /** The nodes that this structure's gate for a node reads. */
    int[] fanins(int node);

    /** In any unit in which a structure's sum is at most {@link #MAX_AREA}. */
    int area(int node);
  }

  /** The gates that the roots need. */
  public static final class Child {
    private final IntList order = new IntList();
    private final boolean[] isOriginal;

    private Child(int nodeCount) {
      isOriginal = new boolean[nodeCount];
    }

    /** Each node comes after its fanins. */
    public int[] order() {
      return order.toArray();
    }

    public boolean isOriginal(int node) {
      return isOriginal[node];
    }
  }

  /** Keeps every flow far below an unlimited edge's capacity. */
  public static final int MAX_AREA = MinimumCut.UNLIMITED / 4;

  /** Each attempt opens the combinational loops that the last one met. */
  private static final int MAX_ATTEMPTS = 8;

  private final Parent original;
  private final Parent variant;
  private final int nodeCount;

  /** The source side of the cut takes the original's gates. */
  private final MinimumCut cut;

  private Crossover(Parent original, Parent variant, int nodeCount) {
    this.original = original;
    this.variant = variant;
    this.nodeCount = nodeCount;
    cut = new MinimumCut(nodeCount);
    for (int node = 0; node < nodeCount; node++) {
      addToNetwork(node);
    }
  }

  /**
   * Empty if the budget ends, or if each choice that was tried has a loop.
   *
   * @param roots the original's nodes that the circuit's outputs read
   */
  public static Optional<Child> of(
      Parent original, Parent variant, int nodeCount, int[] roots, Budget budget) {
    var crossover = new Crossover(original, variant, nodeCount);
    for (int root : roots) {
      if (!variant.has(root)) {
        crossover.keepOriginal(root);
      }
    }
    for (int attempt = 0; attempt < MAX_ATTEMPTS && budget.remains(); attempt++) {
      var assembly = crossover.new Assembly(roots);
      if (!assembly.hasLoop) {
        return Optional.of(assembly.child);
      }
    }
    return Optional.empty();
  }

  private void addToNetwork(int node) {
    int supply = 0;
    if (original.has(node)) {
      supply -= original.area(node);
      for (int fanin : original.fanins(node)) {
        if (original.has(fanin) && !variant.has(fanin)) {
          cut.connect(node, fanin);
        }
      }
    }
    if (variant.has(node)) {
      supply += variant.area(node);
      for (int fanin : variant.fanins(node)) {
        if (variant.has(fanin) && !original.has(fanin)) {
          cut.connect(fanin, node);
        }
      }
    }
    cut.setSupply(node, supply);
  }

  private void keepOriginal(int node) {
    cut.setSupply(node, MinimumCut.UNLIMITED);
  }

  /** Visits the chosen gates depth first from the roots. */
  private final class Assembly {
    private final Child child = new Child(nodeCount);
    private final boolean[] isSeen = new boolean[nodeCount];
    private final boolean[] onPath = new boolean[nodeCount];
    private final int[] nextPins = new int[nodeCount];
    private final IntList path = new IntList();
    private boolean hasLoop;

    Assembly(int[] roots) {
      boolean[] sourceSide = cut.sourceSide();
      for (int node = 0; node < nodeCount; node++) {
        child.isOriginal[node] = !variant.has(node) || (original.has(node) && sourceSide[node]);
        isSeen[node] = !original.has(node) && !variant.has(node);
      }
      for (int root : roots) {
        enter(root);
        while (!path.isEmpty()) {
          advance(path.last());
        }
      }
    }

    private void advance(int node) {
      int[] fanins = (child.isOriginal[node] ? original : variant).fanins(node);
      if (nextPins[node] < fanins.length) {
        enter(fanins[nextPins[node]++]);
      } else {
        child.order.add(node);
        onPath[path.pop()] = false;
      }
    }

    private void enter(int node) {
      if (onPath[node]) {
        openLoop(node);
      } else if (!isSeen[node]) {
        isSeen[node] = true;
        onPath[node] = true;
        path.add(node);
      }
    }

    /** The original has no loop, so the next attempt takes its gates along this one. */
    private void openLoop(int start) {
      hasLoop = true;
      int index = path.size();
      do {
        int node = path.get(--index);
        if (original.has(node)) {
          keepOriginal(node);
        }
      } while (path.get(index) != start);
    }
  }
}
