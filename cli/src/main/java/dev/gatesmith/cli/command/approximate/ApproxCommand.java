package dev.gatesmith.cli.command.approximate;

import dev.gatesmith.api.ApproxEngine;
import dev.gatesmith.api.ApproxOptions;
import dev.gatesmith.api.ApproxResult;
import dev.gatesmith.api.Circuit;
import dev.gatesmith.api.Effort;
import dev.gatesmith.api.Gatesmith;
import dev.gatesmith.api.Library;
import dev.gatesmith.api.Model;
import dev.gatesmith.api.RunOptions;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.cli.batch.Batch;
import dev.gatesmith.cli.batch.FileJob;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.command.CircuitClock;
import dev.gatesmith.cli.command.Subcommand;
import dev.gatesmith.cli.flags.FileJobFlags;
import dev.gatesmith.cli.flags.ModelFlags;
import dev.gatesmith.cli.flags.ReportFlags;
import dev.gatesmith.cli.flags.SeedFlag;
import dev.gatesmith.cli.flags.ThreadsFlag;
import dev.gatesmith.cli.flags.Values;
import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.cli.terminal.Stopwatch;
import dev.gatesmith.cli.terminal.Terminal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    header = "Makes circuits smaller within error bounds, and says how sure each bound is.",
    customSynopsis = {
      "gatesmith approx IN... -o OUT --er|--med|--nmed|--mred|--mse|--mhd|--wce X",
      "                        [--lib FILE | --lut K] [--time S] [OPTIONS]"
    },
    footer = {
      "",
      "Several bounds may be given at once. A list, as in --er 0.01,0.05, writes a",
      "circuit for each bound and a CSV. With --lib the cost is area, and with --lut it",
      "is LUTs; a BLIF or Verilog OUT then holds the mapped netlist.",
      "Ctrl-C writes the best circuit so far that passes its certification.",
      "",
      "Examples:",
      "  gatesmith approx examples/multiplier.v -o smaller.aig --med 50 --time 10",
      "  gatesmith approx examples/alu.v -o alu.blif --er 0.01,0.05,0.1 --lut 6"
    })
public final class ApproxCommand implements Subcommand {
  @Mixin FileJobFlags files = new FileJobFlags();
  @Mixin BoundFlags bounds = new BoundFlags();
  @Mixin ErrorFlags error = new ErrorFlags();

  @Option(
      names = "--lut",
      paramLabel = "K",
      description = "Minimize LUTs of K inputs, from 2 to 8.")
  @Nullable Integer lut;

  @Option(names = "--allow-deeper", description = "Let the result have more levels than its input.")
  boolean allowDeeper;

  @Option(
      names = "--no-hold-out",
      description =
          "Search on all of --vectors, for a file that lists every input that can occur (default: a"
              + " quarter is held out, and the bounds hold there too).")
  boolean noHoldOut;

  @Option(
      names = "--time",
      paramLabel = "S",
      converter = Values.Seconds.class,
      description = "Spend S seconds on each circuit, reading, certifying and writing included.")
  @Nullable Duration time;

  @Option(
      names = "--effort",
      paramLabel = "LEVEL",
      description =
          "fast, default or max: a counted amount of work, so that a seed always gives the same result.")
  @Nullable Effort effort;

  @Option(
      names = "--engines",
      paramLabel = "LIST",
      split = ",",
      hideParamSyntax = true,
      description =
          "Some of constants,substitution,resubstitution,transformer,passes (default: all).")
  @Nullable List<ApproxEngine> engines;

  @Mixin ModelFlags model = new ModelFlags();
  @Mixin SeedFlag seed = new SeedFlag();
  @Mixin ThreadsFlag threads = new ThreadsFlag();
  @Mixin ReportFlags common = new ReportFlags();

  /** What encoding a gate and reading it back take. */
  private static final Duration GATE_TIME = Duration.ofNanos(4000);

  private final Stopwatch sinceStart = new Stopwatch();

  @Override
  public Status run(Terminal terminal) {
    ApproxOptions options = options(terminal);
    if (!model.isAnyGiven()) {
      return approximateAll(options, terminal);
    }
    try (Model loaded = model.load()) {
      return approximateAll(options.withModel(loaded), terminal);
    }
  }

  private ApproxOptions options(Terminal terminal) {
    CircuitClock.refuseBoth(time, effort);
    ApproxOptions options = bounds.addTo(ApproxOptions.defaults()).withDeeperAllowed(allowDeeper);
    options = effort == null ? options : options.withEffort(effort);
    options = engines == null ? options : options.withEngines(Set.copyOf(engines));
    if (model.isAnyGiven() && !options.usesModel()) {
      throw new BadInputException(
          "--model, --backend and --policy do nothing here: --engines leaves the transformer out");
    }
    if (noHoldOut && error.vectors == null) {
      throw new BadInputException("--no-hold-out does nothing without --vectors");
    }
    options = options.withError(error.options()).withHoldOut(!noHoldOut);
    // Beside --lut, a library only serves to read a mapped input.
    Library library = files.reading().library(List.of());
    if (library != null) {
      library.notes().forEach(terminal::note);
    }
    if (lut != null) {
      return options.withLuts(lut);
    }
    if (library != null && library.timesUnderLoad()) {
      terminal.note(
          "approx measures and writes cells with one delay for each pin, and without buffers or"
              + " sizing; run map on the result for a netlist that is timed under load");
    }
    return library == null ? options : options.withCells(library);
  }

  /** Under {@code --time} circuits take turns, so that each gets what it would get alone. */
  private Status approximateAll(ApproxOptions options, Terminal terminal) {
    if (bounds.sweep().isPresent()) {
      files.redirect(FrontFiles.outFor(files.out()));
    }
    Batch<FileJob> batch = files.plan("approx", terminal, common);
    return batch.run(
        threads.count(),
        time == null ? threads.count() : 1,
        (job, run) ->
            approximate(job, options, run.withSeed(seed.value()), batch.isBatch(), terminal));
  }

  private Report approximate(
      FileJob job, ApproxOptions options, RunOptions run, boolean isBatch, Terminal terminal) {
    var clock = new CircuitClock(time, isBatch ? new Stopwatch() : sinceStart);
    Circuit source = job.input().read(terminal);
    Optional<FrontFiles> front = bounds.sweep().map(sweep -> new FrontFiles(job, sweep, isBatch));
    List<FileJob> targets = front.map(FrontFiles::checkedTargets).orElse(List.of(job));
    targets.forEach(target -> target.requireRoomFor(source));
    terminal.interruption().handle();
    RunOptions searching =
        clock.forSearch(run, GATE_TIME.multipliedBy((long) source.gateCount() * targets.size()));
    List<ApproxResult> results =
        front
            .map(FrontFiles::sweep)
            .map(
                sweep ->
                    Gatesmith.approximateFront(
                        source, options, sweep.metric(), sweep.bounds(), searching))
            .orElseGet(() -> List.of(Gatesmith.approximate(source, options, searching)));
    var points = new ArrayList<ApproxPoint>();
    for (int i = 0; i < results.size(); i++) {
      RunOptions writing = clock.forWriting(run);
      points.add(ApproxPoint.write(results.get(i), targets.get(i), lut != null, terminal, writing));
    }
    var words =
        new ApproxReport(job, source, error.confidence, terminal.interruption().isRequested());
    front.ifPresent(each -> each.writeCsv(points));
    Report report =
        front.isPresent() ? words.ofFront(front.get(), points) : words.of(points.get(0));
    clock.addTimeTo(report);
    return common.wantsPage()
        ? report.figures(ApproximationCharts.of(results, points.get(0).costKey()))
        : report;
  }
}
