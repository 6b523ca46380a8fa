package dev.gatesmith.cli.figures;

import dev.gatesmith.api.OptimizeResult;
import dev.gatesmith.cli.page.Chart;
import dev.gatesmith.cli.page.Chart.Point;
import dev.gatesmith.cli.page.Chart.Shape;
import dev.gatesmith.cli.page.Figure;
import java.util.List;
import java.util.Locale;

/** A circuit's size over time, and what each engine saved. */
public final class OptimizationCharts {
  private OptimizationCharts() {}

  public static List<Figure> of(OptimizeResult result) {
    List<Point> sizes =
        result.history().stream().map(at -> Point.at(at.seconds(), at.gateCount())).toList();
    List<Point> savings =
        result.savedGates().entrySet().stream()
            .map(by -> Point.bar(by.getKey().name().toLowerCase(Locale.ROOT), by.getValue()))
            .toList();
    return List.of(
        Chart.of("Size over time", "seconds", "gates", Shape.STEPS, sizes),
        Chart.of("Savings by engine", "gates saved", "", Shape.ROWS, savings));
  }
}
