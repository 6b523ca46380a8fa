package dev.gatesmith.approx.components.library;

import dev.gatesmith.approx.components.Component;
import dev.gatesmith.verify.error.Metric;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Components of one kind, of which each is unbeaten in area, delay and some metric together. Of two
 * with equal figures, the earlier stays.
 */
final class ParetoSet {
  static final Comparator<Component> SMALLEST_FIRST =
      Comparator.comparingDouble(Component::area).thenComparingDouble(Component::delay);

  private final List<Metric> metrics;
  private final boolean countsDelay;

  /** For each metric, its front. */
  private final List<List<Component>> fronts = new ArrayList<>();

  private ParetoSet(List<Metric> metrics, boolean countsDelay) {
    this.metrics = List.copyOf(metrics);
    this.countsDelay = countsDelay;
    metrics.forEach(metric -> fronts.add(new ArrayList<>()));
  }

  static ParetoSet of(List<Metric> metrics) {
    return new ParetoSet(metrics, true);
  }

  /** A set in which delay only breaks ties. */
  static ParetoSet ignoringDelay(List<Metric> metrics) {
    return new ParetoSet(metrics, false);
  }

  void add(Component component) {
    for (int i = 0; i < metrics.size(); i++) {
      Metric metric = metrics.get(i);
      List<Component> front = fronts.get(i);
      if (front.stream().noneMatch(member -> isAsGood(member, component, metric))) {
        front.removeIf(member -> isAsGood(component, member, metric));
        front.add(component);
      }
    }
  }

  /** From the largest to the smallest. */
  List<Component> members() {
    return fronts.stream()
        .flatMap(List::stream)
        .distinct()
        .sorted(SMALLEST_FIRST.reversed())
        .toList();
  }

  /**
   * At most that many members, spread along the fronts. The smallest exact one comes first, and
   * each next is the one farthest from those chosen, in area and the logarithms of the errors.
   * Members that are kept only for their delay come last.
   */
  List<Component> thinned(int count) {
    List<Component> all = members();
    if (all.size() <= count) {
      return all;
    }
    var byArea = ignoringDelay(metrics);
    all.forEach(byArea::add);
    List<ToDoubleFunction<Component>> axes = axes(all);
    var chosen = new ArrayList<>(List.of(mostAccurate(all)));
    for (List<Component> pool : List.of(byArea.members(), all)) {
      var left = new ArrayList<>(pool);
      left.removeAll(chosen);
      while (chosen.size() < count && !left.isEmpty()) {
        Component next =
            Collections.max(left, Comparator.comparingDouble(each -> gap(each, chosen, axes)));
        left.remove(next);
        chosen.add(next);
      }
    }
    return all.stream().filter(chosen::contains).toList();
  }

  private Component mostAccurate(List<Component> all) {
    Optional<Component> exact = all.stream().filter(Component::isExact).min(SMALLEST_FIRST);
    return exact.orElseGet(
        () -> Collections.min(all, Comparator.comparingDouble(each -> each.error(metrics.get(0)))));
  }

  /** Area and each error, scaled so that the members span about 0 to 1. */
  private List<ToDoubleFunction<Component>> axes(List<Component> all) {
    var axes = new ArrayList<ToDoubleFunction<Component>>();
    double largest = Math.max(Double.MIN_NORMAL, all.get(0).area());
    axes.add(each -> each.area() / largest);
    for (Metric metric : metrics) {
      var errors =
          all.stream()
              .mapToDouble(each -> each.error(metric))
              .filter(x -> x > 0)
              .summaryStatistics();
      if (errors.getCount() > 0) {
        double span = StrictMath.log1p(errors.getMax() / errors.getMin());
        axes.add(each -> StrictMath.log1p(each.error(metric) / errors.getMin()) / span);
      }
    }
    return axes;
  }

  /** The squared distance to the nearest of the chosen. */
  private static double gap(
      Component component, List<Component> chosen, List<ToDoubleFunction<Component>> axes) {
    double least = Double.POSITIVE_INFINITY;
    for (Component other : chosen) {
      double sum = 0;
      for (ToDoubleFunction<Component> axis : axes) {
        double difference = axis.applyAsDouble(component) - axis.applyAsDouble(other);
        sum += difference * difference;
      }
      least = Math.min(least, sum);
    }
    return least;
  }

  /**
   * A worst case that is not settled counts twice, as the greatest error seen and as the proved
   * limit. And a circuit with no error on some vectors never displaces an exact one.
   */
  private boolean isAsGood(Component one, Component other, Metric metric) {
    boolean isTie = one.area() == other.area() && one.error(metric) == other.error(metric);
    return one.area() <= other.area()
        && one.error(metric) <= other.error(metric)
        && (one.delay() <= other.delay() || !(countsDelay || isTie))
        && (metric != Metric.WCE || one.worstCaseLimit().compareTo(other.worstCaseLimit()) <= 0)
        && (one.isExact() || !other.isExact());
  }
}
