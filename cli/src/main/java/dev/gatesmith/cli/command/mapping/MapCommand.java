package dev.gatesmith.cli.command.mapping;

import dev.gatesmith.api.Circuit;
import dev.gatesmith.api.CircuitFormat;
import dev.gatesmith.api.Effort;
import dev.gatesmith.api.Gatesmith;
import dev.gatesmith.api.Library;
import dev.gatesmith.api.MapOptions;
import dev.gatesmith.api.MapResult;
import dev.gatesmith.api.RunOptions;
import dev.gatesmith.api.TunableOptions;
import dev.gatesmith.api.WriteResult;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.cli.batch.Batch;
import dev.gatesmith.cli.batch.FileJob;
import dev.gatesmith.cli.batch.Place;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.command.CircuitClock;
import dev.gatesmith.cli.command.Subcommand;
import dev.gatesmith.cli.flags.FileJobFlags;
import dev.gatesmith.cli.flags.ReportFlags;
import dev.gatesmith.cli.flags.ThreadsFlag;
import dev.gatesmith.cli.flags.TimingFlags;
import dev.gatesmith.cli.flags.VerifyFlag;
import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.cli.terminal.Terminal;
import dev.gatesmith.cli.terminal.Wording;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    header = "Maps circuits to standard cells or LUTs, and proves each netlist.",
    customSynopsis = "gatesmith map IN... -o OUT (--lib FILE... | --lut K) [OPTIONS]",
    footer = {
      "",
      "OUT is BLIF or Verilog. In a folder it is BLIF, unless --format v is given.",
      "",
      "Examples:",
      "  gatesmith map examples/alu.v --lib examples/cells.lib -o alu_cells.v",
      "  gatesmith map examples/alu.v --lut 6 -o alu_luts.blif",
      "  gatesmith map examples/alu.v --lut 6 -o alu_luts.blif --objective area --time 10"
    })
public final class MapCommand implements Subcommand {
  @Mixin FileJobFlags files = new FileJobFlags();

  @Option(names = "--lut", paramLabel = "K", description = "Map to LUTs of K inputs, from 2 to 8.")
  @Nullable Integer lut;

  @Option(
      names = "--objective",
      paramLabel = "GOAL",
      description =
          "delay (default): least delay, then least area at that delay. area: least area."
              + " balanced: least area times delay. With required times from --sdc, the default is the"
              + " least area that meets them.")
  MapOptions.@Nullable Objective objective;

  @Option(
      names = "--required",
      paramLabel = "T",
      description = "Cells: least area within this delay (picoseconds with Liberty).")
  @Nullable Double required;

  @Option(
      names = "--relax",
      paramLabel = "PERCENT",
      description = "Cells: least area within this much more than the least delay.")
  @Nullable Double relax;

  @Option(names = "--depth", paramLabel = "D", description = "LUTs: fewest within D levels.")
  @Nullable Integer depth;

  @Option(
      names = "--cover",
      paramLabel = "METHOD",
      description =
          "dag (default); tree: duplicate no logic; flowmap: LUTs of provably least depth.")
  MapOptions.Cover cover = MapOptions.Cover.DAG;

  @Option(
      names = "--effort",
      paramLabel = "LEVEL",
      description = "fast, default or max. max also does a counted amount of what --time does.")
  @Nullable Effort effort;

  @Option(
      names = "--operators",
      paramLabel = "SET",
      description =
          "Cells: the heuristics that pick matches, default, plain, or the folder of a run of evolve.")
  Place operators = Place.local("default");

  @Option(
      names = "--dont-use",
      paramLabel = "PATTERN",
      description = "Leave out cells whose names fit, as in '*_lp*'. May be repeated.")
  List<String> dontUse = List.of();

  @Mixin ResynthesisFlags resynthesis = new ResynthesisFlags();
  @Mixin TimingFlags timing = new TimingFlags();
  @Mixin ParameterFlags parameters = new ParameterFlags();
  @Mixin VerifyFlag verify = new VerifyFlag();
  @Mixin ThreadsFlag threads = new ThreadsFlag();
  @Mixin ReportFlags common = new ReportFlags();

  @Override
  public Status run(Terminal terminal) {
    requireOneTarget();
    Library library = files.reading().library(dontUse);
    MapOptions options = withOperators(options(library));
    if (library != null) {
      library.notes().forEach(terminal::note);
    }
    return resynthesis.with(options, effort, chosen -> mapAll(chosen, library, terminal));
  }

  private Status mapAll(MapOptions options, @Nullable Library library, Terminal terminal) {
    Optional<TunableOptions> tunable = parameters.options(lut != null);
    if (tunable.isPresent() && resynthesis.isAnyGiven()) {
      throw new BadInputException("--time, --engines and --model do not work with --param");
    }
    files.preferInFolder(CircuitFormat.BLIF);
    Batch<FileJob> batch = files.plan("map", terminal, common);
    return batch.run(
        threads.count(),
        resynthesis.circuitsAtOnce(threads.count()),
        (job, run) ->
            tunable.isPresent()
                ? new TunableMapping(options, tunable.get()).run(job, verify.apply(run), terminal)
                : map(job, options, library, verify.apply(run), batch.isBatch(), terminal));
  }

  private void requireOneTarget() {
    if ((lut != null) == files.reading().namesLibrary()) {
      throw new BadInputException("map needs either --lib FILE for cells or --lut K for LUTs");
    }
    if (lut != null && (required != null || relax != null || !dontUse.isEmpty())) {
      throw new BadInputException(
          "--required, --relax and --dont-use are for cells; with --lut, give --depth");
    }
    if (lut == null && depth != null) {
      throw new BadInputException("--depth is for LUTs; with --lib, give --required or --relax");
    }
  }

  private MapOptions options(@Nullable Library library) {
    MapOptions options =
        library != null ? MapOptions.cells(library) : MapOptions.luts(lut == null ? 0 : lut);
    options = required == null ? options : options.withRequiredTime(required);
    options = depth == null ? options : options.withRequiredTime(depth);
    options = relax == null ? options : options.withRelaxation(relax);
    options = objective == null ? options : options.withObjective(objective);
    return options
        .withTiming(timing.options(library, files.reading()))
        .withCover(cover)
        .withEffort(effort == null ? Effort.DEFAULT : effort);
  }

  private MapOptions withOperators(MapOptions options) {
    return operators.word().equals("default") || operators.word().equals("plain")
        ? options.withOperators(operators.word())
        : options.withEvolvedOperators(operators.path());
  }

  private Report map(
      FileJob job,
      MapOptions options,
      @Nullable Library library,
      RunOptions run,
      boolean isBatch,
      Terminal terminal) {
    if (job.format() != CircuitFormat.BLIF && job.format() != CircuitFormat.VERILOG) {
      throw BadInputException.in(job.targetName(), "a mapped netlist is written as .blif or .v");
    }
    CircuitClock clock = resynthesis.clock(isBatch);
    Circuit circuit = job.input().read(terminal);
    if (resynthesis.isAnyGiven() || effort == Effort.MAX) {
      terminal.interruption().handle();
    }
    boolean isBlif = job.format() == CircuitFormat.BLIF;
    MapResult result =
        Gatesmith.map(
            circuit,
            options.withBufferedOutputs(isBlif).withRegisterCells(!isBlif).withAdderCells(!isBlif),
            resynthesis.forSearch(run, clock, circuit));
    WriteResult written = job.write(result, terminal, run);
    var netlist = new NetlistReport(result.figures(), library);
    String headline = job.name() + " -> " + job.targetName() + ": " + netlist.summary();
    boolean isCutShort = terminal.interruption().isRequested();
    headline += isCutShort ? " (interrupted: the best so far)" : "";
    Report report =
        new Report(headline).field("input", job.name()).field("output", job.targetName());
    netlist
        .addDetails(netlist.addTotals(report))
        .detail("check", written.check().description())
        .column(Report.CHECK, Wording.word(written.check().level()))
        .field("check", Wording.word(written.check().level()))
        .field("required_met", result.meetsRequiredTime())
        .notes(circuit.notes())
        .notes(result.notes())
        .notes(written.notes());
    if (result.savings().isPresent()) {
      resynthesis.addSavings(result.savings().get(), lut != null, report);
      clock.addTimeTo(report.field("interrupted", isCutShort));
    }
    if (!result.meetsRequiredTime()) {
      report.notes(List.of(job.name() + ": " + describeMiss(netlist)));
    }
    return common.wantsPage() ? report.figures(netlist.charts()) : report;
  }

  private String describeMiss(NetlistReport netlist) {
    if (required == null && depth == null) {
      return "the timing constraints are not met; the worst slack is " + netlist.slack().orElse("");
    }
    String flag = required == null ? "--depth" : "--required";
    return flag + " is not met; the least found is " + netlist.time(netlist.figures().delay());
  }
}
