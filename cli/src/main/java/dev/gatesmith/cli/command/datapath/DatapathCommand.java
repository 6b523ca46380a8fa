package dev.gatesmith.cli.command.datapath;

import dev.gatesmith.api.CircuitFormat;
import dev.gatesmith.api.DatapathOptions;
import dev.gatesmith.api.DatapathResult;
import dev.gatesmith.api.Effort;
import dev.gatesmith.api.Gatesmith;
import dev.gatesmith.api.LibraryOptions;
import dev.gatesmith.api.MapOptions;
import dev.gatesmith.api.ReadOptions;
import dev.gatesmith.api.RunOptions;
import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Csv;
import dev.gatesmith.cli.batch.Input;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.batch.Reporter;
import dev.gatesmith.cli.command.CircuitClock;
import dev.gatesmith.cli.command.Subcommand;
import dev.gatesmith.cli.flags.CommonFlags;
import dev.gatesmith.cli.flags.LibraryFiles;
import dev.gatesmith.cli.flags.ProviderFlags;
import dev.gatesmith.cli.flags.SeedFlag;
import dev.gatesmith.cli.flags.ThreadsFlag;
import dev.gatesmith.cli.flags.Values;
import dev.gatesmith.cli.terminal.JsonObject;
import dev.gatesmith.cli.terminal.ProgressDisplay;
import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.cli.terminal.Stopwatch;
import dev.gatesmith.cli.terminal.Terminal;
import dev.gatesmith.cli.terminal.Wording;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    header = "Rewrites arithmetic Verilog at the word level, for less area and delay.",
    customSynopsis =
        "gatesmith datapath IN.v -o OUT.v --lib LIB [--time S | --effort LEVEL] [OPTIONS]",
    footer = {
      "",
      "Ctrl-C writes the best checked result so far.",
      "",
      "Example:",
      "  gatesmith datapath examples/luma.v -o luma.v --lib examples/cells.lib"
    })
public final class DatapathCommand implements Subcommand {
  @Parameters(
      paramLabel = "IN",
      description = "A Verilog module of assign statements, or - for standard input.")
  Path in = Path.of("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "A Verilog file, or - for standard output.")
  Path out = Path.of("");

  @Option(
      names = "--lib",
      paramLabel = "FILE",
      parameterConsumer = LibraryFiles.class,
      description = "The cells that forms are mapped to: genlib or Liberty files, or a folder.")
  List<Path> libraries = List.of();

  @Option(
      names = "--top",
      paramLabel = "NAME",
      description = "The module to read (default: the one that no other uses).")
  @Nullable String top;

  @Option(
      names = "--objective",
      paramLabel = "GOAL",
      description = "balanced (default), which is the least area times delay; area; or delay.")
  MapOptions.Objective objective = MapOptions.Objective.BALANCED;

  @Option(
      names = "--time",
      paramLabel = "S",
      converter = Values.Seconds.class,
      description = "Spend up to S seconds, reading, checking and writing included.")
  @Nullable Duration time;

  @Option(
      names = "--effort",
      paramLabel = "LEVEL",
      description =
          "fast, default or max: a counted amount of work, so that a seed always gives the same result.")
  @Nullable Effort effort;

  @Option(
      names = "--front",
      paramLabel = "DIR",
      description =
          "Also write each form of the area-delay Pareto front, and front.csv, to a new or empty folder.")
  @Nullable Path front;

  @Option(
      names = "--rules",
      paramLabel = "FILE",
      description = "Further rewrite rules, each proved before use. May be repeated.")
  List<Path> ruleFiles = new ArrayList<>();

  @Mixin ProviderFlags provider = new ProviderFlags();
  @Mixin SeedFlag seed = new SeedFlag();
  @Mixin ThreadsFlag threads = new ThreadsFlag();
  @Mixin CommonFlags common = new CommonFlags();

  private final Stopwatch sinceStart = new Stopwatch();

  @Override
  public Status run(Terminal terminal) {
    CircuitClock.refuseBoth(time, effort);
    requireTargets();
    DatapathOptions options = options(terminal);
    boolean isPiped = out.equals(Input.STANDARD);
    Reporter reporter =
        common.reporter(terminal, isPiped ? Reporter.Purpose.CIRCUIT : Reporter.Purpose.SUMMARY);
    var clock = new CircuitClock(time, sinceStart);
    DatapathResult result;
    try (ProgressDisplay display = reporter.startProgress("datapath")) {
      RunOptions run =
          RunOptions.defaults()
              .withSeed(seed.value())
              .withThreads(threads.count())
              .withCancellation(terminal.interruption()::isRequested)
              .withProgress(
                  progress ->
                      display.update(
                          time == null
                              ? progress.fraction()
                              : sinceStart.seconds() * 1000 / time.toMillis(),
                          progress.description()));
      result = optimize(options, clock.forSearch(run, Duration.ZERO), terminal);
    }
    if (isPiped) {
      terminal.result(result.best().verilog().stripTrailing());
    } else {
      save(out, result.best().verilog());
    }
    Report report = report(result, isPiped ? "<stdout>" : out.toString());
    addFront(result, report);
    clock.addTimeTo(report);
    reporter.show(report);
    return Status.DONE;
  }

  private void requireTargets() {
    if (libraries.isEmpty()) {
      throw new BadInputException("datapath needs --lib, since it compares forms by mapping them");
    }
    if (!out.equals(Input.STANDARD)) {
      if (CircuitFormat.of(out).orElse(CircuitFormat.VERILOG) != CircuitFormat.VERILOG
          || out.toString().endsWith(".gz")) {
        throw BadInputException.in(out, "a datapath is written as plain Verilog; name a .v file");
      }
      AtomicFile.requireWritable(out);
    }
    if (front != null && Files.exists(front)) {
      try (Stream<Path> entries = Files.list(front)) {
        if (entries.findAny().isPresent()) {
          throw BadInputException.in(front, "is not empty; --front needs a new or empty folder");
        }
      } catch (IOException e) {
        throw BadInputException.in(front, "is no folder that can be read");
      }
    }
  }

  private DatapathOptions options(Terminal terminal) {
    Optional<ProviderFlags.NamedModel> model = provider.open(System.getenv(), terminal::note);
    DatapathOptions options =
        DatapathOptions.of(
                Gatesmith.readLibrary(LibraryFiles.expand(libraries), LibraryOptions.defaults()))
            .withObjective(objective)
            .withRuleFiles(ruleFiles)
            .withFront(front != null);
    options = effort == null ? options : options.withEffort(effort);
    return model.isEmpty()
        ? options
        : options.withAdvisor(new ModelAdvisor(model.get().model(), terminal));
  }

  private DatapathResult optimize(DatapathOptions options, RunOptions run, Terminal terminal) {
    ReadOptions reading =
        top == null ? ReadOptions.defaults() : ReadOptions.defaults().withTop(top);
    terminal.interruption().handle();
    return in.equals(Input.STANDARD)
        ? Gatesmith.optimizeDatapath(terminal.in(), Input.nameOf(in), reading, options, run)
        : Gatesmith.optimizeDatapath(in, reading, options, run);
  }

  private Report report(DatapathResult result, String target) {
    DatapathResult.Form best = result.best();
    Report report =
        new Report(
                Input.nameOf(in)
                    + " -> "
                    + target
                    + (result.isRewritten()
                        ? ": rewritten"
                        : ": unchanged, since no form is clearly better"))
            .detail(
                "area", Wording.tenths(result.areaBefore()) + " -> " + Wording.tenths(best.area()))
            .detail(
                "delay",
                Wording.tenths(result.delayBefore()) + " -> " + Wording.tenths(best.delay()))
            .detail(
                "search",
                Wording.count(result.formsMapped(), "form", "forms")
                    + " mapped in "
                    + Wording.count(result.rounds(), "round", "rounds"))
            .detail("check", best.check().description())
            .field("input", Input.nameOf(in))
            .field("output", target)
            .field("rewritten", result.isRewritten())
            .field("area_before", result.areaBefore())
            .field("area", best.area())
            .field("delay_before", result.delayBefore())
            .field("delay", best.delay())
            .field("rounds", result.rounds())
            .field("forms_mapped", result.formsMapped())
            .field("rules_accepted", result.acceptedRules())
            .field("rules_rejected", result.rejectedRules())
            .field("check", Wording.word(best.check().level()))
            .field("proof", best.check().description())
            .notes(result.notes());
    if (provider.isGiven()) {
      report.detail(
          "model",
          Wording.count(result.acceptedRules().size(), "rule", "rules")
              + " proved, "
              + result.rejectedRules()
              + " dropped");
    }
    return report;
  }

  private void addFront(DatapathResult result, Report report) {
    if (front == null) {
      return;
    }
    AtomicFile.createFolder(front);
    var table = new StringBuilder(Csv.row(List.of("file", "area", "delay", "proof")));
    var points = new ArrayList<JsonObject>();
    for (DatapathResult.Form form : result.front()) {
      String name = "point" + (points.size() + 1) + ".v";
      save(front.resolve(name), form.verilog());
      table.append(Csv.row(List.of(name, form.area(), form.delay(), form.check().description())));
      points.add(
          new JsonObject()
              .put("output", front.resolve(name).toString())
              .put("area", form.area())
              .put("delay", form.delay()));
    }
    save(front.resolve("front.csv"), table.toString());
    report
        .detail("front", Wording.count(points.size(), "form", "forms") + " in " + front)
        .field("front", points);
  }

  private static void save(Path file, String text) {
    AtomicFile.write(file, text.getBytes(StandardCharsets.UTF_8));
  }
}
