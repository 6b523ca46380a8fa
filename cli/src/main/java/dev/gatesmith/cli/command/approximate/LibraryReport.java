package dev.gatesmith.cli.command.approximate;

import dev.gatesmith.api.ComponentLibraryResult.Component;
import dev.gatesmith.api.ComponentLibraryResult.Kind;
import dev.gatesmith.api.ErrorFigure;
import dev.gatesmith.api.ErrorMetric;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.page.Chart;
import dev.gatesmith.cli.page.Figure;
import dev.gatesmith.cli.page.Table;
import dev.gatesmith.cli.terminal.JsonObject;
import dev.gatesmith.cli.terminal.Wording;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * What became of each kind of a library.
 *
 * @param cost {@code gates}, {@code area} or {@code luts}
 */
record LibraryReport(Path folder, Path csv, String cost, boolean interrupted) {
  private static final String GENERATED = "generated";

  Report of(Kind kind, boolean wantsPage) {
    List<Component> all = kind.components();
    var report =
        new Report(
                folder.resolve(kind.name())
                    + ": "
                    + Wording.count(all.size(), "circuit", "circuits"))
            .detail("changes", kind.addedCount() + " added, " + kind.removedCount() + " removed")
            .detail(cost, span(number(all.get(0).area()), number(all.get(all.size() - 1).area())));
    kind.metrics().forEach(metric -> report.detail(Wording.word(metric), span(all, metric)));
    report
        .detail("check", checkInWords(kind))
        .detail("table", csv.toString())
        .field("kind", kind.name())
        .field("output", folder.toString())
        .field("csv", csv.toString())
        .field("metrics", kind.metrics().stream().map(Wording::word).toList())
        .field("added", kind.addedCount())
        .field("removed", kind.removedCount())
        .field("components", all.stream().map(each -> json(each, kind)).toList())
        .field("dropped", kind.dropped().stream().map(each -> json(each, kind)).toList())
        .field("interrupted", interrupted)
        .notes(notes(kind));
    return wantsPage ? report.figures(figures(kind)) : report;
  }

  private List<String> notes(Kind kind) {
    var notes = new ArrayList<String>();
    List<String> dropped = kind.dropped().stream().map(Component::source).toList();
    if (!dropped.isEmpty()) {
      notes.add(
          "%s: left out %s that others match or beat, or that --keep thinned out: %s"
              .formatted(
                  kind.name(),
                  Wording.count(dropped.size(), "imported circuit", "imported circuits"),
                  Source.abridge(dropped, ", ")));
    }
    if (interrupted) {
      notes.add(kind.name() + ": the run was interrupted; another into the same folder goes on");
    }
    return notes;
  }

  private static String checkInWords(Kind kind) {
    long estimated = kind.components().stream().filter(each -> isEstimated(each, kind)).count();
    return estimated == 0
        ? "these errors are exact, and each Verilog file was read back and proved"
        : "the errors of "
            + Wording.count(estimated, "circuit", "circuits")
            + " rest on a sample; the table's wce_at_most is proved";
  }

  private static boolean isEstimated(Component component, Kind kind) {
    return kind.metrics().stream().anyMatch(metric -> !isSettled(figure(component, metric)));
  }

  private static boolean isSettled(ErrorFigure figure) {
    return figure.low().compareTo(figure.high()) == 0;
  }

  private JsonObject json(Component component, Kind kind) {
    var json =
        new JsonObject()
            .put("name", component.name())
            .put("source", component.source())
            .put("file", component.file().toString())
            .put("gates", component.gateCount())
            .put("depth", component.depth())
            .put(cost.equals("luts") ? cost : "area", new BigDecimal(number(component.area())))
            .put("delay", component.delay());
    component
        .figures()
        .forEach((metric, figure) -> json.put(Wording.word(metric), knownValue(metric, figure)));
    ErrorFigure worstCase = figure(component, ErrorMetric.WCE);
    return json.put("wce_at_least", worstCase.low().toBigInteger())
        .put("wce_at_most", worstCase.high().toBigInteger())
        .put("check", isEstimated(component, kind) ? "estimated" : "exact");
  }

  /** A sample settles a worst case too, where it reaches the proved limit. */
  private static Optional<Number> knownValue(ErrorMetric metric, ErrorFigure figure) {
    return isSettled(figure)
        ? Optional.of(FigureWording.json(metric, figure.value()))
        : FigureWording.knownValue(metric, figure);
  }

  private List<Figure> figures(Kind kind) {
    var figures = new ArrayList<Figure>();
    kind.metrics().forEach(metric -> figures.add(front(kind, metric)));
    var headings = new ArrayList<>(List.of("name", "source", cost, "delay"));
    kind.metrics().forEach(metric -> headings.add(Wording.word(metric)));
    figures.add(
        new Table(
            "The circuits",
            headings,
            kind.components().stream().map(each -> row(each, kind)).toList()));
    return figures;
  }

  /** Errors span many powers of ten, so the axis is logarithmic and has no exact circuit. */
  private Chart front(Kind kind, ErrorMetric metric) {
    Predicate<Component> isGenerated = each -> each.source().equals(GENERATED);
    List<Component> all = kind.components();
    List<Chart.Series> series =
        List.of(
            dots(GENERATED, all.stream().filter(isGenerated).toList(), metric),
            dots("imported", all.stream().filter(isGenerated.negate()).toList(), metric),
            dots("imported and left out", kind.dropped(), metric));
    return new Chart(
        "The Pareto set by " + Wording.word(metric),
        "log10 of " + Wording.word(metric),
        cost,
        series.stream().filter(each -> !each.points().isEmpty()).toList());
  }

  private static Chart.Series dots(String name, List<Component> components, ErrorMetric metric) {
    List<Chart.Point> points =
        components.stream()
            .map(
                each ->
                    new Chart.Point(
                        Math.log10(figure(each, metric).value().doubleValue()),
                        each.area(),
                        each.name()))
            .filter(point -> Double.isFinite(point.x()))
            .toList();
    return new Chart.Series(name, Chart.Shape.DOTS, points);
  }

  private static List<String> row(Component component, Kind kind) {
    var row =
        new ArrayList<>(
            List.of(
                component.name(),
                component.source(),
                number(component.area()),
                number(component.delay())));
    kind.metrics().forEach(metric -> row.add(inWords(metric, figure(component, metric))));
    return row;
  }

  private static String span(List<Component> all, ErrorMetric metric) {
    List<ErrorFigure> figures = all.stream().map(each -> figure(each, metric)).toList();
    Function<ErrorFigure, BigDecimal> top =
        metric == ErrorMetric.WCE ? ErrorFigure::high : ErrorFigure::value;
    return span(
        FigureWording.value(
            metric, Collections.min(figures.stream().map(ErrorFigure::value).toList())),
        FigureWording.value(metric, Collections.max(figures.stream().map(top).toList())));
  }

  private static String span(String first, String last) {
    return first.equals(last) ? first : first + " to " + last;
  }

  private static String inWords(ErrorMetric metric, ErrorFigure figure) {
    String value = FigureWording.value(metric, figure.value());
    if (metric == ErrorMetric.WCE) {
      return span(value, FigureWording.value(metric, figure.high()));
    }
    return isSettled(figure) ? value : "about " + value;
  }

  private static ErrorFigure figure(Component component, ErrorMetric metric) {
    return Objects.requireNonNull(component.figures().get(metric));
  }

  private static String number(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
