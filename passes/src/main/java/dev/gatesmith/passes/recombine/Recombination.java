package dev.gatesmith.passes.recombine;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.verify.equivalence.Sweeper;
import java.util.Arrays;

/**
 * Keeps the regions in which a variant of a graph is no larger, and the graph's own gates
 * elsewhere. So a random change to a whole circuit is worth its gains, even where its losses
 * outweigh them.
 *
 * <p>SAT sweeping finds the functions that both structures compute. Each of those takes its gate
 * from one side, and then needs the gates below it that only that side has. The choice with the
 * fewest such gates is a minimum cut.
 *
 * <pre>{@code
 * Aig variant = new AlgebraicExtraction(Options.random(seed)).apply(graph, budget);
 * Aig noLarger = Recombination.of(graph, variant, DepthLimit.NONE, budget);
 * }</pre>
 */
public final class Recombination {
  /** Each attempt opens the combinational loops that the last one met. */
  private static final int MAX_ATTEMPTS = 8;

  private static final int CONFLICTS_PER_PAIR = 100;
  private static final int CONFLICTS_AT_START = 2000;

  private final Aig source;
  private final Parent original;
  private final Parent variant;
  private final int nodeCount;

  /** The source side of the cut takes the original's gates. */
  private final MinimumCut cut;

  private Recombination(Aig source, Aig other, Budget budget) {
    this.source = source;
    var builder = new AigBuilder(source.inputCount(), 2 * source.gateCount());
    int[] sourceCopies = Parent.append(source, builder);
    int[] otherCopies = Parent.append(other, builder);
    // With every gate as an output, the builder drops none, and so keeps their numbers.
    nodeCount = builder.nodeCount();
    for (int gate = source.firstGate(); gate < nodeCount; gate++) {
      builder.addOutput(Literal.of(gate));
    }
    var effort = new Sweeper.Options(CONFLICTS_PER_PAIR, CONFLICTS_AT_START + source.gateCount());
    int[] representatives = Sweeper.representatives(builder.build(), effort, budget);
    original = new Parent(source, sourceCopies, representatives);
    variant = new Parent(other, otherCopies, representatives);
    cut = new MinimumCut(nodeCount);
  }

  /**
   * The smallest of the source, its variant and their recombination that keeps to the limit. Ties
   * go to the variant's structure.
   *
   * @param variant equivalent to the source
   */
  public static Aig of(Aig source, Aig variant, DepthLimit limit, Budget budget) {
    boolean isBetter = variant.gateCount() <= source.gateCount() && limit.permits(source, variant);
    Aig parent = isBetter ? variant : source;
    if (!budget.remains() || variant.equals(source)) {
      return parent;
    }
    Aig child = new Recombination(source, variant, budget).child(budget);
    return child.gateCount() <= parent.gateCount() && limit.permits(source, child) ? child : parent;
  }

  private Aig child(Budget budget) {
    for (int node = source.firstGate(); node < nodeCount; node++) {
      addToNetwork(node);
    }
    for (int i = 0; i < source.outputCount(); i++) {
      if (original.output(i) != variant.output(i)) {
        keepOriginal(Literal.node(original.output(i)));
      }
    }
    for (int attempt = 0; attempt < MAX_ATTEMPTS && budget.remains(); attempt++) {
      var assembly = new Assembly(cut.sourceSide());
      if (!assembly.hasLoop) {
        return assembly.builder.build();
      }
    }
    return source;
  }

  private void addToNetwork(int node) {
    cut.setSupply(node, Boolean.compare(variant.has(node), original.has(node)));
    for (int side = 0; side < 2; side++) {
      if (original.has(node) && isOnlyIn(original, original.fanin(node, side))) {
        cut.connect(node, Literal.node(original.fanin(node, side)));
      }
      if (variant.has(node) && isOnlyIn(variant, variant.fanin(node, side))) {
        cut.connect(Literal.node(variant.fanin(node, side)), node);
      }
    }
  }

  private boolean isOnlyIn(Parent parent, int literal) {
    int node = Literal.node(literal);
    return parent.has(node) && original.has(node) != variant.has(node);
  }

  private void keepOriginal(int node) {
    cut.setSupply(node, MinimumCut.UNLIMITED);
  }

  /** Builds the chosen gates depth first from the outputs. */
  private final class Assembly {
    private final AigBuilder builder = new AigBuilder(source.inputCount(), source.gateCount());
    private final boolean[] isOriginal;
    private final int[] copies = new int[nodeCount];
    private final boolean[] onPath = new boolean[nodeCount];
    private final IntList path = new IntList();
    private boolean hasLoop;

    Assembly(boolean[] isOriginal) {
      this.isOriginal = isOriginal;
      Arrays.setAll(copies, node -> node < source.firstGate() ? Literal.of(node) : Literal.NONE);
      for (int i = 0; i < source.outputCount(); i++) {
        enter(Literal.node(original.output(i)));
        while (!path.isEmpty()) {
          advance(path.last());
        }
        builder.addOutput(Literal.translate(original.output(i), copies));
      }
    }

    private void advance(int node) {
      Parent parent = parentOf(node);
      int a = parent.fanin(node, 0);
      int b = parent.fanin(node, 1);
      if (!enter(Literal.node(a)) && !enter(Literal.node(b))) {
        int gate =
            hasLoop
                ? Literal.FALSE
                : builder.and(Literal.translate(a, copies), Literal.translate(b, copies));
        copies[node] = Literal.negateIf(gate, parent.isNegated(node));
        onPath[path.pop()] = false;
      }
    }

    /** Whether the node was put on the path. */
    private boolean enter(int node) {
      if (onPath[node]) {
        openLoop(node);
      } else if (copies[node] == Literal.NONE) {
        onPath[node] = true;
        path.add(node);
        return true;
      }
      return false;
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

    private Parent parentOf(int node) {
      return !variant.has(node) || (original.has(node) && isOriginal[node]) ? original : variant;
    }
  }
}
