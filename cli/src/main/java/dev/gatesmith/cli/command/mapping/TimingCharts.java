package dev.gatesmith.cli.command.mapping;

import static dev.gatesmith.cli.command.mapping.TimingReport.fixed;

import dev.gatesmith.api.TimingFigures;
import dev.gatesmith.api.TimingFigures.Stage;
import dev.gatesmith.cli.page.Chart;
import dev.gatesmith.cli.page.Chart.Point;
import dev.gatesmith.cli.page.Chart.Shape;
import dev.gatesmith.cli.page.Figure;
import dev.gatesmith.cli.page.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The slacks and the critical path of a netlist that was timed under load. */
final class TimingCharts {
  private static final int MAX_BINS = 16;

  /** In picoseconds. */
  private static final double NARROWEST_BIN = 0.1;

  private TimingCharts() {}

  /** Nothing if no path is timed. */
  static List<Figure> of(TimingFigures timing, String pathEnd) {
    List<Stage> path = timing.criticalPath();
    if (path.isEmpty()) {
      return List.of();
    }
    var arrivals = new ArrayList<Point>();
    var rows = new ArrayList<List<String>>();
    for (int i = 0; i < path.size(); i++) {
      Stage stage = path.get(i);
      arrivals.add(new Point(i, stage.arrival(), stage.driver()));
      rows.add(
          List.of(
              Integer.toString(i),
              stage.driver(),
              stage.pin(),
              TimingReport.edge(stage),
              Integer.toString(stage.fanout()),
              fixed(stage.load()),
              fixed(stage.slew()),
              i == 0 ? "" : fixed(stage.arrival() - path.get(i - 1).arrival()),
              fixed(stage.arrival())));
    }
    return List.of(
        Chart.of(
            timing.worstSlack().isPresent() ? "Slack" : "Slack against the longest path",
            "slack (ps)",
            "endpoints",
            Shape.COLUMNS,
            histogram(timing.slacks())),
        Chart.of("The critical path", "cells along the path", "arrival (ps)", Shape.LINE, arrivals),
        new Table(
            "The critical path, from " + path.get(0).driver() + " to " + pathEnd,
            List.of(
                "step",
                "driver",
                "pin",
                "edge",
                "fanout",
                "load (fF)",
                "slew (ps)",
                "delay (ps)",
                "arrival (ps)"),
            rows));
  }

  /** The bins have a round width and one starts at 0, so none mixes met and missed endpoints. */
  static List<Point> histogram(List<Double> slacks) {
    double least = TimingReport.millionths(Collections.min(slacks));
    double greatest = TimingReport.millionths(Collections.max(slacks));
    double width = roundWidth(Math.max(NARROWEST_BIN, (greatest - least) / (MAX_BINS - 1)));
    double first = Math.floor(least / width);
    int[] counts = new int[(int) (Math.floor(greatest / width) - first) + 1];
    for (double slack : slacks) {
      counts[(int) (Math.floor(TimingReport.millionths(slack) / width) - first)]++;
    }
    var bars = new ArrayList<Point>();
    for (int bin = 0; bin < counts.length; bin++) {
      String from = NetlistReport.hundredths((first + bin) * width);
      String to = NetlistReport.hundredths((first + bin + 1) * width);
      bars.add(Point.bar(from + " to " + to, counts[bin]));
    }
    return bars;
  }

  /** The next of 1, 2, 5, 10, 20 and so on. */
  private static double roundWidth(double least) {
    double decade = Math.pow(10, Math.floor(Math.log10(least)));
    for (int multiple : new int[] {1, 2, 5}) {
      if (multiple * decade >= least) {
        return multiple * decade;
      }
    }
    return 10 * decade;
  }
}
