package dev.gatesmith.search.resynthesis;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.passes.saturate.RegionSaturation;
import dev.gatesmith.search.optimize.OptimizerEngine;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * The engine {@code egraph}, after E-morphic. A short annealing chain extracts one saturated region
 * anew at each step, and prices the result by mapping it. The best structures are then mapped
 * together with the old one, as choices.
 */
record ExtractionAnnealing(CostModel model) implements NetlistMove {
  private static final int STEPS = 3;
  private static final int CHOICES = 2;

  /** On the cost's scale, so a step that loses a percent is taken about one time in three. */
  private static final double START_TEMPERATURE = 0.01;

  private static final long WORK_PER_STEP = 20 * Work.MILLISECOND;
  private static final long MAPPING_WORK_PER_PIN = 100 * Work.MICROSECOND;

  private record Step(Aig structure, PricedNetlist mapped) {}

  @Override
  public OptimizerEngine engine() {
    return OptimizerEngine.EGRAPH;
  }

  @Override
  public long leastWork(PricedNetlist from) {
    long pins = from.netlist().gates().stream().mapToLong(gate -> gate.fanins().length).sum();
    return STEPS * WORK_PER_STEP + (STEPS + 1 + CHOICES) * MAPPING_WORK_PER_PIN * pins;
  }

  @Override
  public Outcome apply(PricedNetlist from, long seed, Budget budget) {
    Aig logic = model.logic(from.netlist());
    List<Step> steps = anneal(logic, new SplittableRandom(seed), budget);
    steps.sort(Comparator.comparingDouble(step -> step.mapped().cost()));
    List<Aig> choices =
        Stream.concat(Stream.of(logic), steps.stream().limit(CHOICES).map(Step::structure))
            .toList();
    GateNetlist best =
        Stream.concat(map(choices, seed, budget).stream(), steps.stream().map(Step::mapped))
            .min(Comparator.comparingDouble(PricedNetlist::cost))
            .orElse(from)
            .netlist();
    return new Outcome(best, leastWork(from));
  }

  /**
   * The first step is always taken, since a fresh mapping cannot compete with a refined netlist.
   */
  private List<Step> anneal(Aig start, SplittableRandom random, Budget budget) {
    var steps = new ArrayList<Step>();
    Aig current = start;
    double cost = Double.POSITIVE_INFINITY;
    for (int left = STEPS; left > 0 && budget.remains(); left--) {
      Aig next = RegionSaturation.apply(current, model.countsDelay(), random.nextLong(), budget);
      Optional<PricedNetlist> mapped = map(List.of(next), random.nextLong(), budget);
      if (mapped.isPresent()) {
        steps.add(new Step(next, mapped.get()));
        double temperature = START_TEMPERATURE * left / STEPS;
        if (mapped.get().cost() < cost + temperature * random.nextExponential()) {
          current = next;
          cost = mapped.get().cost();
        }
      }
    }
    return steps;
  }

  private Optional<PricedNetlist> map(List<Aig> structures, long seed, Budget budget) {
    return budget.remains()
        ? model.map(structures, 0, seed, budget).map(model::price)
        : Optional.empty();
  }
}
