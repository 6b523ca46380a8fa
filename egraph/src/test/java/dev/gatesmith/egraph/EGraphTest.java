package dev.gatesmith.egraph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EGraphTest {
  private record Term(Op operator, int payload, List<Integer> children) {}

  @Test
  void rebuildingGivesTheCongruenceClosure() {
    for (int seed = 0; seed < 100; seed++) {
      var random = new Random(seed);
      var graph = new EGraph<>(Analysis.none());
      var terms = new ArrayList<Term>();
      int[] nodes = new int[40];
      int[] labels = IntStream.range(0, nodes.length).toArray();
      for (int at = 0; at < nodes.length; at++) {
        List<Integer> children =
            at < 4 ? List.of() : random.ints(1 + random.nextInt(2), 0, at).boxed().toList();
        var term = new Term(random.nextBoolean() ? Op.ADD : Op.CALL, at < 4 ? at : 0, children);
        terms.add(term);
        int[] classes = children.stream().mapToInt(child -> nodes[child]).toArray();
        nodes[at] = graph.add(term.operator(), term.payload(), classes);
        if (random.nextInt(5) == 0) {
          int a = random.nextInt(at + 1);
          int b = random.nextInt(at + 1);
          graph.union(nodes[a], nodes[b]);
          relabel(labels, labels[a], labels[b]);
        }
      }
      graph.rebuild();
      closeNaively(terms, labels);
      for (int a = 0; a < nodes.length; a++) {
        int at = a;
        assertThat(IntStream.range(0, a).filter(b -> graph.find(nodes[at]) == graph.find(nodes[b])))
            .isEqualTo(IntStream.range(0, a).filter(b -> labels[at] == labels[b]).boxed().toList());
      }
      assertThat(Arrays.stream(graph.classes()).map(each -> graph.nodes(each).length).sum())
          .isEqualTo(terms.stream().map(term -> labelled(term, labels)).distinct().count());
    }
  }

  @Test
  void aUnionTravelsUpAVeryDeepGraph() {
    var graph = new EGraph<>(Analysis.none());
    int a = graph.add(Op.INPUT, 0);
    int b = graph.add(Op.INPUT, 1);
    int overA = a;
    int overB = b;
    for (int level = 0; level < 50_000; level++) {
      overA = graph.add(Op.CALL, 0, overA);
      overB = graph.add(Op.CALL, 0, overB);
    }
    graph.union(a, b);
    var extractor = new Extractor(graph, new int[] {overA, overB}, node -> 1, node -> 1);
    assertThat(extractor.shallowest().cost()).isEqualTo(50_001);
  }

  private static void closeNaively(List<Term> terms, int[] labels) {
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int a = 0; a < labels.length; a++) {
        for (int b = 0; b < a; b++) {
          if (labels[a] != labels[b]
              && labelled(terms.get(a), labels).equals(labelled(terms.get(b), labels))) {
            relabel(labels, labels[a], labels[b]);
            changed = true;
          }
        }
      }
    }
  }

  private static Term labelled(Term term, int[] labels) {
    var children = term.children().stream().map(child -> labels[child]);
    return new Term(
        term.operator(),
        term.payload(),
        (term.operator() == Op.ADD ? children.sorted() : children).toList());
  }

  private static void relabel(int[] labels, int from, int to) {
    Arrays.setAll(labels, at -> labels[at] == from ? to : labels[at]);
  }
}
