package dev.gatesmith.approx.components.library;

import dev.gatesmith.approx.components.Component;
import dev.gatesmith.approx.network.Wiring;
import dev.gatesmith.approx.problem.Candidate;
import dev.gatesmith.approx.problem.Cost;
import dev.gatesmith.approx.problem.Engine;
import dev.gatesmith.approx.problem.Plan;
import dev.gatesmith.approx.problem.PlannedWork;
import dev.gatesmith.approx.problem.Requirements;
import dev.gatesmith.approx.problem.SearchOptions;
import dev.gatesmith.approx.problem.Technology;
import dev.gatesmith.approx.search.ParallelChains;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.search.GainLedger;
import dev.gatesmith.search.optimize.OptimizerEffort;
import dev.gatesmith.verify.error.Metric;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * One short run of the approximator's annealing, on one thread. Nothing is certified: the bound
 * only steers the search, and a library states the errors that it measures afterwards.
 */
final class BoundedAnnealing {
  /** The transformer is left out, since it only starts after some seconds. */
  private static final Set<Engine> ENGINES =
      EnumSet.of(Engine.CONSTANTS, Engine.SUBSTITUTION, Engine.RESUBSTITUTION, Engine.PASSES);

  /** A chain's work for each node of its start, at the default effort, in nanoseconds. */
  private static final double WORK_PER_NODE = 2e6;

  /** Samples and proofs are sized as for this much work, however short a run is. */
  private static final PlannedWork PLANNED_WORK = PlannedWork.counted(2e9);

  /** Below 1, the exact passes of a run without a deadline take their quick form. */
  private static final double EFFORT_OF_PASSES = 0.1;

  private static final double CONFIDENCE = 0.99;
  private static final int ANY_DEPTH = Integer.MAX_VALUE / 2;

  record Bound(Metric metric, BigDecimal value) {}

  private final Measurement measurement;
  private final SearchOptions options;
  private final double workPerNode;

  /** {@code parts} runs share the work that the effort gives to one point of the front. */
  BoundedAnnealing(Measurement measurement, OptimizerEffort effort, int parts) {
    this.measurement = measurement;
    options =
        new SearchOptions(
            costIn(measurement.technology), ENGINES, EFFORT_OF_PASSES, 0, Workers.SINGLE, null);
    double factor =
        switch (effort) {
          case FAST -> 0.1;
          case DEFAULT -> 1;
          case MAX -> 10;
        };
    workPerNode = factor * WORK_PER_NODE / parts;
  }

  /** The circuits that the chains kept, the smallest first. {@code start} is within the bound. */
  List<Aig> run(Component exact, Component start, Bound bound, long seed, Budget budget) {
    var requirements =
        new Requirements(
            Map.of(bound.metric, bound.value),
            measurement.kind.layout(),
            measurement.vectors,
            CONFIDENCE,
            ANY_DEPTH);
    var plan = new Plan(exact.graph(), requirements, PLANNED_WORK, seed);
    double work =
        budget.hasDeadline()
            ? Work.SECOND * budget.secondsLeft()
            : workPerNode * start.graph().nodeCount();
    return new ParallelChains(plan, options, new SplittableRandom(seed), budget, (cost, done) -> {})
        .search(candidate(exact, plan), candidate(start, plan), work).candidates().stream()
            .sorted(Candidate.CHEAPEST_FIRST)
            .map(Candidate::graph)
            .toList();
  }

  /** With no error, which is right for the exact circuit. A chain measures its start itself. */
  private Candidate candidate(Component component, Plan plan) {
    Aig graph = component.graph();
    return new Candidate(
        graph,
        component.area(),
        Wiring.proxyCostOf(graph, options.cost().kind()),
        Collections.nCopies(plan.constraints.size(), 0.0),
        true,
        GainLedger.startingAt(Engine.class, graph.gateCount()));
  }

  private static Cost costIn(@Nullable Technology technology) {
    return technology == null
        ? Cost.GATES
        : new Cost(
            technology.kind(),
            () ->
                technology.mapper(Double.POSITIVE_INFINITY).andThen(Technology.Mapped::area)
                    ::apply);
  }
}
