package dev.gatesmith.cli.command.inspect;

import dev.gatesmith.api.Circuit;
import dev.gatesmith.api.CompareOptions;
import dev.gatesmith.api.Comparison;
import dev.gatesmith.api.Gatesmith;
import dev.gatesmith.api.RunOptions;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.cli.batch.Input;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.batch.Reporter;
import dev.gatesmith.cli.command.Subcommand;
import dev.gatesmith.cli.flags.CommonFlags;
import dev.gatesmith.cli.flags.ReadFlags;
import dev.gatesmith.cli.flags.SeedFlag;
import dev.gatesmith.cli.flags.ThreadsFlag;
import dev.gatesmith.cli.flags.Values;
import dev.gatesmith.cli.terminal.JsonObject;
import dev.gatesmith.cli.terminal.ProgressDisplay;
import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.cli.terminal.Stopwatch;
import dev.gatesmith.cli.terminal.Terminal;
import dev.gatesmith.cli.terminal.Wording;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    header = "Proves two circuits equivalent, or finds an input on which they differ.",
    customSynopsis = "gatesmith cec A B [OPTIONS]",
    footer = {
      "",
      "Status: 0 equivalent, 1 not equivalent, 2 bad input, 3 undecided.",
      "",
      "Example:",
      "  gatesmith cec examples/alu.v examples/alu.aig"
    })
public final class CecCommand implements Subcommand {
  @Parameters(index = "0", paramLabel = "A", description = "A circuit, or - for standard input.")
  Path first = Input.STANDARD;

  @Parameters(index = "1", paramLabel = "B", description = "The circuit to compare it with.")
  Path second = Input.STANDARD;

  @Option(
      names = "--time",
      paramLabel = "S",
      converter = Values.Seconds.class,
      description = "Give up after S seconds (default: never).")
  @Nullable Duration time;

  @Option(
      names = "--by-position",
      description = "Match ports by position, even where they have names.")
  boolean byPosition;

  @Mixin ReadFlags reading = new ReadFlags();
  @Mixin SeedFlag seed = new SeedFlag();
  @Mixin ThreadsFlag threads = new ThreadsFlag();
  @Mixin CommonFlags common = new CommonFlags();

  @Override
  public Status run(Terminal terminal) {
    if (first.equals(Input.STANDARD) && second.equals(Input.STANDARD)) {
      throw new BadInputException("-: standard input can be read only once");
    }
    Reporter reporter = common.reporter(terminal, Reporter.Purpose.ANSWER);
    Report report;
    try (ProgressDisplay display = reporter.startProgress("cec")) {
      report = compare(reading.inputs(List.of(first, second)), terminal, display);
    }
    reporter.show(report);
    return report.status();
  }

  private Report compare(List<Input> inputs, Terminal terminal, ProgressDisplay display) {
    var stopwatch = new Stopwatch();
    List<Circuit> circuits = new Workers(threads.count()).map(2, i -> inputs.get(i).read(terminal));
    terminal.interruption().handle();
    display.update(ProgressDisplay.UNKNOWN, "proving");
    RunOptions run =
        RunOptions.defaults()
            .withSeed(seed.value())
            .withThreads(threads.count())
            .withCancellation(terminal.interruption()::isRequested);
    Comparison comparison =
        Gatesmith.compare(
            circuits.get(0),
            circuits.get(1),
            CompareOptions.defaults().withPortsByPosition(byPosition),
            time == null ? run : run.withTimeLimit(time.minus(stopwatch.elapsed())));
    return describe(comparison, inputs.get(0).name(), inputs.get(1).name())
        .field("seconds", stopwatch.seconds())
        .notes(circuits.get(0).notes())
        .notes(circuits.get(1).notes())
        .notes(comparison.notes());
  }

  private static Report describe(Comparison comparison, String first, String second) {
    String verdict = Wording.word(comparison.verdict());
    Report report =
        new Report(verdict.replace('_', ' ') + ": " + comparison.description())
            .detail("ports", "matched " + comparison.portMatching())
            .field("first", first)
            .field("second", second)
            .field("verdict", verdict)
            .field("ports", comparison.portMatching());
    comparison.difference().ifPresent(difference -> add(difference, first, second, report));
    return report.endingIn(
        switch (comparison.verdict()) {
          case EQUIVALENT -> Status.DONE;
          case NOT_EQUIVALENT -> Status.NOT_EQUIVALENT;
          case UNDECIDED -> Status.UNDECIDED;
        });
  }

  private static void add(
      Comparison.Difference difference, String first, String second, Report report) {
    var bits = new LinkedHashMap<String, Integer>();
    var vector = new StringJoiner(" ").setEmptyValue("any");
    difference.inputs().forEach((name, value) -> bits.put(name, value ? 1 : 0));
    bits.forEach((name, bit) -> vector.add(name + "=" + bit));
    int bit = difference.firstValue() ? 1 : 0;
    String values = bit + " in " + first + " and " + (1 - bit) + " in " + second;
    report
        .detail("input", vector.toString())
        .detail("output", difference.output() + " is " + values)
        .field(
            "difference",
            new JsonObject()
                .put("inputs", bits)
                .put("output", difference.output())
                .put("first", bit)
                .put("second", 1 - bit));
  }
}
