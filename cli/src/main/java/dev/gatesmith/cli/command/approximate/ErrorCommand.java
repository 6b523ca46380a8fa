package dev.gatesmith.cli.command.approximate;

import dev.gatesmith.api.Circuit;
import dev.gatesmith.api.ErrorFigure;
import dev.gatesmith.api.ErrorMetric;
import dev.gatesmith.api.ErrorOptions;
import dev.gatesmith.api.ErrorResult;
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
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    header = "Measures how far a circuit's outputs are from an exact one's.",
    customSynopsis = "gatesmith error EXACT APPROX [OPTIONS]",
    footer = {
      "",
      "Each figure is marked exact, proved or estimated.",
      "",
      "Example:",
      "  gatesmith error examples/multiplier.v smaller.aig"
    })
public final class ErrorCommand implements Subcommand {
  private static final Pattern BUS_BIT = Pattern.compile("(.+)\\[(\\d{1,4})]");

  @Parameters(
      index = "0",
      paramLabel = "EXACT",
      description = "A circuit, or - for standard input.")
  Path exact = Input.STANDARD;

  @Parameters(
      index = "1",
      paramLabel = "APPROX",
      description = "The circuit to measure against it.")
  Path approximate = Input.STANDARD;

  @Mixin ErrorFlags error = new ErrorFlags();

  @Option(
      names = "--samples",
      paramLabel = "N",
      description = "Draw N inputs for what has to be estimated (default: up to 4194304).")
  @Nullable Long samples;

  @Option(
      names = "--time",
      paramLabel = "S",
      converter = Values.Seconds.class,
      description = "Take up to S seconds to make figures exact (default: a few, counted as work).")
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
    if (exact.equals(Input.STANDARD) && approximate.equals(Input.STANDARD)) {
      throw new BadInputException("-: standard input can be read only once");
    }
    if (samples != null && error.vectors != null) {
      throw new BadInputException("--samples does nothing with --vectors, which are all counted");
    }
    Reporter reporter = common.reporter(terminal, Reporter.Purpose.ANSWER);
    Report report;
    try (ProgressDisplay display = reporter.startProgress("error")) {
      report = measure(reading.inputs(List.of(exact, approximate)), terminal, display);
    }
    reporter.show(report);
    return report.status();
  }

  private Report measure(List<Input> inputs, Terminal terminal, ProgressDisplay display) {
    var stopwatch = new Stopwatch();
    ErrorOptions options = error.options().withPortsByPosition(byPosition);
    options = samples == null ? options : options.withSamples(samples);
    List<Circuit> circuits = new Workers(threads.count()).map(2, i -> inputs.get(i).read(terminal));
    terminal.interruption().handle();
    display.update(ProgressDisplay.UNKNOWN, "measuring");
    RunOptions run =
        RunOptions.defaults()
            .withSeed(seed.value())
            .withThreads(threads.count())
            .withCancellation(terminal.interruption()::isRequested);
    ErrorResult result =
        Gatesmith.measureError(
            circuits.get(0),
            circuits.get(1),
            options,
            time == null ? run : run.withTimeLimit(time.minus(stopwatch.elapsed())));
    boolean interrupted = terminal.interruption().isRequested();
    String names = inputs.get(1).name() + " against " + inputs.get(0).name();
    Report report =
        new Report(names + (interrupted ? " (interrupted: what was known by then)" : ""))
            .field("exact", inputs.get(0).name())
            .field("approximate", inputs.get(1).name());
    return describe(result, report)
        .field("interrupted", interrupted)
        .field("seconds", stopwatch.seconds())
        .notes(circuits.get(0).notes())
        .notes(circuits.get(1).notes())
        .notes(result.notes());
  }

  private Report describe(ErrorResult result, Report report) {
    boolean hasWords = result.words().size() > 1;
    var figures = new JsonObject();
    for (ErrorMetric metric : ErrorMetric.values()) {
      ErrorFigure figure = result.figure(metric);
      report.field(Wording.word(metric), FigureWording.knownValue(metric, figure));
      figures.put(Wording.word(metric), FigureWording.json(metric, figure));
      if (!hasWords || metric == ErrorMetric.ER || metric == ErrorMetric.MHD) {
        addDetail(metric, figure, report);
      }
    }
    var words = new JsonObject();
    result
        .words()
        .forEach(
            (name, ofWord) -> {
              var json = new JsonObject();
              ofWord.forEach(
                  (metric, figure) ->
                      json.put(Wording.word(metric), FigureWording.json(metric, figure)));
              words.put(name, json);
              if (hasWords) {
                report.detail("word", name);
                ofWord.forEach((metric, figure) -> addDetail(metric, figure, report));
              }
            });
    return report
        .detail("inputs", result.patternCount() + " simulated")
        .detail("ports", "matched " + result.portMatching())
        .field("figures", figures)
        .field("words", words)
        .field("patterns", result.patternCount())
        .field("confidence", error.confidence)
        .field("ports", result.portMatching());
  }

  private void addDetail(ErrorMetric metric, ErrorFigure figure, Report report) {
    String value = FigureWording.value(metric, figure.value());
    String text;
    if (FigureWording.isOnlySeen(figure)) {
      String most =
          metric == ErrorMetric.WCE
              ? FigureWording.value(metric, figure.high())
              : FigureWording.atMost(figure.high());
      text = "not known: estimated, from " + value + ", the greatest seen, to " + most;
    } else if (figure.certainty() == ErrorFigure.Certainty.ESTIMATED) {
      text =
          "%s, estimated: %s to %s at %s confidence, %s"
              .formatted(
                  value,
                  FigureWording.atLeast(figure.low()),
                  FigureWording.atMost(figure.high()),
                  FigureWording.percent(error.confidence),
                  FigureWording.method(figure));
    } else {
      text = value + ", " + Wording.word(figure.certainty()) + " " + FigureWording.method(figure);
    }
    report.detail(Wording.word(metric), text);
    figure
        .example()
        .filter(example -> !example.exact().equals(example.approximate()))
        .ifPresent(
            example ->
                report.detail(
                    "",
                    example.approximate()
                        + " for "
                        + example.exact()
                        + " at "
                        + spell(example.inputs())));
  }

  /** The bits of a bus are shown as one unsigned number. */
  private static String spell(Map<String, Boolean> inputs) {
    var numbers = new LinkedHashMap<String, BigInteger>();
    inputs.forEach(
        (name, value) -> {
          Matcher bit = BUS_BIT.matcher(name);
          boolean isBit = bit.matches() && !inputs.containsKey(bit.group(1));
          BigInteger weight =
              BigInteger.valueOf(value ? 1 : 0)
                  .shiftLeft(isBit ? Integer.parseInt(bit.group(2)) : 0);
          numbers.merge(isBit ? bit.group(1) : name, weight, BigInteger::add);
        });
    var text = new StringJoiner(" ").setEmptyValue("any input");
    numbers.forEach((name, number) -> text.add(name + "=" + number));
    return text.toString();
  }
}
