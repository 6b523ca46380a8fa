package dev.gatesmith.search.xag;

import dev.gatesmith.circuit.xag.Xag;
import java.util.Comparator;

/**
 * Orders graphs by how far they pass the depth limit, then by cost, then by depth and XORs.
 *
 * @param weighsDepth whether the cost is AND depth squared times ANDs, or the ANDs alone
 * @param maxDepth in ANDs, or {@link Integer#MAX_VALUE}
 */
public record XagCost(boolean weighsDepth, int maxDepth) implements Comparator<Xag> {
  double of(Xag graph) {
    double depth = weighsDepth ? graph.andDepth() : 1;
    return depth * depth * graph.andCount();
  }

  int excessDepth(Xag graph) {
    return Math.max(0, graph.andDepth() - maxDepth);
  }

  @Override
  public int compare(Xag a, Xag b) {
    return Comparator.comparingInt(this::excessDepth)
        .thenComparingDouble(this::of)
        .thenComparingInt(Xag::andDepth)
        .thenComparingInt(Xag::xorCount)
        .compare(a, b);
  }
}
