package dev.gatesmith.egraph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.run.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Compares extraction with brute force on random cyclic graphs. */
class ExtractorTest {
  private static final int GRAPHS = 150;
  private static final double INFINITE = Double.POSITIVE_INFINITY;

  private record Figures(double cost, double treeCost, double depth) {}

  private static final class Sample {
    final EGraph<Boolean> graph = new EGraph<>(Analysis.none());
    final int[] roots = {12, 13};
    final Extractor extractor;
    final List<Figures> all = new ArrayList<>();

    Sample(int seed) {
      var random = new Random(seed);
      for (int node = 0; node < 14; node++) {
        int[] children = node < 2 ? new int[0] : random.ints(2, 0, node).toArray();
        graph.add(Op.CALL, node + 100L * random.nextInt(1000), children);
      }
      for (int union = 0; union < 6; union++) {
        graph.union(random.nextInt(2, 14), random.nextInt(2, 14));
      }
      extractor = new Extractor(graph, roots, this::cost, this::delay);
      enumerate(graph.classes(), 0, new int[graph.size()]);
    }

    double cost(int node) {
      return graph.payload(node) / 100 % 5;
    }

    double delay(int node) {
      return graph.payload(node) / 100 % 3;
    }

    double leastCost(double maxDepth) {
      return all.stream()
          .filter(each -> each.depth() <= maxDepth)
          .mapToDouble(Figures::cost)
          .min()
          .orElseThrow();
    }

    Figures measure(Extraction extraction) {
      int[] choice = new int[graph.size()];
      Arrays.stream(extraction.nodes()).forEach(node -> choice[graph.find(node)] = node);
      Figures figures = measure(choice);
      assertThat(extraction.cost()).isEqualTo(figures.cost());
      assertThat(extraction.depth()).isEqualTo(figures.depth()).isFinite();
      return figures;
    }

    private void enumerate(int[] classes, int index, int[] choice) {
      if (index == classes.length) {
        all.add(measure(choice));
        return;
      }
      for (int node : graph.nodes(classes[index])) {
        choice[classes[index]] = node;
        enumerate(classes, index + 1, choice);
      }
    }

    private Figures measure(int[] choice) {
      var used = new HashSet<Integer>();
      Figures top = below(roots, choice, new HashSet<>(), used);
      double cost =
          top.depth() == INFINITE ? INFINITE : used.stream().mapToDouble(this::cost).sum();
      return new Figures(cost, top.treeCost(), top.depth());
    }

    private Figures below(int[] classes, int[] choice, Set<Integer> path, Set<Integer> used) {
      double treeCost = 0;
      double depth = 0;
      for (int eclass : classes) {
        int node = choice[graph.find(eclass)];
        if (!path.add(node)) {
          return new Figures(INFINITE, INFINITE, INFINITE);
        }
        used.add(node);
        Figures children = below(graph.children(node), choice, path, used);
        path.remove(node);
        treeCost += cost(node) + children.treeCost();
        depth = Math.max(depth, delay(node) + children.depth());
      }
      return new Figures(0, treeCost, depth);
    }
  }

  private static final List<Sample> SAMPLES =
      IntStream.range(0, GRAPHS).mapToObj(Sample::new).toList();

  @Test
  void greedyExtractionIsOptimalInDepthAndInTreeCost() {
    for (Sample sample : SAMPLES) {
      assertThat(sample.measure(sample.extractor.shallowest()).depth())
          .isEqualTo(sample.all.stream().mapToDouble(Figures::depth).min().orElseThrow());
      assertThat(sample.measure(sample.extractor.cheapestTree()).treeCost())
          .isEqualTo(sample.all.stream().mapToDouble(Figures::treeCost).min().orElseThrow());
    }
  }

  @Test
  void annealingKeepsItsBoundsAndNearlyAlwaysFindsTheOptimum() {
    int optimal = 0;
    for (Sample sample : SAMPLES) {
      Extraction start = sample.extractor.cheapestTree(50, 1);
      for (double bound : new double[] {start.depth(), INFINITE}) {
        Figures result =
            sample.measure(sample.extractor.anneal(start, bound, 30, 1, Budget.unlimited()));
        assertThat(result.depth()).isLessThanOrEqualTo(bound);
        assertThat(result.cost()).isBetween(sample.leastCost(bound), start.cost());
        optimal += result.cost() == sample.leastCost(bound) ? 1 : 0;
      }
    }
    assertThat(optimal).isGreaterThan(2 * GRAPHS * 95 / 100);
  }

  @Test
  void exactExtractionFindsTheOptimumAndSaysSo() {
    for (Sample sample : SAMPLES.subList(0, 60)) {
      Extraction start = sample.extractor.cheapestTree(50, 1);
      for (double bound : new double[] {start.depth(), INFINITE}) {
        Extractor.Exact exact = sample.extractor.exact(start, bound, Dpll::solve);
        Figures result = sample.measure(exact.extraction());
        assertThat(exact.isOptimal()).isTrue();
        assertThat(result.depth()).isLessThanOrEqualTo(bound);
        assertThat(result.cost()).isEqualTo(sample.leastCost(bound));
      }
      assertThat(sample.extractor.exact(start, INFINITE, (n, clauses) -> SatSolver.NoModel.UNKNOWN))
          .isEqualTo(new Extractor.Exact(start, false));
    }
  }

  @Test
  void aFormThatWasPutInComesOutNoWorse() {
    for (Sample sample : SAMPLES) {
      Extraction form = sample.extractor.cheapestTree(50, 2);
      Figures again = sample.measure(sample.extractor.within(form.nodes()));
      assertThat(again).isEqualTo(sample.measure(form));
    }
  }
}
