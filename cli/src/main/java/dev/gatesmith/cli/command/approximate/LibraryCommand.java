package dev.gatesmith.cli.command.approximate;

import dev.gatesmith.api.ComponentFormat;
import dev.gatesmith.api.ComponentLibraryOptions;
import dev.gatesmith.api.ComponentLibraryResult;
import dev.gatesmith.api.Effort;
import dev.gatesmith.api.ErrorMetric;
import dev.gatesmith.api.Gatesmith;
import dev.gatesmith.api.Library;
import dev.gatesmith.api.LibraryOptions;
import dev.gatesmith.api.ReadOptions;
import dev.gatesmith.api.RunOptions;
import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.cli.batch.Input;
import dev.gatesmith.cli.batch.Reporter;
import dev.gatesmith.cli.command.CircuitClock;
import dev.gatesmith.cli.command.Subcommand;
import dev.gatesmith.cli.flags.LibraryFiles;
import dev.gatesmith.cli.flags.ReportFlags;
import dev.gatesmith.cli.flags.SeedFlag;
import dev.gatesmith.cli.flags.ThreadsFlag;
import dev.gatesmith.cli.flags.UndrivenFlag;
import dev.gatesmith.cli.flags.Values;
import dev.gatesmith.cli.terminal.ProgressDisplay;
import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.cli.terminal.Terminal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    header = "Makes or imports Pareto libraries of approximate adders and multipliers.",
    customSynopsis = {
      "gatesmith library [KIND...] -o FOLDER [--import PATH...]",
      "                         [--lib FILE | --lut K] [--time S] [OPTIONS]"
    },
    footer = {
      "",
      "A circuit is kept if no other beats it in cost, delay and one metric together.",
      "A second run into FOLDER merges. Ctrl-C keeps the circuits found so far.",
      "",
      "Examples:",
      "  gatesmith library add8u mul8s -o parts --time 60 --report parts.html",
      "  gatesmith library --import examples/multiplier.v -o tables --emit c,bin,npy"
    })
public final class LibraryCommand implements Subcommand {
  @Parameters(
      paramLabel = "KIND",
      description =
          "What to search for, like add8u, add8se (signed), sub10u, mul8u, mul8s or mul8x4u, with"
              + " widths from 2 to 32.")
  List<String> kinds = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FOLDER",
      description = "The library's folder.")
  Path folder = Path.of("");

  @Option(
      names = "--import",
      arity = "1..*",
      paramLabel = "PATH",
      description = "Measure and merge these circuits, or all at any depth in these folders.")
  List<Path> imports = new ArrayList<>();

  @Option(
      names = "--metric",
      paramLabel = "LIST",
      split = ",",
      hideParamSyntax = true,
      description = "Some of er,med,nmed,mred,mse,mhd,wce (default: wce,med).")
  @Nullable List<ErrorMetric> metrics;

  @Option(
      names = "--points",
      paramLabel = "N",
      converter = Values.PositiveCount.class,
      description = "Bounds to search under for each metric, in geometric steps (default: 16).")
  @Nullable Integer points;

  @Option(
      names = "--keep",
      paramLabel = "N",
      converter = Values.PositiveCount.class,
      description = "Thin each kind to N circuits along its front, an exact one among them.")
  @Nullable Integer keep;

  @Option(
      names = "--emit",
      paramLabel = "LIST",
      split = ",",
      hideParamSyntax = true,
      description =
          "Some of verilog,c,bin,npy,header (default: verilog,c). Verilog is always written.")
  @Nullable List<ComponentFormat> formats;

  @Option(
      names = "--vectors",
      paramLabel = "FILE",
      description =
          "Take means over these inputs: text or CSV, one a line, with the bits of A and then of B"
              + " (default: every input is as likely).")
  @Nullable Path vectors;

  @Option(
      names = "--lib",
      paramLabel = "FILE",
      parameterConsumer = LibraryFiles.class,
      description = "Measure area and delay in these cells: genlib or Liberty files, or a folder.")
  List<Path> libraries = List.of();

  @Option(
      names = "--lut",
      paramLabel = "K",
      description = "Measure in LUTs of K inputs, from 2 to 8.")
  @Nullable Integer lut;

  @Option(
      names = "--time",
      paramLabel = "S",
      converter = Values.Seconds.class,
      description = "Search for S seconds for each kind.")
  @Nullable Duration time;

  @Option(
      names = "--effort",
      paramLabel = "LEVEL",
      description = "fast, default or max: counted work in place of --time.")
  @Nullable Effort effort;

  @Mixin UndrivenFlag undriven = new UndrivenFlag();
  @Mixin SeedFlag seed = new SeedFlag();
  @Mixin ThreadsFlag threads = new ThreadsFlag();
  @Mixin ReportFlags common = new ReportFlags();

  @Override
  public Status run(Terminal terminal) {
    ComponentLibraryOptions options = withCostAndImports(options(), terminal);
    if (common.isPageIn(folder)) {
      AtomicFile.createFolder(folder);
    }
    Reporter reporter = common.reporter(terminal, Reporter.Purpose.SUMMARY);
    ComponentLibraryResult result;
    try (ProgressDisplay display = reporter.startProgress("library")) {
      RunOptions run =
          RunOptions.defaults()
              .withSeed(seed.value())
              .withThreads(threads.count())
              .withCancellation(terminal.interruption()::isRequested)
              .withProgress(
                  progress -> {
                    // Until the first report only files are read, which Ctrl-C may end at once.
                    terminal.interruption().handle();
                    display.update(progress.fraction(), progress.description());
                  });
      result =
          Gatesmith.buildComponentLibrary(
              folder, options, time == null ? run : run.withTimeLimit(time));
    }
    String cost = lut != null ? "luts" : libraries.isEmpty() ? "gates" : "area";
    var words =
        new LibraryReport(folder, result.csv(), cost, terminal.interruption().isRequested());
    List<String> notes = result.notes();
    for (ComponentLibraryResult.Kind kind : result.kinds()) {
      reporter.show(words.of(kind, common.wantsPage()).notes(notes));
      notes = List.of();
    }
    reporter.writePage("library", List.of());
    if (result.skippedKinds().isEmpty()) {
      return Status.DONE;
    }
    terminal.note(
        "not started before the interruption: " + String.join(", ", result.skippedKinds()));
    return Status.UNDECIDED;
  }

  private ComponentLibraryOptions options() {
    CircuitClock.refuseBoth(time, effort);
    if (folder.toString().isEmpty() || folder.equals(Input.STANDARD)) {
      throw new BadInputException("-o: a library needs a folder");
    }
    if (kinds.isEmpty() && (points != null || time != null || effort != null)) {
      throw new BadInputException(
          "--points, --time and --effort do nothing here: no kind is named to search for; a kind goes before --import");
    }
    ComponentLibraryOptions options = ComponentLibraryOptions.defaults().withKinds(kinds);
    options = metrics == null ? options : options.withMetrics(metrics);
    options = points == null ? options : options.withPoints(points);
    options = keep == null ? options : options.withKeep(keep);
    options = formats == null ? options : options.withFormats(Set.copyOf(formats));
    options = effort == null ? options : options.withEffort(effort);
    return vectors == null ? options : options.withVectors(vectors);
  }

  /** Beside {@code --lut}, a library only serves to read mapped imports. */
  private ComponentLibraryOptions withCostAndImports(
      ComponentLibraryOptions given, Terminal terminal) {
    ComponentLibraryOptions options = given;
    ReadOptions reading = ReadOptions.defaults().withUndriven(undriven.value());
    if (!libraries.isEmpty()) {
      Library cells =
          Gatesmith.readLibrary(LibraryFiles.expand(libraries), LibraryOptions.defaults());
      cells.notes().forEach(terminal::note);
      reading = reading.withLibrary(cells);
      options = options.withCells(cells);
    }
    return (lut == null ? options : options.withLuts(lut)).withImports(imports, reading);
  }
}
