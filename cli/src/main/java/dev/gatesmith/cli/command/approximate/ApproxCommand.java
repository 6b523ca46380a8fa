package dev.gatesmith.cli.command.approximate;

import dev.gatesmith.api.AcceleratorOptions;
import dev.gatesmith.api.ApproxEngine;
import dev.gatesmith.api.ApproxOptions;
import dev.gatesmith.api.ApproxResult;
import dev.gatesmith.api.Circuit;
import dev.gatesmith.api.Effort;
import dev.gatesmith.api.ErrorMetric;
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
      "                        [--lib FILE | --lut K] [--time S] [OPTIONS]",
      "       gatesmith approx DESIGN.v -o OUT --psnr DB|--ssim X|BOUND",
      "                        [--images FILE...] [--data FILE] [--components DIR...]"
    },
    footer = {
      "",
      "Several bounds may be given at once. A list, as in --er 0.01,0.05, writes a",
      "circuit for each bound and a CSV. With --lib the cost is area, and with --lut it",
      "is LUTs; a BLIF or Verilog OUT then holds the mapped netlist.",
      "With any flag for accelerators, pictures or data, each adder and multiplier of a",
      "Verilog design first gets an approximate component.",
      "Ctrl-C writes the best circuit so far that passes its certification.",
      "",
      "Examples:",
      "  gatesmith approx examples/multiplier.v -o smaller.aig --med 50 --time 10",
      "  gatesmith approx examples/alu.v -o alu.blif --er 0.01,0.05,0.1 --lut 6",
      "  gatesmith approx examples/accelerators/blur.v -o blur.v --psnr 35 \\",
      "      --images examples/accelerators/hills.pgm --time 10"
    })
public final class ApproxCommand implements Subcommand {
  @Mixin FileJobFlags files = new FileJobFlags();
  @Mixin BoundFlags bounds = new BoundFlags();
  @Mixin ErrorFlags error = new ErrorFlags();
  @Mixin AcceleratorFlags accelerator = new AcceleratorFlags();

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
          "Search on all the vectors or data, if they list every input that can occur (default: a"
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
          "Some of constants,substitution,resubstitution,transformer,passes,truncation,template (default: all but template, which needs --wce).")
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
    if (noHoldOut && !error.hasInputs()) {
      throw new BadInputException(
          "--no-hold-out does nothing without --vectors, --images or --data");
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
    if (accelerator.front && bounds.sweep().isPresent()) {
      throw new BadInputException(
          "--front and a list of bounds both write a front; give one of them");
    }
    boolean isAccelerator =
        accelerator.isAnyGiven() || bounds.boundsQuality() || error.data.isAnyGiven();
    List<AcceleratorOptions> searches =
        isAccelerator ? bounds.searches(options, accelerator::options) : List.of();
    if (writesFront()) {
      files.redirect(FrontFiles.outFor(files.out()));
    }
    Batch<FileJob> batch = files.plan("approx", terminal, common);
    return batch.run(
        threads.count(),
        time == null ? threads.count() : 1,
        (job, run) -> {
          var clock = new CircuitClock(time, batch.isBatch() ? new Stopwatch() : sinceStart);
          Optional<FrontFiles> front =
              Optional.of(new FrontFiles(job, bounds.sweep(), batch.isBatch()))
                  .filter(any -> writesFront());
          RunOptions seeded = run.withSeed(seed.value());
          return isAccelerator
              ? new AcceleratorJob(job, searches, front, clock, lut != null, terminal)
                  .run(seeded, error.confidence, common.wantsPage())
              : approximate(job, options, seeded, front, clock, terminal);
        });
  }

  private boolean writesFront() {
    return accelerator.front || bounds.sweep().isPresent();
  }

  private Report approximate(
      FileJob job,
      ApproxOptions options,
      RunOptions run,
      Optional<FrontFiles> front,
      CircuitClock clock,
      Terminal terminal) {
    Circuit source = job.input().read(terminal);
    List<FileJob> targets = front.map(each -> each.checkedTargets(1)).orElse(List.of(job));
    targets.forEach(target -> target.requireRoomFor(source));
    terminal.interruption().handle();
    RunOptions searching =
        clock.forSearch(run, GATE_TIME.multipliedBy((long) source.gateCount() * targets.size()));
    List<ApproxResult> results =
        front
            .flatMap(FrontFiles::sweep)
            .map(
                sweep ->
                    Gatesmith.approximateFront(
                        source, options, (ErrorMetric) sweep.metric(), sweep.bounds(), searching))
            .orElseGet(() -> List.of(Gatesmith.approximate(source, options, searching)));
    var points = new ArrayList<ApproxPoint>();
    for (int i = 0; i < results.size(); i++) {
      RunOptions writing = clock.forWriting(run);
      points.add(ApproxPoint.write(results.get(i), targets.get(i), lut != null, terminal, writing));
    }
    Report report =
        new ApproxReport(job, source, error.confidence, terminal.interruption().isRequested())
            .of(front, points);
    clock.addTimeTo(report);
    return common.wantsPage()
        ? report.figures(ApproximationCharts.of(results, points.get(0).costKey()))
        : report;
  }
}
