package dev.gatesmith.cli.command.approximate;

import dev.gatesmith.api.Accelerator;
import dev.gatesmith.api.AcceleratorOptions;
import dev.gatesmith.api.AcceleratorResult;
import dev.gatesmith.api.Gatesmith;
import dev.gatesmith.api.RunOptions;
import dev.gatesmith.cli.batch.FileJob;
import dev.gatesmith.cli.batch.Input;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.command.CircuitClock;
import dev.gatesmith.cli.terminal.Terminal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Runs {@code approx} on one accelerator.
 *
 * @param searches one for each bound of a list, in the order of its files; else one
 * @param files where the results go, if they are several
 */
record AcceleratorJob(
    FileJob job,
    List<AcceleratorOptions> searches,
    Optional<FrontFiles> files,
    CircuitClock clock,
    boolean isLuts,
    Terminal terminal) {

  /** What mapping, proving and writing a result take on a busy machine. */
  private static final Duration WRITING_TIME = Duration.ofMillis(300);

  Report run(RunOptions run, double confidence, boolean wantsPage) {
    Accelerator design = read(job.input());
    List<FileJob> first = files.map(each -> each.checkedTargets(1)).orElse(List.of(job));
    first.forEach(target -> target.requireRoomFor(design.circuit()));
    terminal.interruption().handle();
    var results = new ArrayList<AcceleratorResult>();
    for (int i = 0; i < searches.size(); i++) {
      RunOptions searching = clock.until(i + 1, searches.size()).forSearch(run, WRITING_TIME);
      AcceleratorResult result =
          Gatesmith.approximateAccelerator(design, searches.get(i), searching);
      results.addAll(result.front().isEmpty() ? List.of(result) : result.front());
    }
    List<FileJob> targets = files.map(each -> each.checkedTargets(results.size())).orElse(first);
    var points = new ArrayList<ApproxPoint>();
    for (int i = 0; i < results.size(); i++) {
      points.add(
          ApproxPoint.write(
              results.get(i), targets.get(i), isLuts, terminal, clock.forWriting(run)));
    }
    Report report =
        new ApproxReport(job, design.circuit(), confidence, terminal.interruption().isRequested())
            .of(files, points);
    AcceleratorResult cheapest =
        Collections.min(results, Comparator.comparingDouble(AcceleratorResult::cost));
    AcceleratorWording.describeSearch(cheapest, report);
    clock.addTimeTo(report);
    return wantsPage ? report.figures(AcceleratorCharts.of(results, cheapest)) : report;
  }

  private Accelerator read(Input input) {
    return input.isStandard()
        ? Gatesmith.readAccelerator(terminal.in(), input.name(), input.options())
        : Gatesmith.readAccelerator(input.path(), input.options());
  }
}
