package dev.gatesmith.cli.command.mapping;

import static dev.gatesmith.cli.command.mapping.NetlistReport.hundredths;

import dev.gatesmith.api.TimingFigures;
import dev.gatesmith.api.TimingFigures.Stage;
import dev.gatesmith.api.TimingFigures.Violation;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.terminal.JsonObject;
import dev.gatesmith.cli.terminal.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Words and JSON for what the static timer found. */
record TimingReport(TimingFigures timing) {
  private static final int STAGES_AT_EACH_END = 4;
  private static final String PATH_ROW = "%9s %8s %8s %6s  %s";
  private static final List<String> RULES =
      List.of("max_capacitance", "max_transition", "max_fanout");

  /** The conditions, the slack and the design rules. */
  void addDetails(Report report) {
    addConditions(report, timing.conditions());
    addSlack(report);
    addViolations(report);
    report.notes(timing.notes());
  }

  /** A long path shows its two ends; the JSON and the page have all of it. */
  void addPathRows(Report report) {
    List<Stage> path = timing.criticalPath();
    int hidden = path.size() - 2 * STAGES_AT_EACH_END;
    if (!path.isEmpty()) {
      String headings = PATH_ROW.formatted("arrival", "slew", "load", "fanout", "(ps and fF)");
      report.textOnlyDetail("", headings);
    }
    for (int i = 0; i < path.size(); i++) {
      int position = i - STAGES_AT_EACH_END;
      if (hidden < 2 || position < 0 || position >= hidden) {
        report.textOnlyDetail("", row(path.get(i)));
      } else if (position == 0) {
        report.textOnlyDetail("", PATH_ROW.formatted("...", "", "", "", hidden + " more cells"));
      }
    }
  }

  /** What a stage has besides its arrival. */
  static JsonObject json(Stage stage) {
    return new JsonObject()
        .put("edge", edge(stage))
        .put("load", millionths(stage.load()))
        .put("slew", millionths(stage.slew()))
        .put("fanout", stage.fanout());
  }

  static String edge(Stage stage) {
    return stage.rises() ? "rise" : "fall";
  }

  static String fixed(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }

  /** Adding 0 turns a negative zero into a positive one. */
  static double millionths(double value) {
    return Math.rint(value * 1e6) / 1e6 + 0.0;
  }

  private static String row(Stage stage) {
    return PATH_ROW.formatted(
        fixed(stage.arrival()),
        fixed(stage.slew()),
        fixed(stage.load()),
        stage.fanout(),
        (edge(stage) + "  " + stage.driver() + " " + stage.pin()).strip());
  }

  private static void addConditions(Report report, TimingFigures.Conditions conditions) {
    String wireLoad = conditions.wireLoad();
    report.detail(
        "timing",
        drivers(conditions.drivers())
            + "; "
            + loads(conditions.leastOutputLoad(), conditions.greatestOutputLoad())
            + (wireLoad.equals("none") ? "; no wire load" : "; wire load " + wireLoad));
    var periods = new ArrayList<String>();
    var clocks = new ArrayList<JsonObject>();
    conditions
        .clocks()
        .forEach(
            (name, period) -> {
              periods.add(name + " of " + hundredths(period) + " ps");
              clocks.add(new JsonObject().put("name", name).put("period", millionths(period)));
            });
    if (!conditions.sdcFile().isEmpty()) {
      String label = periods.isEmpty() ? "no clock" : periods.size() == 1 ? "clock " : "clocks ";
      report.detail("sdc", conditions.sdcFile() + ": " + label + Source.abridge(periods, ", "));
    }
    report.field(
        "conditions",
        new JsonObject()
            .put("sdc", Optional.of(conditions.sdcFile()).filter(name -> !name.isEmpty()))
            .put("clocks", clocks)
            .put("drivers", cells(conditions.drivers()))
            .put("output_load_ff", millionths(conditions.greatestOutputLoad()))
            .put("wire_load", wireLoad));
  }

  private static List<String> cells(List<String> drivers) {
    return drivers.stream().filter(name -> !name.isEmpty()).toList();
  }

  private static String drivers(List<String> drivers) {
    List<String> cells = cells(drivers);
    return cells.isEmpty()
        ? "ideal inputs"
        : "inputs driven by "
            + Source.abridge(cells, ", ")
            + (cells.size() < drivers.size() ? " or ideal" : "");
  }

  private static String loads(double least, double greatest) {
    if (greatest == 0) {
      return "no output load";
    }
    String from = least == greatest ? "" : hundredths(least) + " to ";
    return from + hundredths(greatest) + " fF on each output";
  }

  private void addSlack(Report report) {
    Optional<Double> worst =
        timing.worstSlack().stream().map(TimingReport::millionths).boxed().findAny();
    List<Double> slacks = timing.slacks();
    List<Double> late = slacks.stream().filter(slack -> millionths(slack) < 0).toList();
    double total = millionths(late.stream().mapToDouble(Double::doubleValue).sum());
    report.field("slack", worst).field("total_negative_slack", worst.map(unused -> total));
    if (worst.isPresent()) {
      String endpoints = Wording.count(slacks.size(), "endpoint", "endpoints");
      report.detail(
          "slack",
          hundredths(worst.get())
              + " ps at worst; "
              + (late.isEmpty()
                  ? "met at " + endpoints
                  : "missed at %s of %s, by %s ps in all"
                      .formatted(late.size(), endpoints, hundredths(-total))));
    }
  }

  private void addViolations(Report report) {
    List<Violation> all = timing.violations();
    var counts = new JsonObject();
    for (String rule : RULES) {
      List<Violation> nets = all.stream().filter(net -> net.rule().equals(rule)).toList();
      counts.put(rule, nets.size());
      if (!nets.isEmpty()) {
        Violation worst = nets.get(0);
        String unit =
            rule.equals("max_fanout") ? "" : rule.equals("max_transition") ? " ps" : " fF";
        report.detail(
            "violated",
            "%s on %s; at worst %s against %s, driven by %s"
                .formatted(
                    rule,
                    Wording.count(nets.size(), "net", "nets"),
                    hundredths(worst.value()) + unit,
                    hundredths(worst.limit()) + unit,
                    worst.driver()));
      }
    }
    report.field("violations", counts);
  }
}
