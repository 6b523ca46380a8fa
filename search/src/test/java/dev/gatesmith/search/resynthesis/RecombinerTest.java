package dev.gatesmith.search.resynthesis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LibraryOptions;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.mapper.lut.LutTarget;
import dev.gatesmith.passes.recipe.Recipes;
import dev.gatesmith.search.loop.CostFunction;
import dev.gatesmith.search.mapping.cost.CellCost;
import dev.gatesmith.search.mapping.cost.LutCost;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;

class RecombinerTest {
  private static final int HALF_INPUTS = 5;
  private static final int OUTPUTS = 11;
  private static final CellLibrary LIBRARY =
      CellLibrary.read(
          List.of(Path.of(System.getProperty("gatesmith.root"), "examples", "cells.genlib")),
          LibraryOptions.DEFAULT);

  @Test
  void eachHalfGetsTheCellsOfTheNetlistThatIsSmallerThere() {
    assertTakesTheBetterHalves(new CellCost(LIBRARY, CostFunction.AREA, allOutputs()));
  }

  @Test
  void eachHalfGetsTheLutsOfTheNetlistThatIsSmallerThere() {
    assertTakesTheBetterHalves(new LutCost(LutTarget.uniform(3), CostFunction.AREA, allOutputs()));
  }

  private static void assertTakesTheBetterHalves(CostModel model) {
    var recombiner = new Recombiner(model, model.windowPricer().orElseThrow());
    double saved = 0;
    double possible = 0;
    for (int seed = 0; seed < 12; seed++) {
      Aig large = TestCircuits.random(seed, HALF_INPUTS, 60, 4);
      Aig small = Recipes.tidy(seed).apply(large, Budget.unlimited());
      PricedNetlist one = map(model, sideBySide(large, small));
      PricedNetlist other = map(model, sideBySide(small, large));
      var quota = WorkQuota.of(Budget.unlimited(), Work.SECOND);

      PricedNetlist child = recombiner.improve(Entrant.startingAt(one), other, 1, quota).priced();

      assertThat(BruteForce.tables(model.logic(child.netlist())))
          .isEqualTo(BruteForce.tables(sideBySide(large, large)));
      assertThat(child.netlist().outputs())
          .doesNotHaveDuplicates()
          .allMatch(signal -> signal >= 2 * HALF_INPUTS);
      assertThat(child.area()).isLessThanOrEqualTo(one.area());
      saved += one.area() - child.area();
      possible += one.area() - map(model, sideBySide(small, small)).area();
    }
    // The mapper does not cover a half quite alike beside another.
    assertThat(saved).isPositive().isGreaterThan(0.9 * possible);
  }

  /** On inputs of their own. The last outputs are a repeated one, an input and a constant. */
  private static Aig sideBySide(Aig left, Aig right) {
    var builder = new AigBuilder(2 * HALF_INPUTS);
    int[] inputs = builder.inputs();
    int[] first = builder.append(left, Arrays.copyOf(inputs, HALF_INPUTS));
    builder.addOutputs(first);
    builder.addOutputs(
        builder.append(right, Arrays.copyOfRange(inputs, HALF_INPUTS, inputs.length)));
    builder.addOutputs(new int[] {first[0], inputs[0], Literal.FALSE});
    return builder.build();
  }

  private static BitSet allOutputs() {
    var outputs = new BitSet();
    outputs.set(0, OUTPUTS);
    return outputs;
  }

  private static PricedNetlist map(CostModel model, Aig graph) {
    return model.price(model.map(List.of(graph), 0, 1, Budget.unlimited()).orElseThrow());
  }
}
