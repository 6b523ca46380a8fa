package dev.gatesmith.circuit.window;

import static dev.gatesmith.circuit.aig.Literal.node;
import static dev.gatesmith.circuit.aig.Literal.not;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.truth.Factoring;
import dev.gatesmith.circuit.truth.Isop;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class WindowTest {
  private final AigBuilder builder = new AigBuilder(3);
  private final int a = builder.input(0);
  private final int b = builder.input(1);
  private final int c = builder.input(2);

  @Property(seed = "1", tries = 100)
  void windowsAreDisjointAndWithinTheirLimits(@ForAll long seed) {
    var fanouts = new Fanouts(TestCircuits.random(seed, 12, 200, 8));
    List<Window> windows =
        new WindowCutter(fanouts, new SplittableRandom(seed))
            .cut(new WindowCutter.Limits(6, 2, 3, 15), 20);

    assertThat(windows.stream().flatMapToInt(window -> Arrays.stream(window.gates())))
        .doesNotHaveDuplicates();
    assertThat(windows)
        .allSatisfy(
            window -> {
              assertThat(window.logic().inputCount()).isBetween(2, 6);
              assertThat(window.logic().outputCount()).isBetween(1, 2);
              assertThat(window.logic().gateCount()).isBetween(3, 15);
            });
  }

  @Test
  void aPatternThatCannotOccurDoesNotMatter() {
    int gate = builder.and(not(builder.and(a, b)), not(builder.and(not(a), c)));
    builder.addOutput(gate);
    var fanouts = new Fanouts(builder.build());

    Specification found = DontCares.of(fanouts, new Window(fanouts, new int[] {node(gate)}));

    // The leaves a & b and !a & c are never true together.
    assertThat(found.care(0, 0) & 0xF).isEqualTo(0b0111);
  }

  @Test
  void aPatternAtWhichTheOutputIsHiddenDoesNotMatter() {
    int gate = builder.and(a, b);
    builder.addOutput(builder.and(not(gate), a));
    var fanouts = new Fanouts(builder.build());

    Specification found = DontCares.of(fanouts, new Window(fanouts, new int[] {node(gate)}));

    assertThat(found.care(0, 0) & 0xF).isEqualTo(0b1010);
  }

  @Test
  void twoWindowsMayNotBothHideBehindEachOther() {
    int first = builder.and(a, b);
    int second = builder.and(a, c);
    builder.addOutput(builder.and(first, second));
    Aig graph = builder.build();
    var fanouts = new Fanouts(graph);
    var dropsFirstLeaf = new AigBuilder(2);
    dropsFirstLeaf.addOutput(dropsFirstLeaf.input(1));
    var committer = new WindowCommitter(fanouts);

    assertThat(
            committer.offer(new Window(fanouts, new int[] {node(first)}), dropsFirstLeaf.build()))
        .isTrue();
    assertThat(
            committer.offer(new Window(fanouts, new int[] {node(second)}), dropsFirstLeaf.build()))
        .isFalse();
    assertThat(committer.build().gateCount()).isEqualTo(2);
    assertThat(BruteForce.tables(committer.build())).isEqualTo(BruteForce.tables(graph));
  }

  @Test
  void aReplacementThatClosesALoopIsDropped() {
    int low = builder.and(a, b);
    int between = builder.and(low, c);
    int high = builder.and(not(between), a);
    builder.addOutputs(low, between, high);
    Aig graph = builder.build();
    var fanouts = new Fanouts(graph);
    var looping = new AigBuilder(3);
    int both = looping.and(looping.input(0), looping.input(1));
    int leaf = looping.input(2);
    looping.addOutput(looping.or(both, looping.and(both, leaf)));
    looping.addOutput(looping.and(not(leaf), looping.input(0)));
    var committer = new WindowCommitter(fanouts);

    assertThat(
            committer.offer(
                new Window(fanouts, new int[] {node(low), node(high)}), looping.build()))
        .isTrue();
    assertThat(committer.build()).isEqualTo(graph);
  }

  @Test
  void slackThatTwoReplacementsUseGoesToTheFirst() {
    var trees = new AigBuilder(7);
    int[] x = trees.inputs();
    int lower = trees.and(trees.and(x[0], x[1]), trees.and(x[2], x[3]));
    trees.addOutput(trees.and(trees.and(x[4], lower), trees.and(x[5], x[6])));
    Aig graph = trees.build();
    var fanouts = new Fanouts(graph);
    var chain = new AigBuilder(4);
    chain.addOutput(
        chain.and(
            chain.and(chain.and(chain.input(3), chain.input(2)), chain.input(1)), chain.input(0)));
    var committer = new WindowCommitter(fanouts);
    for (int first : new int[] {graph.firstGate(), graph.firstGate() + 3}) {
      committer.offer(new Window(fanouts, new int[] {first, first + 1, first + 2}), chain.build());
    }

    assertThat(graph.depth()).isEqualTo(4);
    assertThat(committer.build().depth()).isEqualTo(6);
    assertThat(committer.build(DepthLimit.atMost(5)).depth()).isEqualTo(5);
    assertThat(committer.build(DepthLimit.SOURCE).depth()).isEqualTo(4);
  }

  @Property(seed = "2", tries = 500)
  void replacementsThatFlipEveryDontCareKeepTheFunction(@ForAll long seed) {
    Aig graph = TestCircuits.random(seed, 8, 70, 3);
    var fanouts = new Fanouts(graph);
    var committer = new WindowCommitter(fanouts);
    var limits = new WindowCutter.Limits(5, 4, 1, 1 + Math.floorMod(seed, 8));
    List<Window> windows = new WindowCutter(fanouts, new SplittableRandom(seed)).cut(limits, 12);

    for (Window window : windows) {
      boolean taken = committer.offer(window, flipDontCares(DontCares.of(fanouts, window)));
      assertThat(taken || window != windows.get(0)).isTrue();
    }

    assertThat(BruteForce.tables(committer.build())).isEqualTo(BruteForce.tables(graph));
  }

  private static Aig flipDontCares(Specification specification) {
    Aig graph = specification.graph();
    Specification exact = Specification.exact(graph);
    var flipped = new AigBuilder(graph.inputCount());
    for (int output = 0; output < graph.outputCount(); output++) {
      long[] table = {exact.onSet(output, 0) ^ ~specification.care(output, 0)};
      flipped.addOutput(
          Factoring.build(
              Isop.cover(table, table, graph.inputCount()), flipped::and, flipped.inputs()));
    }
    return flipped.build();
  }
}
