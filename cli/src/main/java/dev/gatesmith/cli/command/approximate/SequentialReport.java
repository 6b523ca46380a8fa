package dev.gatesmith.cli.command.approximate;

import dev.gatesmith.api.ErrorTrace;
import dev.gatesmith.api.SequentialMetric;
import dev.gatesmith.api.SequentialResult;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.terminal.JsonObject;
import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.cli.terminal.Wording;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;

/** What {@code error --cycles} says, and the waveform that it writes. */
record SequentialReport(SequentialResult result, CycleFlags flags) {
  /** The text shows this many of a trace's last cycles. JSON and the waveform have them all. */
  private static final int CYCLES_SHOWN = 12;

  Report addTo(Report report) {
    Optional<Integer> last = flags.lastCycle();
    String span = last.map(cycle -> "1 to " + cycle).orElse("all") + ", from reset";
    report
        .detail("cycles", span + (flags.valid == null ? "" : ", where " + flags.valid + " is 1"))
        .field("cycles", last.<Object>map(cycle -> cycle).orElse("all"));
    addMaxima(report);
    addLimits(report);
    if (flags.vcd != null) {
      addWaveform(flags.vcd, report);
    }
    return report
        .detail("ports", "matched " + result.portMatching())
        .field("ports", result.portMatching())
        .notes(result.notes())
        .endingIn(status());
  }

  private Status status() {
    Collection<SequentialResult.Limit> limits = result.limits().values();
    if (limits.stream().anyMatch(limit -> limit.trace().isPresent())) {
      return Status.NOT_EQUIVALENT;
    }
    boolean isSettled =
        limits.stream().allMatch(limit -> limit.holds().isPresent())
            && result.maxima().values().stream().allMatch(most -> most.value().isPresent());
    return isSettled ? Status.DONE : Status.UNDECIDED;
  }

  private void addMaxima(Report report) {
    var figures = new JsonObject();
    for (SequentialMetric metric :
        List.of(SequentialMetric.WCE, SequentialMetric.WHD, SequentialMetric.TOTAL)) {
      SequentialResult.Maximum most = result.maxima().get(metric);
      report.field(Wording.word(metric), most == null ? Optional.empty() : most.value());
      if (most != null) {
        report.detail(Wording.word(metric), text(most));
        figures.put(Wording.word(metric), json(most));
      }
    }
    report.field("figures", figures);
  }

  private void addLimits(Report report) {
    var limits = new JsonObject();
    result
        .limits()
        .forEach(
            (metric, limit) -> {
              String name = Wording.word(metric) + "=" + limit.limit().toPlainString();
              report.detail("limit", name + " " + text(limit));
              limit.trace().ifPresent(trace -> addCycles(trace, report));
              limits.put(Wording.word(metric), json(limit));
            });
    report.field("limits", limits);
  }

  private void addWaveform(Path file, Report report) {
    Optional<ErrorTrace> shown =
        result.limits().values().stream()
            .flatMap(limit -> limit.trace().stream())
            .min(Comparator.comparingInt(SequentialReport::length))
            .or(() -> Objects.requireNonNull(result.maxima().get(SequentialMetric.WCE)).trace());
    report.field("vcd", shown.map(trace -> file.toString()));
    if (shown.isPresent()) {
      shown.get().writeVcd(file);
      report.detail(
          "waveform", file + ", " + Wording.count(length(shown.get()), "cycle", "cycles"));
    } else {
      report.notes(List.of(file + " is not written, since no trace with an error was found"));
    }
  }

  private static String text(SequentialResult.Maximum most) {
    String seen = most.trace().map(trace -> " (in cycle " + length(trace) + ")").orElse("");
    return most.value().isPresent()
        ? most.low() + seen + ", proved " + method(most.method())
        : "not known: at least " + most.low() + seen + ", and at most " + most.high();
  }

  private static String text(SequentialResult.Limit limit) {
    String clean =
        limit.cleanCycles() == 0 ? "" : "; it holds in cycles 1 to " + limit.cleanCycles();
    if (limit.trace().isEmpty()) {
      return limit.holds().isPresent()
          ? "holds, proved " + method(limit.method())
          : "is undecided" + clean;
    }
    return "is exceeded in cycle "
        + length(limit.trace().get())
        + (isShortest(limit)
            ? " and no earlier, proved " + method(limit.method())
            : ", and perhaps earlier" + clean);
  }

  private static void addCycles(ErrorTrace trace, Report report) {
    List<Map<String, BigInteger>> inputs = trace.inputs();
    List<BigInteger> exact = trace.exact();
    List<BigInteger> approximate = trace.approximate();
    int first = Math.max(0, inputs.size() - CYCLES_SHOWN);
    if (first > 0) {
      report.detail(
          "", "(" + Wording.count(first, "cycle", "cycles") + " more in --json and --vcd)");
    }
    for (int cycle = first; cycle < inputs.size(); cycle++) {
      var given = new StringJoiner(" ", " at ", "").setEmptyValue("");
      inputs.get(cycle).forEach((name, value) -> given.add(name + "=" + value));
      report.detail(
          "",
          "cycle %s: %s %s for %s%s"
              .formatted(cycle + 1, trace.word(), approximate.get(cycle), exact.get(cycle), given));
    }
  }

  private static String method(String method) {
    return switch (method) {
      case "explicit" -> "by a search of the reachable states";
      case "bmc" -> "by bounded model checking";
      case "induction" -> "by k-induction";
      case "pdr" -> "by PDR, with its invariant checked";
      case "simulation" -> "by simulation";
      default -> "by the error's range";
    };
  }

  private static JsonObject json(SequentialResult.Maximum most) {
    boolean isSettled = most.value().isPresent();
    var json =
        new JsonObject()
            .put("value", most.value())
            .put("low", most.low())
            .put("high", most.high())
            .put("certainty", isSettled ? "proved" : "estimated")
            .put("method", isSettled ? most.method() : "unsettled")
            .put("asymptotic", false);
    most.trace()
        .ifPresent(
            trace ->
                json.put(
                    "example",
                    new JsonObject()
                        .put("word", trace.word())
                        .put("exact", trace.exact().get(length(trace) - 1))
                        .put("approximate", trace.approximate().get(length(trace) - 1))
                        .put("trace", trace.inputs())));
    return json;
  }

  private static JsonObject json(SequentialResult.Limit limit) {
    var json =
        new JsonObject()
            .put("limit", limit.limit())
            .put("holds", limit.holds())
            .put("method", limit.holds().isPresent() ? limit.method() : "unsettled")
            .put("cycle", limit.trace().map(SequentialReport::length));
    if (!limit.holds().orElse(false)) {
      json.put("clean_cycles", limit.cleanCycles());
    }
    limit
        .trace()
        .ifPresent(
            trace ->
                json.put("shortest", isShortest(limit))
                    .put("word", trace.word())
                    .put("trace", trace.inputs()));
    return json;
  }

  private static boolean isShortest(SequentialResult.Limit limit) {
    return limit.trace().filter(trace -> length(trace) == limit.cleanCycles() + 1).isPresent();
  }

  private static int length(ErrorTrace trace) {
    return trace.exact().size();
  }
}
