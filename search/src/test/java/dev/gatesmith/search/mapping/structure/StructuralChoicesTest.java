package dev.gatesmith.search.mapping.structure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.lut.LutMapper;
import dev.gatesmith.mapper.lut.LutTarget;
import dev.gatesmith.mapper.netlist.NetlistProof;
import dev.gatesmith.mapper.netlist.Timing;
import dev.gatesmith.passes.recipe.Recipes;
import dev.gatesmith.search.mapping.MappingFlow;
import dev.gatesmith.search.mapping.MappingSettings;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class StructuralChoicesTest {
  @Property(tries = 40, seed = "1")
  void everyFormOfAGateAgreesEvenIfAStructureIsWrong(@ForAll long seed) {
    Aig source = TestCircuits.random(seed, 6, 80, 5);
    Aig wrong = TestCircuits.random(seed + 1, 6, 80, 5);
    Aig smaller = Recipes.fast().apply(source, Budget.unlimited());
    SubjectGraph graph = StructuralChoices.of(source, List.of(wrong, smaller), Budget.unlimited());
    for (int minterm = 0; minterm < 64; minterm++) {
      boolean[] values = new boolean[graph.nodeCount()];
      for (int node = 1; node < values.length; node++) {
        values[node] =
            graph.isGate(node)
                ? value(graph, graph.firstChoice(node), values)
                : (minterm >> (node - 1) & 1) == 1;
        for (int choice = graph.firstChoice(node); choice < graph.endChoice(node); choice++) {
          assertThat(
                  Literal.node(graph.fanin1(choice)) < node
                      && value(graph, choice, values) == values[node])
              .isTrue();
        }
      }
      boolean[] expected = BruteForce.evaluate(source, minterm);
      for (int i = 0; i < expected.length; i++) {
        assertThat(read(values, graph.output(i))).isEqualTo(expected[i]);
      }
    }
  }

  @Test
  void choicesTurnAChainIntoATree() {
    var builder = new AigBuilder(16);
    int product = Literal.TRUE;
    for (int input : builder.inputs()) {
      product = builder.and(product, input);
    }
    builder.addOutput(product);
    var options =
        LutMapper.Options.usual(LutTarget.uniform(4), LutMapper.Method.PRIORITY_CUTS, 0, 15);
    var flow =
        new MappingFlow(
            (graph, depth) ->
                LutMapper.map(graph, options, new BitSet(), Budget.unlimited(), Workers.SINGLE),
            Timing::ofLuts,
            new MappingSettings(
                MappingSettings.Objective.DELAY,
                MappingSettings.Cover.DAG,
                MappingSettings.Intensity.MAX,
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                false,
                false));
    MappingFlow.Result chosen = flow.map(builder.build(), Budget.unlimited());
    assertThat(flow.estimate(builder.build()).delay()).isEqualTo(5);
    assertThat(chosen.timing().delay()).isEqualTo(2);
    assertThat(chosen.outcome()).isEqualTo(NetlistProof.Outcome.PROVED);
  }

  private static boolean value(SubjectGraph graph, int choice, boolean[] values) {
    boolean product = read(values, graph.fanin0(choice)) && read(values, graph.fanin1(choice));
    return product != graph.isNegated(choice);
  }

  private static boolean read(boolean[] values, int literal) {
    return values[Literal.node(literal)] != Literal.isNegated(literal);
  }
}
