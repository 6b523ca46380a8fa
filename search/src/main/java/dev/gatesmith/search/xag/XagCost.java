package dev.gatesmith.search.xag;

import dev.gatesmith.circuit.xag.Xag;
import dev.gatesmith.search.loop.CostFunction;
import java.util.Comparator;

/**
 * Orders graphs by how far they pass the depth limit, then by cost, then by depth and XORs.
 *
 * @param weighsDepth whether the cost is AND depth squared times ANDs, or the ANDs alone
 * @param maxDepth in ANDs, or {@link Integer#MAX_VALUE}
 */
public record XagCost(boolean weighsDepth, int maxDepth) implements Comparator<Xag> {
  double of(Xag graph) {
    return function().product(graph.andCount(), graph.andDepth());
  }

  int excessDepth(Xag graph) {
    return Math.max(0, graph.andDepth() - maxDepth);
  }

  @Override
  public int compare(Xag a, Xag b) {
    return function()
        .cheapestFirst(Xag::andCount, Xag::andDepth)
        .thenComparingInt(Xag::andDepth)
        .thenComparingInt(Xag::xorCount)
        .compare(a, b);
  }

  private CostFunction function() {
    return new CostFunction(maxDepth, weighsDepth ? 2 : 0);
  }
}
