package dev.gatesmith.search.mapping.timed;

import dev.gatesmith.cells.timing.TimingConstraints;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.mapper.cell.DelayTarget;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.timed.TimedProblem;
import dev.gatesmith.mapper.timed.TimingGoal;
import dev.gatesmith.mapper.timed.TimingOptimizer;
import dev.gatesmith.passes.recipe.Recipe;
import dev.gatesmith.passes.recipe.Recipes;
import dev.gatesmith.search.mapping.MappingSettings;
import dev.gatesmith.search.mapping.structure.PortLevels;
import dev.gatesmith.search.mapping.structure.ShallowStructures;
import dev.gatesmith.search.mapping.structure.StructuralChoices;
import dev.gatesmith.search.mapping.timed.TimedMapper.Candidate;
import dev.gatesmith.search.mapping.timed.TimedMapper.Cover;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Chooses the structure to map for one goal. The default effort picks one by its gates and levels;
 * the greatest maps several and keeps the best by the timer. Tuned as the optimizer's constants
 * are.
 */
public final class TimedSearch {
  private static final int FAST_SWEEPS = 5;
  private static final int SWEEPS = 10;
  private static final int REQUIRED_SWEEPS = 16;
  private static final int LONG_SWEEPS = 50;

  /** Under load a path is about as slow as if it had this many more levels, mostly in buffers. */
  private static final double LEVELS_OF_LOADING = 20;

  /** The delay of one AIG level once it is mapped, in stage delays. */
  private static final double LEVEL_DELAY = 1;

  /** The first cover may be slower than the fastest by this share over the delay exponent, or 2. */
  private static final double RELAXATION = 0.2;

  /** A netlist's delay under load over its cover's estimate: the usual ratio, and the least. */
  private static final double USUAL_SLOWDOWN = 1.2;

  private static final double LEAST_SLOWDOWN = 0.8;

  /** The structures that the greatest effort tries, and those that it then optimizes at length. */
  private static final int ENTRANTS = 6;

  private static final int FINALISTS = 2;

  /** Above this many gates the greatest effort tries only the finalists, to bound its memory. */
  private static final int LARGE = 100_000;

  /** The delay search holds seven covers at once, so it leaves out graphs of more nodes. */
  private static final int SEARCHED_NODES = 50_000;

  private final TimedMapper mapper;
  private final TimingConstraints constraints;
  private final TimingGoal goal;
  private final MappingSettings settings;
  private final Budget budget;
  private final Workers workers;
  private final PortLevels levels;
  private final boolean isThorough;

  public TimedSearch(
      TimedMapper mapper,
      TimingConstraints constraints,
      TimingGoal goal,
      MappingSettings settings,
      Budget budget,
      Workers workers) {
    this.mapper = mapper;
    this.constraints = constraints;
    this.goal = goal;
    this.settings = settings;
    this.budget = budget;
    this.workers = workers;
    levels = new PortLevels(constraints, LEVEL_DELAY * mapper.stageDelay());
    isThorough = settings.effort() == MappingSettings.Intensity.MAX;
  }

  Candidate run(Aig source) {
    if (!settings.restructuresUnderLoad()) {
      boolean isFast = settings.effort() == MappingSettings.Intensity.FAST;
      return optimize(cover(SubjectGraph.of(source)), isFast ? FAST_SWEEPS : sweeps());
    }
    ShallowStructures quick = structures(source, false);
    if (isThorough) {
      return race(List.of(quick, structures(quick.get(0), true)));
    }
    return goal.meetsRequiredTimes()
        ? smallestInTime(quick)
        : optimize(cover(SubjectGraph.of(promising(quick, 1).get(0))), sweeps());
  }

  /** What {@link #run} covers and sizes at the default effort, if no time is required. */
  TimedProblem problem(Aig source, boolean asGiven) {
    var graph = SubjectGraph.of(asGiven ? source : promising(structures(source, false), 1).get(0));
    var sizing = new TimingOptimizer.Options(goal, sweeps(), true, 1);
    return new TimedProblem(graph, constraints, mapper.coverOptions(target(graph)), sizing);
  }

  private ShallowStructures structures(Aig source, boolean fromSmallest) {
    boolean ignoresDepth = !goal.countsDelay();
    Recipe fast =
        Recipes.fast().within(ignoresDepth ? DepthLimit.NONE : levels.limit(levels.depth(source)));
    int patience = ignoresDepth ? 0 : isThorough ? 3 : 1;
    return new ShallowStructures(
        source, List.of(fromSmallest ? Recipes.size() : fast), levels, patience, budget, workers);
  }

  /** The structures with the least estimated cost, the best first. */
  private List<Aig> promising(ShallowStructures structures, int count) {
    var seen = new ArrayList<Aig>();
    for (int i = 0; structures.has(i); i++) {
      seen.add(structures.get(i));
      if (i >= count && estimate(structures.get(i)) >= estimate(structures.get(i - count))) {
        break;
      }
    }
    seen.sort(Comparator.comparingDouble(this::estimate));
    return seen.subList(0, Math.min(count, seen.size()));
  }

  private double estimate(Aig graph) {
    return graph.gateCount()
        * StrictMath.pow(levels.depth(graph) + LEVELS_OF_LOADING, goal.delayExponent());
  }

  /** Goes to shallower structures until one is in time, and the next is no smaller. */
  private Candidate smallestInTime(ShallowStructures structures) {
    int index = 0;
    Cover cover = cover(SubjectGraph.of(structures.get(0)));
    while (LEAST_SLOWDOWN * mapper.estimatedDelay(cover) > allowedDelay(structures.get(index))
        && structures.has(index + 1)) {
      cover = cover(SubjectGraph.of(structures.get(++index)));
    }
    Candidate best = optimizeInTime(cover);
    while (structures.has(++index)) {
      Candidate next = optimizeInTime(cover(SubjectGraph.of(structures.get(index))));
      if (next.cost() >= best.cost() && best.isInTime()) {
        break;
      }
      best = best.orBetter(next);
    }
    return best;
  }

  /** A cover with time to spare may prove too slow under load; then the fastest is tried. */
  private Candidate optimizeInTime(Cover cover) {
    Candidate relaxed = optimize(cover, sweeps());
    if (relaxed.isInTime()) {
      return relaxed;
    }
    Cover fastest = mapper.cover(cover.cuts().graph(), DelayTarget.LEAST);
    return relaxed.orBetter(optimize(fastest, sweeps()));
  }

  /**
   * Successive halving in two rounds. The second also covers the winner with structural choices,
   * and with the best delays of a {@link DelaySearch}.
   */
  private Candidate race(List<ShallowStructures> families) {
    var entrants = new ArrayList<Candidate>();
    var graphs = new ArrayList<Aig>();
    for (ShallowStructures family : families) {
      if (goal.meetsRequiredTimes()) {
        entrants.add(smallestInTime(family));
      } else {
        graphs.addAll(
            promising(
                family,
                (family.get(0).gateCount() > LARGE ? FINALISTS : ENTRANTS) / families.size()));
      }
    }
    entrants.addAll(
        optimizeAll(graphs.stream().map(SubjectGraph::of).map(this::cover).toList(), sweeps()));
    entrants.sort(Comparator.comparingDouble(Candidate::cost));
    var covers = new ArrayList<Cover>();
    entrants.stream().limit(FINALISTS).forEach(entrant -> covers.add(entrant.start()));
    Aig winner = entrants.get(0).start().cuts().graph().mainStructure();
    for (ShallowStructures family : families) {
      if (winner.gateCount() <= LARGE) {
        covers.add(cover(StructuralChoices.of(winner, List.of(winner, family.get(0)), budget)));
      }
    }
    Candidate best = entrants.get(0);
    Optional<Candidate> searched =
        searchDelays(best).filter(found -> found.cost() < entrants.get(0).cost());
    searched.ifPresent(found -> covers.add(found.start()));
    best = searched.orElse(best);
    for (Candidate finalist : optimizeAll(covers, LONG_SWEEPS)) {
      best = best.orBetter(finalist);
    }
    return best;
  }

  /** Covers the structure of a netlist with other delay estimates, where those can matter. */
  private Optional<Candidate> searchDelays(Candidate usual) {
    SubjectGraph graph = usual.start().cuts().graph();
    DelayTarget target = target(graph);
    if (!Double.isFinite(target.time())
        || graph.nodeCount() > SEARCHED_NODES
        || !budget.remains()) {
      return Optional.empty();
    }
    var search =
        new DelaySearch(
            guides ->
                optimizeAll(
                    guides.stream().map(guide -> mapper.cover(graph, target, guide)).toList(),
                    sweeps()),
            budget);
    return mapper.guide().map(search::run);
  }

  public Cover cover(SubjectGraph graph) {
    return mapper.cover(graph, target(graph));
  }

  private DelayTarget target(SubjectGraph graph) {
    DelayTarget target;
    if (goal.meetsRequiredTimes()) {
      double allowed = Math.max(0, allowedDelay(graph.mainStructure()));
      target =
          Double.isFinite(allowed)
              ? new DelayTarget(allowed / USUAL_SLOWDOWN, RELAXATION / 4)
              : DelayTarget.NONE;
    } else if (!goal.countsDelay()) {
      target = DelayTarget.NONE;
    } else {
      target = DelayTarget.suggested(RELAXATION / Math.max(2, goal.delayExponent()));
    }
    return target;
  }

  /** The time that the constraints leave for the logic on a graph's tightest path. */
  private double allowedDelay(Aig graph) {
    return levels.span()
        - (levels.depth(graph) - graph.depth()) * LEVEL_DELAY * mapper.stageDelay();
  }

  private int sweeps() {
    return goal.meetsRequiredTimes() ? REQUIRED_SWEEPS : SWEEPS;
  }

  private Candidate optimize(Cover cover, int sweeps) {
    return mapper.optimize(cover, constraints, goal, sweeps, 1);
  }

  private List<Candidate> optimizeAll(List<Cover> covers, int sweeps) {
    return workers.map(covers.size(), i -> optimize(covers.get(i), sweeps));
  }
}
