package dev.gatesmith.passes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.passes.recipe.Recipe;
import dev.gatesmith.passes.recipe.Recipes;
import dev.gatesmith.passes.rewire.RewiringWalk;
import dev.gatesmith.passes.sweep.Sweep;
import java.util.ArrayList;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DepthLimitsTest {
  @Property(tries = 60, seed = "1")
  void noOutputEndsLaterThanItsDeadlineOrThanItWas(@ForAll long seed) {
    var random = new Random(seed);
    Aig source = TestCircuits.random(seed, 7, 90, 6);
    int[] arrivals = random.ints(source.inputCount(), 0, 6).toArray();
    int[] deadlines = random.ints(source.outputCount(), 0, source.depth() + 8).toArray();
    var limit = DepthLimit.of(arrivals, deadlines);
    var passes = new ArrayList<Pass>();
    AllPasses.localPasses(PassOptions.within(limit).withZeroGain(seed))
        .forEach(each -> passes.add(each.pass()));
    passes.add(new Sweep(limit));
    passes.add(Recipes.round(seed, false).within(limit));
    passes.add(Recipes.shorten(seed).within(limit));
    var walk = new RewiringWalk.Options(1000, seed, true, limit, 0.25);
    passes.add((graph, budget) -> RewiringWalk.shrink(Specification.exact(graph), walk, budget));

    for (Pass pass : passes) {
      Aig result = pass.apply(source, Budget.unlimited());

      assertThat(BruteForce.tables(result)).isEqualTo(BruteForce.tables(source));
      for (int i = 0; i < deadlines.length; i++) {
        assertThat(level(result, i, arrivals))
            .isLessThanOrEqualTo(Math.max(deadlines[i], level(source, i, arrivals)));
      }
    }
  }

  @Example
  void aSplitScriptKeepsFunctionAndDepthAndIgnoresTheThreads() {
    var builder = new AigBuilder(6);
    int[] wires = builder.inputs();
    for (int stage = 0; stage < 500; stage++) {
      int[] results = builder.append(TestCircuits.random(stage, 6, 40, 3), wires);
      for (int i = 0; i < results.length; i++) {
        int wire = (3 * stage + i) % wires.length;
        wires[wire] = builder.xor(results[i], builder.input((stage + i) % wires.length));
      }
      builder.addOutput(results[0]);
    }
    Aig source = builder.build();
    Recipe recipe = Recipes.tidy(1).within(DepthLimit.SOURCE);

    Aig result = recipe.splitAmong(new Workers(3)).apply(source, Budget.unlimited());

    assertThat(source.gateCount()).as("large enough to be split").isGreaterThan(8000);
    assertThat(result.gateCount()).isLessThan(source.gateCount());
    assertThat(result.depth()).isLessThanOrEqualTo(source.depth());
    assertThat(BruteForce.tables(result)).isEqualTo(BruteForce.tables(source));
    assertThat(result)
        .isEqualTo(recipe.splitAmong(Workers.SINGLE).apply(source, Budget.unlimited()));
  }

  private static int level(Aig graph, int output, int[] arrivals) {
    int[] levels = new int[graph.nodeCount()];
    for (int node = 1; node < levels.length; node++) {
      levels[node] =
          graph.isGate(node)
              ? 1 + Math.max(levels[graph.fanin0(node) / 2], levels[graph.fanin1(node) / 2])
              : arrivals[node - 1];
    }
    return levels[Literal.node(graph.output(output))];
  }
}
