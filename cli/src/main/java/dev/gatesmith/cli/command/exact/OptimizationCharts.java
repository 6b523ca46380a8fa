package dev.gatesmith.cli.command.exact;

import dev.gatesmith.api.OptimizeResult;
import dev.gatesmith.cli.page.Chart;
import dev.gatesmith.cli.page.Chart.Point;
import dev.gatesmith.cli.page.Chart.Shape;
import dev.gatesmith.cli.page.Figure;
import dev.gatesmith.cli.terminal.Wording;
import java.util.List;

/** A circuit's size over time, and what each engine saved. */
final class OptimizationCharts {
  private OptimizationCharts() {}

  static List<Figure> of(OptimizeResult result) {
    List<Point> sizes =
        result.history().stream().map(at -> Point.at(at.seconds(), at.gateCount())).toList();
    List<Point> savings =
        result.savedGates().entrySet().stream()
            .map(by -> Point.bar(Wording.word(by.getKey()), by.getValue()))
            .toList();
    return List.of(
        Chart.of("Size over time", "seconds", "gates", Shape.STEPS, sizes),
        Chart.of("Savings by engine", "gates saved", "", Shape.ROWS, savings));
  }
}
