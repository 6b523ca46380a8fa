package dev.gatesmith.search.resynthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LibraryOptions;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.search.loop.CostFunction;
import dev.gatesmith.search.mapping.cost.CellCost;
import dev.gatesmith.search.optimize.OptimizerEngine;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Test;

class SlicedEpochTest {
  private static final CellLibrary LIBRARY =
      CellLibrary.read(
          List.of(Path.of(System.getProperty("gatesmith.root"), "examples", "cells.genlib")),
          LibraryOptions.DEFAULT);
  private static final CellCost AREA = new CellCost(LIBRARY, CostFunction.AREA, new BitSet());
  private static final Aig SOURCE = TestCircuits.random(3, 10, 900, 200);
  private static final PricedNetlist START =
      AREA.price(AREA.map(List.of(SOURCE), 0, 1, Budget.unlimited()).orElseThrow());

  @Test
  void slicesSaveAreaThatIsCreditedInFullOnAnyNumberOfThreads() {
    assertThat(sliced(AREA).suits(START)).isTrue();

    Resynthesis.Result result = refine(Workers.SINGLE);

    assertThat(BruteForce.tables(AREA.logic(result.best().netlist())))
        .isEqualTo(BruteForce.tables(SOURCE));
    assertThat(result.savedArea().values().stream().mapToDouble(Double::doubleValue).sum())
        .isPositive()
        .isCloseTo(START.area() - result.best().area(), within(1e-6));
    assertThat(AREA.logic(refine(new Workers(3)).best().netlist()))
        .isEqualTo(AREA.logic(result.best().netlist()));
  }

  @Test
  void aNetlistWhoseDelayCountsIsNotSliced() {
    assertThat(sliced(new CellCost(LIBRARY, CostFunction.DELAY, new BitSet())).suits(START))
        .isFalse();
  }

  private static SlicedEpoch sliced(CostModel model) {
    var search = new LocalSearch(model, model.moves(), 1);
    return new SlicedEpoch(model, List.of(search, search), Workers.SINGLE);
  }

  private static Resynthesis.Result refine(Workers workers) {
    var engines = EnumSet.of(OptimizerEngine.PASSES, OptimizerEngine.REWIRE);
    return new Resynthesis(AREA, new Resynthesis.Options(engines, null, 1, workers), best -> {})
        .run(START.netlist(), List.of(), WorkQuota.of(Budget.unlimited(), 150 * Work.MILLISECOND));
  }
}
