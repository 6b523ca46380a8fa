package dev.gatesmith.cli.command.approximate;

import dev.gatesmith.api.CircuitFormat;
import dev.gatesmith.api.ErrorMetric;
import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Csv;
import dev.gatesmith.cli.batch.FileJob;
import dev.gatesmith.cli.batch.Place;
import dev.gatesmith.cli.terminal.Wording;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Where a Pareto front goes: {@code out.aig} becomes {@code out-er0.01.aig} and so on, and a CSV.
 * Without a list of bounds it becomes {@code out-1.aig} and so on.
 */
record FrontFiles(FileJob job, Optional<BoundFlags.Sweep> sweep, boolean isBatch) {
  private static final Pattern EXTENSION = Pattern.compile("(?i)(?<=.)\\.[a-z]+(\\.gz)?$");

  /** A name that is no circuit file's is taken for a folder. */
  static Place outFor(Place given) {
    String out = given.word();
    if (out.equals("-") || out.startsWith("/dev/")) {
      throw new BadInputException(
          "-o "
              + out
              + ": a list of bounds writes several files, and so does --front; name a file or a folder");
    }
    return out.isEmpty() || out.endsWith("/") || CircuitFormat.of(given.path()).isPresent()
        ? given
        : new Place(out + "/", given.path());
  }

  /**
   * One for each bound of the list, in rising order; without a list, this many. Refuses now a CSV
   * that could not be written.
   */
  List<FileJob> checkedTargets(int count) {
    AtomicFile.requireWritable(csv());
    String extension = name().substring(stem().length());
    return sweep
        .map(
            list -> list.bounds().stream().map(bound -> Wording.word(list.metric()) + spell(bound)))
        .orElseGet(() -> IntStream.rangeClosed(1, count).mapToObj(Integer::toString))
        .map(suffix -> job.target().resolveSibling(stem() + "-" + suffix + extension))
        .map(target -> new FileJob(job.input(), target, job.format()))
        .toList();
  }

  /** In a batch it keeps the extension, since two inputs may differ in nothing else. */
  Path csv() {
    return job.target().resolveSibling((isBatch ? name() : stem()) + ".csv");
  }

  void writeCsv(List<ApproxPoint> points) {
    var text = new StringBuilder(Csv.row(List.copyOf(row(points.get(0)).keySet())));
    points.forEach(point -> text.append(Csv.row(List.copyOf(row(point).values()))));
    AtomicFile.write(csv(), text.toString().getBytes(StandardCharsets.UTF_8));
  }

  private Map<String, Object> row(ApproxPoint point) {
    var row = new LinkedHashMap<String, Object>();
    if (sweep.isPresent() && sweep.get().metric() instanceof ErrorMetric metric) {
      row.put("metric", Wording.word(metric));
      row.put("bound", point.bound(metric));
      row.put("error", FigureWording.json(metric, point.figure(metric).value()));
      row.put("error_at_most", FigureWording.json(metric, point.figure(metric).high()));
    } else {
      sweep
          .map(list -> point.quality().get(list.metric()))
          .ifPresent(figure -> row.put("bound", figure.bound()));
      point
          .result()
          .figures()
          .forEach(
              (metric, figure) ->
                  row.put(Wording.word(metric), FigureWording.json(metric, figure.value())));
      point
          .quality()
          .forEach(
              (metric, figure) ->
                  row.put(
                      Wording.word(metric), Double.isFinite(figure.value()) ? figure.value() : ""));
    }
    row.put("check", point.check());
    row.put("gates", point.result().circuit().gateCount());
    row.put("depth", point.result().circuit().depth());
    if (point.isMapped()) {
      row.put(point.costKey(), point.cost(point.result().cost()));
    }
    row.put("file", String.valueOf(point.target().target().getFileName()));
    return row;
  }

  private String name() {
    return String.valueOf(job.target().getFileName());
  }

  private String stem() {
    return EXTENSION.matcher(name()).replaceFirst("");
  }

  private static String spell(BigDecimal bound) {
    return bound.toString().toLowerCase(Locale.ROOT).replace("+", "");
  }
}
