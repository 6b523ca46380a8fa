package dev.gatesmith.cli.command.mapping;

import dev.gatesmith.api.Library;
import dev.gatesmith.api.NetlistFigures;
import dev.gatesmith.api.TimingFigures;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.page.Figure;
import dev.gatesmith.cli.terminal.JsonObject;
import dev.gatesmith.cli.terminal.Wording;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Words and JSON for a netlist's figures.
 *
 * @param library null for LUTs
 */
public record NetlistReport(NetlistFigures figures, @Nullable Library library) {
  private static final int SHOWN_DIGITS = 8;
  private static final int JSON_DIGITS = 12;
  private static final int COMMONEST_CELLS = 5;
  private static final int STEPS_AT_EACH_END = 6;

  public String summary() {
    if (library == null) {
      return Wording.count(figures.gateCount(), "LUT", "LUTs")
          + ", depth "
          + number(figures.delay())
          + ", "
          + Wording.count(figures.edgeCount(), "edge", "edges");
    }
    return Wording.count(figures.gateCount(), "cell", "cells")
        + ", area "
        + number(figures.area())
        + ", delay "
        + time(figures.delay())
        + slack().map(slack -> ", slack " + slack).orElse("");
  }

  /** The worst, if any path has a required time. */
  Optional<String> slack() {
    return figures
        .timing()
        .flatMap(timing -> timing.worstSlack().stream().mapToObj(this::time).findAny());
  }

  /** The fields and columns that sum the netlist up. */
  public Report addTotals(Report report) {
    if (library == null) {
      report.field("luts", figures.gateCount()).field("depth", (int) figures.delay());
      report.column("LUTs", figures.gateCount()).column("depth", (int) figures.delay());
    } else {
      report
          .column("cells", figures.gateCount())
          .column("total area", number(figures.area()))
          .column("worst delay", time(figures.delay()))
          .field("cells", figures.gateCount())
          .field("area", rounded(figures.area(), JSON_DIGITS).doubleValue())
          .field("delay", rounded(figures.delay(), JSON_DIGITS).doubleValue());
    }
    slack().ifPresent(slack -> report.column("worst slack", slack));
    return report.field("edges", figures.edgeCount()).field("counts", figures.gateCounts());
  }

  public Report addDetails(Report report) {
    if (library != null) {
      addLibrary(report, library);
    }
    figures.timing().ifPresent(timing -> new TimingReport(timing).addDetails(report));
    addCounts(report);
    return addPath(report);
  }

  /** Sizing spreads a netlist over many kinds of cell, so then only the commonest are listed. */
  private void addCounts(Report report) {
    var counts = new ArrayList<>(figures.gateCounts().entrySet());
    counts.sort(Map.Entry.<String, Integer>comparingByValue().reversed());
    boolean isCut = figures.timing().isPresent() && counts.size() > COMMONEST_CELLS + 1;
    String label = library == null ? "LUTs" : "cells";
    int unlisted = figures.gateCount();
    for (Map.Entry<String, Integer> count : isCut ? counts.subList(0, COMMONEST_CELLS) : counts) {
      report.textOnlyDetail(label, count.getValue() + " " + count.getKey());
      unlisted -= count.getValue();
      label = "";
    }
    if (isCut) {
      report.textOnlyDetail(
          "", unlisted + " of " + (counts.size() - COMMONEST_CELLS) + " other kinds");
    }
  }

  List<Figure> charts() {
    return NetlistCharts.of(figures, library == null ? "LUTs" : "cells", this::time);
  }

  private static void addLibrary(Report report, Library library) {
    var text = new StringBuilder(Wording.count(library.cellCount(), "usable cell", "usable cells"));
    var leftOut = new StringJoiner(", ", "; left out: ", "").setEmptyValue("");
    library.leftOut().forEach((why, count) -> leftOut.add(count + " " + why.replace('_', '-')));
    report.detail("library", text.append(leftOut).toString());
    var json =
        new JsonObject().put("cells", library.cellCount()).put("left_out", library.leftOut());
    if (library.slew().isPresent()) {
      double slew = library.slew().getAsDouble();
      double load = library.load().orElse(0);
      String point = "at " + number(slew) + " ps slew and " + number(load) + " fF; no wire load";
      if (!library.timesUnderLoad()) {
        report.detail("timing", point);
      }
      json.put("slew_ps", slew).put("load_ff", load);
    }
    report.field("library", json);
  }

  private Report addPath(Report report) {
    String start = figures.pathStart();
    if (!figures.pathEnd().isEmpty()) {
      report.detail("path", (start.isEmpty() ? "a constant" : start) + " -> " + figures.pathEnd());
    }
    if (figures.timing().isPresent()) {
      new TimingReport(figures.timing().get()).addPathRows(report);
    } else if (library != null) {
      addFixedDelayRows(report);
    }
    return report.field("path", pathJson());
  }

  /** A long path shows its two ends; the JSON has all of it. */
  private void addFixedDelayRows(Report report) {
    List<NetlistFigures.Step> path = figures.criticalPath();
    int hidden = path.size() - 2 * STEPS_AT_EACH_END;
    for (int i = 0; i < path.size(); i++) {
      NetlistFigures.Step step = path.get(i);
      int position = i - STEPS_AT_EACH_END;
      if (hidden < 2 || position < 0 || position >= hidden) {
        report.textOnlyDetail(
            "", (time(step.arrival()) + "  " + step.gate() + " " + step.pin()).strip());
      } else if (position == 0) {
        report.textOnlyDetail("", "... " + hidden + " more cells");
      }
    }
  }

  private JsonObject pathJson() {
    var json = new JsonObject().put("from", figures.pathStart()).put("to", figures.pathEnd());
    List<TimingFigures.Stage> stages =
        figures.timing().map(TimingFigures::criticalPath).orElse(List.of());
    if (!stages.isEmpty()) {
      double arrival = TimingReport.millionths(stages.get(0).arrival());
      json.put(
          "start",
          new JsonObject().put("arrival", arrival).putAll(TimingReport.json(stages.get(0))));
    }
    var steps = new ArrayList<JsonObject>();
    for (NetlistFigures.Step step : figures.criticalPath()) {
      var gate =
          new JsonObject()
              .put("gate", step.gate())
              .put("pin", step.pin())
              .put("arrival", TimingReport.millionths(step.arrival()));
      steps.add(
          stages.isEmpty() ? gate : gate.putAll(TimingReport.json(stages.get(steps.size() + 1))));
    }
    return json.put("gates", steps);
  }

  /** Liberty's times have more digits than they mean, so they are shown to a hundredth. */
  String time(double value) {
    return library != null && library.slew().isPresent()
        ? hundredths(value) + " ps"
        : number(value);
  }

  static String hundredths(double value) {
    return number(Math.rint(100 * value) / 100);
  }

  private static String number(double value) {
    return rounded(value, SHOWN_DIGITS).stripTrailingZeros().toPlainString();
  }

  private static BigDecimal rounded(double value, int digits) {
    return BigDecimal.valueOf(value).round(new MathContext(digits));
  }
}
