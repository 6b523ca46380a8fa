package dev.gatesmith.passes.recombine;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.crossover.Crossover;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.verify.equivalence.Sweeper;
import java.util.Arrays;

/**
 * Keeps the regions in which a variant of a graph is no larger, and the graph's own gates
 * elsewhere. So a random change to a whole circuit is worth its gains, even where its losses
 * outweigh them.
 *
 * <p>SAT sweeping finds the functions that both structures compute, and a {@link Crossover} chooses
 * the side of each.
 *
 * <pre>{@code
 * Aig variant = new AlgebraicExtraction(Options.random(seed)).apply(graph, budget);
 * Aig noLarger = Recombination.of(graph, variant, DepthLimit.NONE, budget);
 * }</pre>
 */
public final class Recombination {
  private final Aig source;
  private final Parent original;
  private final Parent variant;
  private final int nodeCount;

  private Recombination(Aig source, Aig other, Budget budget) {
    this.source = source;
    var union = new AigBuilder(source.inputCount(), 2 * source.gateCount());
    int[] sourceCopies = Parent.append(source, union);
    int[] otherCopies = Parent.append(other, union);
    int[] representatives = Sweeper.representativesOfAll(union, source.gateCount(), budget);
    nodeCount = representatives.length;
    original = new Parent(source, sourceCopies, representatives);
    variant = new Parent(other, otherCopies, representatives);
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
    int[] roots = new int[source.outputCount()];
    Arrays.setAll(roots, i -> Literal.node(original.output(i)));
    return Crossover.of(original, variant, nodeCount, roots, budget)
        .map(this::build)
        .orElse(source);
  }

  private Aig build(Crossover.Child child) {
    var builder = new AigBuilder(source.inputCount(), source.gateCount());
    int[] copies = new int[nodeCount];
    Arrays.setAll(copies, Literal::of);
    for (int node : child.order()) {
      Parent parent = child.isOriginal(node) ? original : variant;
      int a = Literal.translate(parent.fanin(node, 0), copies);
      int b = Literal.translate(parent.fanin(node, 1), copies);
      copies[node] = Literal.negateIf(builder.and(a, b), parent.isNegated(node));
    }
    for (int i = 0; i < source.outputCount(); i++) {
      builder.addOutput(Literal.translate(original.output(i), copies));
    }
    return builder.build();
  }
}
