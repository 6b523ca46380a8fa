package dev.gatesmith.circuit.crossover;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.run.Budget;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CrossoverTest {
  private static final int INPUTS = 2;
  private static final int NODES = 20;

  /** From the inputs on, every third node is in both structures, and the others in one each. */
  private static final int[] SHARED = IntStream.range(0, 6).map(i -> INPUTS + 3 * i + 2).toArray();

  private static final class Structure implements Crossover.Parent {
    final int[][] fanins = new int[NODES][];
    final int[] areas = new int[NODES];

    @Override
    public boolean has(int node) {
      return fanins[node] != null;
    }

    @Override
    public int[] fanins(int node) {
      return fanins[node];
    }

    @Override
    public int area(int node) {
      return areas[node];
    }

    void add(int node, int area, int... reads) {
      fanins[node] = reads;
      areas[node] = area;
    }
  }

  @Test
  void theChildIsTheCheapestOfAllChoicesOfSides() {
    int mixes = 0;
    for (int seed = 0; seed < 200; seed++) {
      var random = new SplittableRandom(seed);
      Structure one = random(0, random);
      Structure other = random(1, random);
      int[] areas = new int[1 << SHARED.length];
      Arrays.setAll(
          areas,
          sides -> area(one, other, node -> (sides >> Arrays.binarySearch(SHARED, node) & 1) == 1));

      Crossover.Child child =
          Crossover.of(one, other, NODES, SHARED, Budget.unlimited()).orElseThrow();

      int area =
          Arrays.stream(child.order())
              .map(node -> (child.isOriginal(node) ? one : other).area(node))
              .sum();
      assertThat(area).as("seed %s", seed).isEqualTo(Arrays.stream(areas).min().orElseThrow());
      mixes += area < Math.min(areas[0], areas[areas.length - 1]) ? 1 : 0;
    }
    assertThat(mixes).isGreaterThan(100);
  }

  @Test
  void gatesThatWouldFormALoopComeFromTheOriginal() {
    var original = new Structure();
    original.add(2, 5, 0, 1);
    original.add(3, 1, 2);
    var variant = new Structure();
    variant.add(3, 5, 0, 1);
    variant.add(2, 1, 3);

    Crossover.Child child =
        Crossover.of(original, variant, NODES, new int[] {2, 3}, Budget.unlimited()).orElseThrow();

    assertThat(child.order()).containsExactly(2, 3);
    assertThat(child.isOriginal(2)).isTrue();
  }

  private static Structure random(int side, SplittableRandom random) {
    var structure = new Structure();
    for (int node = INPUTS; node < NODES; node++) {
      if ((node - INPUTS) % 3 != 1 - side) {
        int[] lower =
            IntStream.range(0, node).filter(n -> n < INPUTS || structure.has(n)).toArray();
        structure.add(
            node,
            random.nextInt(10),
            random.ints(2, 0, lower.length).map(place -> lower[place]).toArray());
      }
    }
    return structure;
  }

  /** Of the gates that the shared nodes need. */
  private static int area(Structure one, Structure other, IntPredicate takesFirst) {
    boolean[] isNeeded = new boolean[NODES];
    Arrays.stream(SHARED).forEach(node -> isNeeded[node] = true);
    int area = 0;
    for (int node = NODES - 1; node >= INPUTS; node--) {
      Structure side = one.has(node) && (!other.has(node) || takesFirst.test(node)) ? one : other;
      if (isNeeded[node]) {
        area += side.area(node);
        Arrays.stream(side.fanins(node)).forEach(fanin -> isNeeded[fanin] = true);
      }
    }
    return area;
  }
}
