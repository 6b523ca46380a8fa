package dev.gatesmith.search.resynthesis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.window.WindowCutter.Limits;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.mapper.lut.LutTarget;
import dev.gatesmith.mapper.window.MappedWindow;
import dev.gatesmith.model.Backend;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.search.loop.CostFunction;
import dev.gatesmith.search.mapping.cost.LutCost;
import dev.gatesmith.search.optimize.OptimizerEngine;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;

class PromisingWindowsTest {
  private static final Policy MODEL = Backend.SIMD.open(Checkpoint.shippedForMapping());
  private static final LutCost LUTS =
      new LutCost(LutTarget.uniform(4), CostFunction.AREA, new BitSet());
  private static final WindowDescriber DESCRIBER = new WindowDescriber(LUTS);
  private static final Aig SOURCE = TestCircuits.random(1, 10, 150, 12);

  @Test
  void anEngineGetsFewWindowsAndThoseWithTheHighestPredictions() {
    var atRandom = new Recorder();
    var chosen = new Recorder();
    var guided = new PromisingWindows(chosen, new GainPredictor(MODEL, DESCRIBER));
    PricedNetlist start = start();

    for (int seed = 0; seed < 4; seed++) {
      new WindowSweep(LUTS, atRandom, WindowMoves.SWEEP_WORK / 4)
          .apply(start, seed, Budget.unlimited());
      new WindowSweep(LUTS, guided, WindowMoves.SWEEP_WORK / 4)
          .apply(start, seed, Budget.unlimited());
    }

    assertThat(chosen.gains).isNotEmpty().hasSizeLessThan(atRandom.gains.size() / 2);
    assertThat(chosen.mean()).isGreaterThan(atRandom.mean());
  }

  @Test
  void everyMoveKeepsTheFunctionAndNoneAddsArea() {
    PricedNetlist netlist = start();
    for (NetlistMove move : WindowMoves.of(LUTS, MODEL)) {
      PricedNetlist next = LUTS.price(move.apply(netlist, 1, Budget.unlimited()).netlist());

      assertThat(next.area()).isLessThanOrEqualTo(netlist.area());
      assertThat(BruteForce.tables(LUTS.logic(next.netlist())))
          .isEqualTo(BruteForce.tables(SOURCE));
      netlist = next;
    }
  }

  private static PricedNetlist start() {
    return LUTS.price(LUTS.map(List.of(SOURCE), 0, 1, Budget.unlimited()).orElseThrow());
  }

  /** Notes the predicted gain of each window that it gets, and changes none. */
  private static final class Recorder implements WindowSweep.Solver {
    final List<Double> gains = new ArrayList<>();

    @Override
    public OptimizerEngine engine() {
      return OptimizerEngine.REWIRE;
    }

    @Override
    public Limits limits() {
      return new Limits(8, 3, 2, 16);
    }

    @Override
    public Solution solve(MappedWindow window, long seed, Budget budget) {
      gains.add(MODEL.expectedGain(DESCRIBER.source(window, window.logic(), MODEL.tokenizer())));
      return new Solution(window, 0);
    }

    double mean() {
      return gains.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
    }
  }
}
