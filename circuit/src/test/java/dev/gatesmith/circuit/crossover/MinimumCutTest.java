package dev.gatesmith.circuit.crossover;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class MinimumCutTest {
  @Property(seed = "2", tries = 200)
  void theCutIsTheBestOfAllClosedSets(@ForAll long seed) {
    int nodes = 8;
    var random = new SplittableRandom(seed);
    int[] supplies = random.ints(nodes, -9, 10).toArray();
    int[] ends = random.ints(20, 0, nodes).toArray();
    var cut = new MinimumCut(nodes);
    for (int node = 0; node < nodes; node++) {
      cut.setSupply(node, supplies[node]);
    }
    for (int i = 0; i < ends.length; i += 2) {
      cut.connect(ends[i], ends[i + 1]);
    }

    boolean[] side = cut.sourceSide();

    int found = 0;
    for (int node = 0; node < nodes; node++) {
      found |= side[node] ? 1 << node : 0;
    }
    for (int set = 0; set < 1 << nodes; set++) {
      assertThat(supplyIfClosed(set, supplies, ends))
          .isLessThanOrEqualTo(supplyIfClosed(found, supplies, ends));
    }
  }

  private static int supplyIfClosed(int set, int[] supplies, int[] ends) {
    for (int i = 0; i < ends.length; i += 2) {
      if ((set >> ends[i] & 1) > (set >> ends[i + 1] & 1)) {
        return Integer.MIN_VALUE;
      }
    }
    int sum = 0;
    for (int node = 0; node < supplies.length; node++) {
      sum += (set >> node & 1) * supplies[node];
    }
    return sum;
  }
}
