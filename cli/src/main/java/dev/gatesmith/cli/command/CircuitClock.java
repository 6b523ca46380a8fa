package dev.gatesmith.cli.command;

import dev.gatesmith.api.Effort;
import dev.gatesmith.api.RunOptions;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.terminal.Stopwatch;
import dev.gatesmith.cli.terminal.Wording;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Shares one circuit's {@code --time} among reading, the search and writing.
 *
 * @param time null if counted work bounds the search
 * @param stopwatch started before the circuit was read
 */
public record CircuitClock(@Nullable Duration time, Stopwatch stopwatch) {
  /** An allowance for starting and stopping the JVM, which the stopwatch does not cover. */
  private static final Duration JVM_TIME = Duration.ofMillis(150);

  /** Checking a written truth table or PLA needs a full proof, which may overrun by this much. */
  private static final Duration WRITING_GRACE = Duration.ofMillis(500);

  public static void refuseBoth(@Nullable Duration time, @Nullable Effort effort) {
    if (time != null && effort != null) {
      throw new BadInputException("--time and --effort both say when to stop; give one of them");
    }
  }

  /** The clock of a search that is to end with the first {@code done} of some equal parts. */
  public CircuitClock until(int done, int parts) {
    return time == null
        ? this
        : new CircuitClock(time.multipliedBy(done).dividedBy(parts), stopwatch);
  }

  public RunOptions forSearch(RunOptions run, Duration keptForWriting) {
    return limit(run, keptForWriting.plus(JVM_TIME));
  }

  public RunOptions forWriting(RunOptions run) {
    return limit(run, Duration.ZERO.minus(WRITING_GRACE));
  }

  public void addTimeTo(Report report) {
    double seconds = stopwatch.seconds();
    report.detail("time", Wording.tenths(seconds) + " s").field("seconds", seconds);
  }

  private RunOptions limit(RunOptions run, Duration keptFree) {
    return time == null ? run : run.withTimeLimit(time.minus(stopwatch.elapsed()).minus(keptFree));
  }
}
