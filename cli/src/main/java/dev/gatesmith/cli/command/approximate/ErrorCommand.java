package dev.gatesmith.cli.command.approximate;

import dev.gatesmith.api.Circuit;
import dev.gatesmith.api.ErrorFigure;
import dev.gatesmith.api.ErrorMetric;
import dev.gatesmith.api.ErrorOptions;
import dev.gatesmith.api.ErrorResult;
import dev.gatesmith.api.Gatesmith;
import dev.gatesmith.api.RunOptions;
import dev.gatesmith.api.SequentialOptions;
import dev.gatesmith.api.SequentialResult;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.cli.batch.Input;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.command.Subcommand;
import dev.gatesmith.cli.flags.PairFlags;
import dev.gatesmith.cli.flags.Values;
import dev.gatesmith.cli.terminal.JsonObject;
import dev.gatesmith.cli.terminal.Status;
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
      "With --cycles the status is 1 if a limit is exceeded, else 3 if anything is",
      "unsettled.",
      "",
      "Examples:",
      "  gatesmith error examples/multiplier.v smaller.aig",
      "  gatesmith error examples/sequential/smooth.v \\",
      "      examples/sequential/smooth_cheap.v --cycles all --limit wce=3"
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

  @Mixin CycleFlags cycles = new CycleFlags();
  @Mixin PairFlags pair = new PairFlags();

  @Override
  public Status run(Terminal terminal) {
    if (cycles.isAsked()) {
      return runOverCycles(terminal);
    }
    ErrorOptions options = options();
    return pair.answer(
        "error",
        List.of(exact, approximate),
        time,
        terminal,
        (circuits, run) -> measure(circuits, options, run, terminal));
  }

  private Status runOverCycles(Terminal terminal) {
    if (samples != null || error.hasInputs() || error.tTest) {
      throw new BadInputException(
          "--samples, --vectors, --images, --data and --t-test do nothing with --cycles, which"
              + " covers all inputs");
    }
    SequentialOptions options = cycles.options(options());
    List<Path> files = List.of(exact, approximate);
    cycles.requireWritableVcd(files);
    return pair.answer(
        "error",
        files,
        time,
        terminal,
        (circuits, run) -> {
          SequentialResult result =
              Gatesmith.measureSequentialError(circuits.get(0), circuits.get(1), options, run);
          return new SequentialReport(result, cycles).addTo(start(terminal));
        });
  }

  private ErrorOptions options() {
    if (samples != null && error.hasInputs()) {
      throw new BadInputException(
          "--samples does nothing with --vectors, --images or --data, which are all counted");
    }
    ErrorOptions options = error.options().withPortsByPosition(pair.isByPosition());
    return samples == null ? options : options.withSamples(samples);
  }

  private Report measure(
      List<Circuit> circuits, ErrorOptions options, RunOptions run, Terminal terminal) {
    ErrorResult result = Gatesmith.measureError(circuits.get(0), circuits.get(1), options, run);
    return describe(result, start(terminal)).notes(result.notes());
  }

  private Report start(Terminal terminal) {
    boolean interrupted = terminal.interruption().isRequested();
    String names = Input.nameOf(approximate) + " against " + Input.nameOf(exact);
    return new Report(names + (interrupted ? " (interrupted: what was known by then)" : ""))
        .field("exact", Input.nameOf(exact))
        .field("approximate", Input.nameOf(approximate))
        .field("interrupted", interrupted);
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
    result
        .quality()
        .forEach(
            (metric, value) ->
                report
                    .detail(
                        Wording.word(metric),
                        AcceleratorWording.value(metric, value) + ", exact on the given vectors")
                    .field(Wording.word(metric), AcceleratorWording.json(value)));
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
