package dev.gatesmith.cli.command.approximate;

import dev.gatesmith.api.AcceleratorResult;
import dev.gatesmith.api.AcceleratorResult.Explored;
import dev.gatesmith.api.ErrorMetric;
import dev.gatesmith.api.QualityMetric;
import dev.gatesmith.cli.page.Chart;
import dev.gatesmith.cli.page.Chart.Point;
import dev.gatesmith.cli.page.Chart.Series;
import dev.gatesmith.cli.page.Chart.Shape;
import dev.gatesmith.cli.page.Figure;
import dev.gatesmith.cli.page.Pictures;
import dev.gatesmith.cli.page.Pictures.Picture;
import dev.gatesmith.cli.page.Table;
import dev.gatesmith.cli.terminal.Wording;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** An accelerator's page: its fronts, an exact and an approximate picture, and its components. */
final class AcceleratorCharts {
  private AcceleratorCharts() {}

  /** The pictures and the components are those of the cheapest result. */
  static List<Figure> of(List<AcceleratorResult> results, AcceleratorResult cheapest) {
    var figures = new ArrayList<Figure>();
    for (QualityMetric metric : cheapest.quality().keySet()) {
      figures.add(
          front(
              Wording.word(metric),
              results,
              cheapest,
              design -> design.quality().getOrDefault(metric, Double.NaN),
              result -> Objects.requireNonNull(result.quality().get(metric)).value()));
    }
    for (ErrorMetric metric : cheapest.bounds().keySet()) {
      figures.add(
          front(
              Wording.word(metric),
              results,
              cheapest,
              design -> design.errors().getOrDefault(metric, Double.NaN),
              result ->
                  Objects.requireNonNull(result.figures().get(metric)).value().doubleValue()));
    }
    cheapest.histograms().stream()
        .limit(ApproximationCharts.MAX_CHARTS)
        .forEach(histogram -> figures.add(ApproximationCharts.histogram(histogram, "The error")));
    cheapest
        .pictures()
        .ifPresent(
            pair ->
                figures.add(
                    new Pictures(
                        "The output for " + pair.name(),
                        List.of(
                            Picture.of("exact", pair.exact()),
                            Picture.of("approximate", pair.approximate())))));
    figures.add(components(cheapest));
    return figures;
  }

  private static Chart front(
      String metric,
      List<AcceleratorResult> results,
      AcceleratorResult cheapest,
      ToDoubleFunction<Explored> ofDesign,
      ToDoubleFunction<AcceleratorResult> ofResult) {
    List<Point> explored =
        cheapest.explored().stream()
            .map(design -> Point.at(ofDesign.applyAsDouble(design), design.gates()))
            .toList();
    List<Point> written =
        results.stream()
            .map(result -> Point.at(ofResult.applyAsDouble(result), result.circuit().gateCount()))
            .toList();
    return new Chart(
        "The Pareto front",
        metric,
        "gates",
        List.of(
            new Series("components alone, on the search's sample", Shape.DOTS, explored),
            new Series("written", Shape.DOTS, written)));
  }

  private static Table components(AcceleratorResult result) {
    return new Table(
        "The components",
        List.of("operator", "kind", "component", "wmed"),
        result.operators().stream()
            .map(
                each ->
                    List.of(
                        each.name(),
                        each.kind(),
                        each.component(),
                        FigureWording.value(ErrorMetric.MED, BigDecimal.valueOf(each.wmed()))))
            .toList());
  }
}
