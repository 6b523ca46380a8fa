package dev.gatesmith.data.finetune;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.data.examples.DatasetJob.Design;
import dev.gatesmith.model.Backend;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.search.mapping.CellFlow;
import dev.gatesmith.search.mapping.MappingSettings;
import dev.gatesmith.search.mapping.cost.ResynthesisFlow;
import dev.gatesmith.search.mapping.lut.LutFlow;
import dev.gatesmith.search.optimize.OptimizerEngine;
import dev.gatesmith.search.resynthesis.Resynthesis;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Compares two models by the area that resynthesis reaches on whole designs. A <em>pair</em> is one
 * run with each model, on the same design and seed and for the same time.
 *
 * @param library null for LUTs
 */
public record MappingTrial(@Nullable CellLibrary library, int lutInputs, Workers workers) {
  /** The areas of one design with the old model and with the new. */
  public record Pair(String design, double before, double after) {
    double logRatio() {
      return before > 0 && after > 0 ? StrictMath.log(after / before) : 0;
    }
  }

  /**
   * All pairs.
   *
   * @param seconds of each run; 0 if the runs did counted work instead
   */
  public record Result(List<Pair> pairs, double seconds) {
    /** The geometric mean of the new model's area over the old one's. */
    public double ratio() {
      return StrictMath.exp(pairs.stream().mapToDouble(Pair::logRatio).average().orElse(0));
    }

    /** The chance of so large a saving if neither model were better. */
    public double pValue() {
      return PairedTest.pValue(
          pairs.stream().map(pair -> (int) Math.round(-pair.logRatio() / RESOLUTION)).toList());
    }

    public boolean isBetter() {
      return pValue() <= Trial.SIGNIFICANCE;
    }

    /** A pair of geometric means for each design. */
    public List<Pair> byDesign() {
      return pairs.stream().map(Pair::design).distinct().map(this::meanOf).toList();
    }

    private Pair meanOf(String design) {
      List<Pair> own = pairs.stream().filter(pair -> pair.design().equals(design)).toList();
      double before =
          StrictMath.exp(
              own.stream().mapToDouble(pair -> StrictMath.log(pair.before())).average().orElse(0));
      return new Pair(design, before, before * new Result(own, seconds).ratio());
    }
  }

  /** With fewer pairs than this, the test cannot reach its significance. */
  public static final int LEAST_PAIRS = 5;

  private static final int USUAL_PAIRS = 8;
  private static final int MAX_PAIRS = 40;
  private static final double LONGEST_RUN_SECONDS = 5;

  /** The test counts savings in steps of this share of the area. */
  private static final double RESOLUTION = 1e-4;

  private static final MappingSettings LEAST_AREA =
      new MappingSettings(
          MappingSettings.Objective.AREA,
          MappingSettings.Cover.DAG,
          MappingSettings.Intensity.DEFAULT,
          OptionalDouble.empty(),
          OptionalDouble.empty(),
          false,
          false);

  /** Takes the designs in turn. The first pair runs even if the time has ended. */
  Result run(List<Design> designs, Checkpoint before, Checkpoint after, long seed, Budget budget) {
    double fitting = budget.hasDeadline() ? budget.secondsLeft() / (2 * LONGEST_RUN_SECONDS) : 0;
    int count = (int) Math.max(Math.max(USUAL_PAIRS, designs.size()), Math.min(MAX_PAIRS, fitting));
    double seconds =
        budget.hasDeadline()
            ? Math.min(LONGEST_RUN_SECONDS, budget.secondsLeft() / (2 * count))
            : 0;
    var pairs = new ArrayList<Pair>();
    try (Policy old = Backend.fasterFor(before.config()).open(before);
        Policy tuned = Backend.fasterFor(after.config()).open(after)) {
      List<Policy> policies = List.of(old, tuned);
      for (int i = 0; i < count && (i == 0 || budget.remains()) && !budget.isCancelled(); i++) {
        Design design = designs.get(i % designs.size());
        double[] areas = new double[2];
        // The models take turns at going first, since Java gets faster as it runs.
        for (int turn = i; turn < i + 2; turn++) {
          Budget time = budget.hasDeadline() ? Budget.ofSeconds(seconds) : Budget.unlimited();
          areas[turn % 2] =
              area(
                  design,
                  policies.get(turn % 2),
                  TruthTables.mix(seed, i),
                  time.cancelledBy(budget::isCancelled));
        }
        pairs.add(new Pair(design.name(), areas[0], areas[1]));
      }
    }
    return new Result(pairs, seconds);
  }

  private double area(Design given, Policy policy, long seed, Budget budget) {
    var engines =
        EnumSet.of(OptimizerEngine.PASSES, OptimizerEngine.REWIRE, OptimizerEngine.TRANSFORMER);
    var flow =
        new ResynthesisFlow(
            new Resynthesis.Options(engines, policy, seed, workers), budget, (best, done) -> {});
    var design = dev.gatesmith.circuit.netlist.Design.of(given.logic());
    ResynthesisFlow.Result result =
        library == null
            ? flow.mapToLuts(design, new LutFlow(LEAST_AREA, lutInputs))
            : flow.mapToCells(design, new CellFlow(LEAST_AREA, false), library);
    return result.mapped().timing().area();
  }
}
