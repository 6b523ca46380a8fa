package dev.gatesmith.cli.command.approximate;

import dev.gatesmith.api.ApproxResult;
import dev.gatesmith.api.ErrorHistogram;
import dev.gatesmith.api.ErrorMetric;
import dev.gatesmith.cli.page.Chart;
import dev.gatesmith.cli.page.Chart.Point;
import dev.gatesmith.cli.page.Chart.Shape;
import dev.gatesmith.cli.page.Figure;
import dev.gatesmith.cli.terminal.Wording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** The Pareto front of one circuit's approximations, and the histograms of their errors. */
final class ApproximationCharts {
  static final int MAX_CHARTS = 24;

  private ApproximationCharts() {}

  /**
   * Draws a front for each bounded metric. It starts at the exact circuit.
   *
   * @param cost what the results' cost counts
   */
  static List<Figure> of(List<ApproxResult> results, String cost) {
    var figures = new ArrayList<Figure>();
    for (ErrorMetric metric : results.get(0).bounds().keySet()) {
      figures.add(front(results, metric, cost));
    }
    for (ApproxResult result : results) {
      if (figures.size() < MAX_CHARTS) {
        result.histograms().stream()
            .limit(MAX_CHARTS)
            .forEach(
                histogram -> figures.add(histogram(histogram, "The error at " + bounds(result))));
      }
    }
    return figures;
  }

  private static Chart front(List<ApproxResult> results, ErrorMetric metric, String cost) {
    var points = new ArrayList<>(List.of(new Point(0, results.get(0).costBefore(), "the input")));
    for (ApproxResult result : results) {
      double error = Objects.requireNonNull(result.figures().get(metric)).value().doubleValue();
      points.add(new Point(error, result.cost(), bounds(result)));
    }
    points.sort(Comparator.comparingDouble(Point::x));
    return Chart.of("The Pareto front", Wording.word(metric), cost, Shape.LINE, points);
  }

  static Chart histogram(ErrorHistogram histogram, String title) {
    return Chart.of(
        title,
        histogram.title(),
        "% of " + histogram.patternCount() + " inputs",
        Shape.COLUMNS,
        histogram.bars().stream().map(bar -> Point.bar(bar.label(), 100 * bar.share())).toList());
  }

  private static String bounds(ApproxResult result) {
    return result.bounds().entrySet().stream()
        .map(bound -> Wording.word(bound.getKey()) + " ≤ " + bound.getValue())
        .collect(Collectors.joining(", "));
  }
}
