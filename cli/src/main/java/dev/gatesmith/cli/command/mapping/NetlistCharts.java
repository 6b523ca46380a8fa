package dev.gatesmith.cli.command.mapping;

import dev.gatesmith.api.NetlistFigures;
import dev.gatesmith.cli.page.Chart;
import dev.gatesmith.cli.page.Chart.Point;
import dev.gatesmith.cli.page.Chart.Shape;
import dev.gatesmith.cli.page.Figure;
import dev.gatesmith.cli.page.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;

/** The cells or LUTs of a netlist, and its critical path. */
final class NetlistCharts {
  private NetlistCharts() {}

  /**
   * Describes a netlist.
   *
   * @param gates "cells" or "LUTs"
   * @param time spells an arrival time
   */
  static List<Figure> of(NetlistFigures netlist, String gates, DoubleFunction<String> time) {
    List<Point> counts =
        netlist.gateCounts().entrySet().stream()
            .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
            .map(count -> Point.bar(count.getKey(), count.getValue()))
            .toList();
    Figure used = Chart.of("The " + gates + " used", gates, "", Shape.ROWS, counts);
    if (netlist.timing().isPresent()) {
      var figures = new ArrayList<>(TimingCharts.of(netlist.timing().get(), netlist.pathEnd()));
      figures.add(used);
      return figures;
    }
    String start = netlist.pathStart().isEmpty() ? "a constant" : netlist.pathStart();
    var arrivals = new ArrayList<>(List.of(new Point(0, 0, start)));
    var rows = new ArrayList<List<String>>();
    for (NetlistFigures.Step step : netlist.criticalPath()) {
      int position = arrivals.size();
      arrivals.add(new Point(position, step.arrival(), step.gate()));
      rows.add(
          List.of(Integer.toString(position), step.gate(), step.pin(), time.apply(step.arrival())));
    }
    return List.of(
        used,
        Chart.of("The critical path", gates + " along the path", "arrival", Shape.LINE, arrivals),
        new Table(
            "The critical path, from " + start + " to " + netlist.pathEnd(),
            List.of("step", "gate", "pin", "arrival"),
            rows));
  }
}
