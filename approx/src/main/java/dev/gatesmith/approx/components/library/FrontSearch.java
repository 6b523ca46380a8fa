package dev.gatesmith.approx.components.library;

import dev.gatesmith.approx.components.Component;
import dev.gatesmith.approx.components.ComponentCircuit;
import dev.gatesmith.approx.components.ComponentHeader;
import dev.gatesmith.approx.components.ComponentKind;
import dev.gatesmith.approx.components.library.BoundedAnnealing.Bound;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.verify.error.Metric;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/**
 * Finds the components of one kind. It measures the {@link Seeds}, and then anneals under each of a
 * series of rising bounds, from the smallest circuit so far that is within the bound. A chain's
 * larger circuits with less error are measured too, which fills in the front between the bounds.
 */
final class FrontSearch {
  /** Past this, SAT and enumeration are too slow to check each round on a multiplier. */
  private static final int MAX_ANNEALED_MULTIPLIER_INPUTS = 20;

  /** Up to this many inputs, measuring a circuit takes milliseconds. */
  private static final int MAX_QUICK_INPUTS = 16;

  /** The seeds gain the most for their time, so a short run may spend this share of it on them. */
  private static final double MOST_SEEDS_SHARE = 0.8;

  /** Their usual share, for the progress of a run without a deadline. */
  private static final double USUAL_SEEDS_SHARE = 0.1;

  /** The truncations for each point and metric, where measuring is quick and where it is not. */
  private static final int QUICK_SEEDS_PER_POINT = 4;

  private static final int SEEDS_PER_POINT = 2;

  /**
   * The bound rises from one point to the next in this many steps. At equal work on mul6u, 2 and 8
   * gave fronts that were up to 2 % larger.
   */
  private static final int STEPS = 4;

  /** Annealing finds nothing in less time than this, so a short run takes fewer steps. */
  private static final double QUICK_SECONDS_PER_STEP = 0.15;

  private static final double SECONDS_PER_STEP = 1;

  /** Without a deadline a batch has a fixed size, so the result does not depend on the threads. */
  private static final int COUNTED_BATCH = 4;

  /** The bounds of a mean span at least this ratio. */
  private static final double LEAST_SPAN = 100;

  /** What is left of a deadline for storing the result. */
  private static final double STORING_SHARE = 0.03;

  private final Measurement measurement;
  private final ComponentKind kind;
  private final LibraryRequest.Search options;
  private final SplittableRandom random;
  private final boolean isQuick;

  /** The seeds that are good for their delay. Annealing minimizes area alone. */
  private final ParetoSet seeds;

  private final ParetoSet smallest;
  private final Set<Aig> measured = new HashSet<>();

  /** Goes on from the generated ones among the stored components. */
  FrontSearch(
      Measurement measurement, LibraryRequest.Search options, Collection<Component> stored) {
    this.measurement = measurement;
    this.options = options;
    kind = measurement.kind;
    random = new SplittableRandom(options.seed());
    isQuick = kind.inputCount() <= MAX_QUICK_INPUTS;
    seeds = ParetoSet.of(options.metrics());
    smallest = ParetoSet.ignoringDelay(options.metrics());
    stored.stream().filter(each -> each.circuit().file().isEmpty()).forEach(smallest::add);
  }

  /** The result has an exact circuit, however little time there is. */
  List<Component> run(Budget whole, DoubleConsumer progress) {
    Budget budget = whole.share(1 - STORING_SHARE);
    boolean anneals =
        kind.operation() != ComponentKind.Operation.MUL
            || kind.inputCount() <= MAX_ANNEALED_MULTIPLIER_INPUTS;
    double seconds = budget.secondsLeft();
    DoubleConsumer report =
        done ->
            progress.accept(
                budget.hasDeadline() && seconds > 0 ? 1 - budget.secondsLeft() / seconds : done);
    double share = anneals ? USUAL_SEEDS_SHARE : 1;
    measureSeeds(budget.share(anneals ? MOST_SEEDS_SHARE : 1), done -> report.accept(share * done));
    if (anneals) {
      anneal(budget, done -> report.accept(share + (1 - share) * done));
    }
    var found = new ArrayList<>(smallest.members());
    found.addAll(seeds.members());
    return found;
  }

  private void measureSeeds(Budget budget, DoubleConsumer progress) {
    var generator = new Seeds(kind, options.seed());
    List<Seeds.Order> orders =
        generator.orders(
            options.metrics(),
            options.points() * (isQuick ? QUICK_SEEDS_PER_POINT : SEEDS_PER_POINT));
    int size = Math.max(2, batchSize(budget));
    for (int first = 0; first < orders.size() && (first == 0 || budget.remains()); first += size) {
      List<Seeds.Order> batch = orders.subList(first, Math.min(orders.size(), first + size));
      add(options.workers().map(batch.size(), index -> generator.build(batch.get(index), budget)))
          .forEach(seeds::add);
      progress.accept((double) (first + batch.size()) / orders.size());
    }
  }

  private void anneal(Budget budget, DoubleConsumer progress) {
    var annealing = new BoundedAnnealing(measurement, options.effort(), STEPS);
    List<Bound> bounds = bounds(stepCount(budget));
    int size = batchSize(budget);
    for (int first = 0; first < bounds.size() && budget.remains(); first += size) {
      int end = Math.min(bounds.size(), first + size);
      List<Bound> batch = bounds.subList(first, end);
      List<Component> starts = batch.stream().map(this::startFor).toList();
      long[] chainSeeds = random.longs(batch.size()).toArray();
      Component exact = smallestWithin(Component::isExact);
      Budget time = budget.share((double) batch.size() / (bounds.size() - first));
      IntFunction<List<Aig>> step =
          i -> annealing.run(exact, starts.get(i), batch.get(i), chainSeeds[i], time);
      add(options.workers().map(batch.size(), step).stream().map(this::worthMeasuring).toList());
      progress.accept((double) end / bounds.size());
    }
  }

  /** Takes the circuits of one step, the smallest first. */
  private List<ComponentCircuit> worthMeasuring(List<Aig> graphs) {
    return graphs.stream()
        .limit(isQuick ? graphs.size() : 1)
        .map(graph -> ComponentCircuit.generated("annealed", kind, graph))
        .toList();
  }

  /** Measures and names those circuits that are new, and offers them to the front. */
  private List<Component> add(List<List<ComponentCircuit>> circuits) {
    List<ComponentCircuit> fresh =
        circuits.stream().flatMap(List::stream).filter(each -> measured.add(each.graph())).toList();
    List<Component> components = measurement.measure(fresh).stream().map(this::named).toList();
    components.forEach(smallest::add);
    return components;
  }

  /** Like {@code mul8u_wce79_3fa1}. The last part tells circuits of one worst case apart. */
  private Component named(Component component) {
    String digest = ComponentHeader.digest(Integer.toString(component.graph().hashCode()));
    String error = component.isExact() ? "exact" : "wce" + component.worstCaseLimit();
    return component.withName(kind + "_" + error + "_" + digest.substring(0, 4));
  }

  /** How many bounds each metric gets. */
  private int stepCount(Budget budget) {
    double seconds = budget.secondsLeft() * options.workers().threads() / options.metrics().size();
    double affordable = seconds / (isQuick ? QUICK_SECONDS_PER_STEP : SECONDS_PER_STEP);
    return (int) Math.max(1, Math.min(options.points() * STEPS, affordable));
  }

  /** From the tightest to the loosest, with the metrics in turn. */
  private List<Bound> bounds(int count) {
    var bounds = new LinkedHashSet<Bound>();
    for (int step = 0; step < count; step++) {
      for (Metric metric : options.metrics()) {
        double value = boundAt(metric, (step + 0.5) / count);
        if (value > 0) {
          bounds.add(
              new Bound(
                  metric,
                  metric == Metric.WCE
                      ? new BigDecimal(Math.rint(value))
                      : new BigDecimal(value, MathContext.DECIMAL32)));
        }
      }
    }
    return List.copyOf(bounds);
  }

  /** Geometric, from below the least error of a seed up to the error of the smallest one. */
  private double boundAt(Metric metric, double position) {
    List<Component> all = seeds.members();
    double most = all.get(all.size() - 1).error(metric);
    double finest =
        all.stream().mapToDouble(each -> each.error(metric)).filter(x -> x > 0).min().orElse(0);
    double least = metric == Metric.WCE ? 1 : Math.min(finest / 2, most / LEAST_SPAN);
    return most == 0 ? 0 : least * StrictMath.pow(most / least, position);
  }

  private Component startFor(Bound bound) {
    return smallestWithin(each -> each.figure(bound.metric()).high().compareTo(bound.value()) <= 0);
  }

  private Component smallestWithin(Predicate<Component> isWithin) {
    return smallest.members().stream().filter(isWithin).min(ParetoSet.SMALLEST_FIRST).orElseThrow();
  }

  private int batchSize(Budget budget) {
    return budget.hasDeadline() ? options.workers().threads() : COUNTED_BATCH;
  }
}
