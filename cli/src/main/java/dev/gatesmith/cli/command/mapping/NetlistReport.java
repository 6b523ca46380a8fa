package dev.gatesmith.cli.command.mapping;

import dev.gatesmith.api.Library;
import dev.gatesmith.api.NetlistFigures;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.page.Figure;
import dev.gatesmith.cli.terminal.JsonObject;
import dev.gatesmith.cli.terminal.Wording;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
        + time(figures.delay());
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
    return report.field("edges", figures.edgeCount()).field("counts", figures.gateCounts());
  }

  public Report addDetails(Report report) {
    if (library != null) {
      addLibrary(report, library);
    }
    var counts = new ArrayList<>(figures.gateCounts().entrySet());
    counts.sort(Map.Entry.<String, Integer>comparingByValue().reversed());
    String label = library == null ? "LUTs" : "cells";
    for (Map.Entry<String, Integer> count : counts) {
      report.textOnlyDetail(label, count.getValue() + " " + count.getKey());
      label = "";
    }
    return addPath(report);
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
      report.detail("timing", library.timesUnderLoad() ? "under load" : point);
      json.put("slew_ps", slew).put("load_ff", load);
    }
    report.field("library", json);
  }

  /** A long path shows its two ends; the JSON has all of it. */
  private Report addPath(Report report) {
    List<NetlistFigures.Step> path = figures.criticalPath();
    String start = figures.pathStart();
    if (!figures.pathEnd().isEmpty()) {
      report.detail("path", (start.isEmpty() ? "a constant" : start) + " -> " + figures.pathEnd());
    }
    int hidden = library == null ? path.size() : path.size() - 2 * STEPS_AT_EACH_END;
    var steps = new ArrayList<JsonObject>();
    for (NetlistFigures.Step step : path) {
      int position = steps.size() - STEPS_AT_EACH_END;
      if (library != null && (hidden < 2 || position < 0 || position >= hidden)) {
        report.textOnlyDetail(
            "", (time(step.arrival()) + "  " + step.gate() + " " + step.pin()).strip());
      } else if (library != null && position == 0) {
        report.textOnlyDetail("", "... " + hidden + " more cells");
      }
      steps.add(
          new JsonObject()
              .put("gate", step.gate())
              .put("pin", step.pin())
              .put("arrival", Math.rint(step.arrival() * 1e6) / 1e6));
    }
    return report.field(
        "path",
        new JsonObject().put("from", start).put("to", figures.pathEnd()).put("gates", steps));
  }

  /** Liberty's times have more digits than they mean, so they are shown to a hundredth. */
  String time(double value) {
    return library != null && library.slew().isPresent()
        ? number(Math.rint(100 * value) / 100) + " ps"
        : number(value);
  }

  private static String number(double value) {
    return rounded(value, SHOWN_DIGITS).stripTrailingZeros().toPlainString();
  }

  private static BigDecimal rounded(double value, int digits) {
    return BigDecimal.valueOf(value).round(new MathContext(digits));
  }
}
