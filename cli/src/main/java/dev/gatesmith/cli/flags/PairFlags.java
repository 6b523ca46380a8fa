package dev.gatesmith.cli.flags;

import dev.gatesmith.api.Circuit;
import dev.gatesmith.api.RunOptions;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.cli.batch.Input;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.batch.Reporter;
import dev.gatesmith.cli.terminal.ProgressDisplay;
import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.cli.terminal.Stopwatch;
import dev.gatesmith.cli.terminal.Terminal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of the commands that answer a question about two circuits, and the run they share. */
public final class PairFlags {
  @Option(
      names = "--by-position",
      description = "Match ports by position, even where they have names.")
  boolean byPosition;

  @Mixin ReadFlags reading = new ReadFlags();
  @Mixin SeedFlag seed = new SeedFlag();
  @Mixin ThreadsFlag threads = new ThreadsFlag();
  @Mixin CommonFlags common = new CommonFlags();

  private final Stopwatch sinceStart = new Stopwatch();

  public boolean isByPosition() {
    return byPosition;
  }

  /**
   * Reads both files, and shows what {@code question} makes of their circuits.
   *
   * @param task what progress calls the work
   * @param time covers the reading too
   */
  public Status answer(
      String task,
      List<Path> files,
      @Nullable Duration time,
      Terminal terminal,
      BiFunction<List<Circuit>, RunOptions, Report> question) {
    Input.requireStandardOnce(files);
    Reporter reporter = common.reporter(terminal, Reporter.Purpose.ANSWER);
    Report report;
    try (ProgressDisplay display = reporter.startProgress(task)) {
      List<Input> inputs = reading.inputs(files);
      display.update(ProgressDisplay.UNKNOWN, "reading");
      List<Circuit> circuits = new Workers(threads.count).map(2, i -> inputs.get(i).read(terminal));
      terminal.interruption().handle();
      display.update(ProgressDisplay.UNKNOWN, "comparing");
      report =
          question
              .apply(circuits, runOptions(time, terminal))
              .field("seconds", sinceStart.seconds())
              .notes(circuits.get(0).notes())
              .notes(circuits.get(1).notes());
    }
    reporter.show(report);
    return report.status();
  }

  private RunOptions runOptions(@Nullable Duration time, Terminal terminal) {
    RunOptions run =
        RunOptions.defaults()
            .withSeed(seed.value)
            .withThreads(threads.count)
            .withCancellation(terminal.interruption()::isRequested);
    return time == null ? run : run.withTimeLimit(time.minus(sinceStart.elapsed()));
  }
}
