package dev.gatesmith.cli.command.approximate;

import dev.gatesmith.api.AcceleratorResult;
import dev.gatesmith.api.ApproxResult;
import dev.gatesmith.api.Check;
import dev.gatesmith.api.Circuit;
import dev.gatesmith.api.ErrorFigure;
import dev.gatesmith.api.ErrorMetric;
import dev.gatesmith.cli.batch.FileJob;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.terminal.JsonObject;
import dev.gatesmith.cli.terminal.Wording;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;

/** What {@code approx} says of one input. */
record ApproxReport(FileJob job, Circuit source, double confidence, boolean interrupted) {
  /** Of the one circuit, or of a front with its CSV, which is written now. */
  Report of(Optional<FrontFiles> front, List<ApproxPoint> points) {
    front.ifPresent(files -> files.writeCsv(points));
    return front.isPresent() ? ofFront(front.get(), points) : of(points.get(0));
  }

  private Report of(ApproxPoint point) {
    ApproxResult result = point.result();
    String files = job.name() + " -> " + job.targetName();
    String depth = source.depth() + " -> " + result.circuit().depth();
    Report report =
        start(files, point)
            .detail("gates", change(source.gateCount(), result.circuit().gateCount()))
            .detail("depth", depth);
    if (point.isMapped()) {
      report.detail(point.costKey(), change(result.costBefore(), result.cost()));
    }
    guarantees(point).forEach(report::detail);
    result.validation().ifPresent(each -> report.detail("held out", ValidationWording.text(each)));
    var saved = new StringJoiner(", ");
    point.saved().forEach((engine, gates) -> saved.add(engine + " " + gates));
    if (result instanceof AcceleratorResult accelerator) {
      AcceleratorWording.describeOperators(accelerator, report);
    }
    fields(point).forEach(report::field);
    addColumns(point, report);
    if (point.written().check().level() != Check.Level.PROVED) {
      report.detail("file", point.written().check().description());
    }
    return report
        .detail("saved", saved.toString())
        .tally("gates before", source.gateCount())
        .tally("gates after", result.circuit().gateCount())
        .notes(notes(List.of(point)));
  }

  private Report ofFront(FrontFiles files, List<ApproxPoint> points) {
    String headline =
        job.name()
            + " -> "
            + Wording.count(points.size(), "circuit", "circuits")
            + " and "
            + files.csv();
    Report report = start(headline, points.get(0));
    for (ApproxPoint point : points) {
      ApproxResult result = point.result();
      report.detail(
          "circuit",
          point.target().targetName()
              + ": "
              + point.costKey()
              + " "
              + change(result.costBefore(), result.cost()));
      guarantees(point).forEach((metric, text) -> report.detail("", metric + " " + text));
      result
          .validation()
          .ifPresent(each -> report.detail("", "held out: " + ValidationWording.text(each)));
    }
    ApproxPoint cheapest =
        points.stream()
            .reduce((one, next) -> next.result().cost() <= one.result().cost() ? next : one)
            .orElseThrow();
    addColumns(cheapest, report.column("circuits", points.size()));
    return report
        .field("csv", files.csv().toString())
        .field("front", points.stream().map(ApproxReport::fields).toList())
        .notes(notes(points));
  }

  private Report start(String headline, ApproxPoint any) {
    Report report =
        new Report(headline + ending())
            .field("input", job.name())
            .field("gates_before", source.gateCount())
            .field("depth_before", source.depth());
    if (any.isMapped()) {
      report.field(any.costKey() + "_before", any.cost(any.result().costBefore()));
    }
    return report.field("confidence", confidence).field("interrupted", interrupted);
  }

  private static Map<String, Object> fields(ApproxPoint point) {
    ApproxResult result = point.result();
    var fields = new LinkedHashMap<String, Object>();
    fields.put("output", point.target().targetName());
    fields.put("gates", result.circuit().gateCount());
    fields.put("depth", result.circuit().depth());
    if (point.isMapped()) {
      fields.put(point.costKey(), point.cost(result.cost()));
    }
    fields.put("check", point.check());
    var bounds = new JsonObject();
    for (ErrorMetric metric : result.bounds().keySet()) {
      JsonObject bound =
          new JsonObject().put("bound", FigureWording.json(metric, point.bound(metric)));
      bounds.put(
          Wording.word(metric), bound.putAll(FigureWording.json(metric, point.figure(metric))));
    }
    point
        .quality()
        .forEach(
            (metric, figure) -> bounds.put(Wording.word(metric), AcceleratorWording.json(figure)));
    fields.put("bounds", bounds);
    result.validation().ifPresent(each -> fields.put("validation", ValidationWording.json(each)));
    fields.put("saved", point.saved());
    if (result instanceof AcceleratorResult accelerator) {
      AcceleratorWording.addOperators(accelerator, fields);
    }
    return fields;
  }

  private void addColumns(ApproxPoint point, Report report) {
    ApproxResult result = point.result();
    report
        .column(point.costKey() + " before", point.cost(result.costBefore()))
        .column(point.costKey(), point.cost(result.cost()));
    result
        .figures()
        .forEach(
            (metric, figure) ->
                report.column(Wording.word(metric), FigureWording.value(metric, figure.value())));
    point
        .quality()
        .forEach(
            (metric, figure) ->
                report.column(
                    Wording.word(metric), AcceleratorWording.value(metric, figure.value())));
    report.column(Report.CHECK, point.check() + ending());
  }

  private String ending() {
    return interrupted ? " (interrupted: the best so far)" : "";
  }

  /** By each bounded metric's name, its figure and how sure that is. */
  private Map<String, String> guarantees(ApproxPoint point) {
    var texts = new LinkedHashMap<String, String>();
    point
        .result()
        .bounds()
        .keySet()
        .forEach(metric -> texts.put(Wording.word(metric), guarantee(metric, point)));
    point
        .quality()
        .forEach(
            (metric, figure) ->
                texts.put(
                    Wording.word(metric),
                    AcceleratorWording.guarantee(metric, figure, confidence)));
    return texts;
  }

  private String guarantee(ErrorMetric metric, ApproxPoint point) {
    ErrorFigure figure = point.figure(metric);
    String value = FigureWording.value(metric, figure.value());
    String bound = " (bound " + point.bound(metric).toString().toLowerCase(Locale.ROOT) + "), ";
    if (figure.certainty() == ErrorFigure.Certainty.CERTIFIED || figure.isAsymptotic()) {
      return "%s on unseen vectors%s%s at most %s at %s confidence %s"
          .formatted(
              value,
              bound,
              Wording.word(figure.certainty()),
              FigureWording.atMost(figure.high()),
              FigureWording.percent(confidence),
              FigureWording.method(figure));
    }
    String limit = figure.low().compareTo(figure.high()) < 0 ? "at most " : "";
    return limit
        + value
        + bound
        + Wording.word(figure.certainty())
        + " "
        + FigureWording.method(figure);
  }

  private List<String> notes(List<ApproxPoint> points) {
    var notes = new LinkedHashSet<>(source.notes());
    for (ApproxPoint point : points) {
      notes.addAll(point.result().notes());
      notes.addAll(point.written().notes());
      notes.addAll(point.target().notesOnLostGates());
    }
    return List.copyOf(notes);
  }

  private static String change(double before, double after) {
    String less =
        after < before ? " (" + Wording.tenths(100 * (before - after) / before) + " % less)" : "";
    return number(before) + " -> " + number(after) + less;
  }

  private static String number(double value) {
    return new BigDecimal(value).round(new MathContext(9)).stripTrailingZeros().toPlainString();
  }
}
