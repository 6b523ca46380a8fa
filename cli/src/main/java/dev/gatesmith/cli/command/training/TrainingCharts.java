package dev.gatesmith.cli.command.training;

import dev.gatesmith.cli.page.Chart;
import dev.gatesmith.cli.page.Chart.Point;
import dev.gatesmith.cli.page.Chart.Series;
import dev.gatesmith.cli.page.Chart.Shape;
import dev.gatesmith.cli.page.Figure;
import dev.gatesmith.data.training.Validation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The loss and validation curves of a training run, with a point for each round. */
final class TrainingCharts {
  private TrainingCharts() {}

  static List<Figure> of(List<Validation> rounds) {
    if (rounds.isEmpty()) {
      return List.of();
    }
    List<Validation> trained = rounds.stream().filter(each -> each.tally().steps() > 0).toList();
    List<Series> losses =
        List.of(
            curve("training", trained, Validation::trainingLoss),
            curve("validation", rounds, Validation::validationLoss));
    if (!rounds.get(0).hasGates()) {
      return List.of(new Chart("Loss", "step", "loss", losses));
    }
    var gates = new ArrayList<Series>();
    gates.add(curve("source", rounds, each -> each.gates().source()));
    gates.add(curve("greedy", rounds, each -> each.gates().greedy()));
    gates.add(curve("teacher", rounds, each -> each.gates().teacher()));
    if (rounds.stream().anyMatch(each -> each.gates().searched() != each.gates().greedy())) {
      gates.add(curve("searched", rounds, each -> each.gates().searched()));
    }
    return List.of(
        new Chart("Loss", "step", "cross-entropy a token", losses),
        new Chart("Validation", "step", "mean gates, held out", gates));
  }

  private static Series curve(
      String name, List<Validation> rounds, ToDoubleFunction<Validation> value) {
    return new Series(
        name,
        Shape.LINE,
        rounds.stream().map(each -> Point.at(each.step(), value.applyAsDouble(each))).toList());
  }
}
