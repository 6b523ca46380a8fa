package dev.gatesmith.cli.batch;

import dev.gatesmith.api.RunOptions;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.cli.terminal.Failure;
import dev.gatesmith.cli.terminal.ProgressDisplay;
import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.cli.terminal.Terminal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a command's work on each of its jobs. A job that fails does not stop the others, and reports
 * appear in the jobs' order whichever ends first.
 */
public final class Batch<J extends Job> {
  /** Does the work that a group of jobs shares, and returns what is left of each job, in order. */
  @FunctionalInterface
  public interface GroupWork<J> {
    List<Supplier<Report>> start(List<J> group, RunOptions run);
  }

  /** The work, and how to share out the threads; see {@link #run} and {@link #runInGroups}. */
  public record Schedule<J>(int threads, int maxAtOnce, int groupSize, GroupWork<J> work) {}

  private final String task;
  private final List<J> jobs;
  private final boolean isBatch;
  private final Reporter reporter;
  private final Terminal terminal;
  private final BatchTable table;

  /**
   * The printing of each job that finished ahead of an earlier one, held back to keep the order.
   */
  private final Map<Integer, Runnable> waiting = new HashMap<>();

  private final Map<String, Long> totals = new LinkedHashMap<>();
  private @Nullable Placement<J> placement;
  private int printed;
  private int ended;
  private int failed;
  private int skipped;
  private Status status = Status.DONE;

  /**
   * Makes a batch that can be run once.
   *
   * @param task what progress calls the work
   * @param isBatch whether to print a table with a row for each job, rather than its details
   */
  public Batch(String task, List<J> jobs, boolean isBatch, Reporter reporter) {
    this.task = task;
    this.jobs = jobs;
    this.isBatch = isBatch;
    this.reporter = reporter;
    this.terminal = reporter.terminal();
    this.table = new BatchTable(jobs);
  }

  /** Hands the work to {@code elsewhere}, if given, when the batch is run. */
  public Batch<J> placedBy(@Nullable Placement<J> elsewhere) {
    placement = elsewhere;
    return this;
  }

  public List<J> jobs() {
    return jobs;
  }

  public boolean isBatch() {
    return isBatch;
  }

  /**
   * Returns the gravest status of any job.
   *
   * @param threads shared among the jobs that run at once
   * @param maxAtOnce how many jobs may run at once
   * @param work gets options with its share of the threads, progress and cancellation
   */
  public Status run(int threads, int maxAtOnce, BiFunction<J, RunOptions, Report> work) {
    return runInGroups(
        threads, maxAtOnce, 1, (group, run) -> List.of(() -> work.apply(group.get(0), run)));
  }

  /** Like {@link #run}, for work that is cheaper when several jobs are batched. */
  public Status runInGroups(int threads, int maxAtOnce, int groupSize, GroupWork<J> work) {
    var schedule = new Schedule<>(threads, maxAtOnce, groupSize, work);
    return placement == null ? runHere(schedule) : placement.run(this, schedule);
  }

  /** Runs the work on threads of this process. */
  public Status runHere(Schedule<J> schedule) {
    int threads = schedule.threads();
    int groupSize = schedule.groupSize();
    int groups = (jobs.size() + groupSize - 1) / groupSize;
    int lanes = Math.min(Math.min(threads, schedule.maxAtOnce()), groups);
    try (ProgressDisplay display = reporter.startProgress(task)) {
      RunOptions shared =
          RunOptions.defaults()
              .withThreads(threads / lanes)
              .withCancellation(terminal.interruption()::isRequested);
      RunOptions run =
          lanes > 1
              ? shared
              : shared.withProgress(
                  now -> showProgress(display, now.fraction(), now.description()));
      new Workers(lanes)
          .forEach(
              groups,
              group -> {
                int from = group * groupSize;
                attempt(from, Math.min(jobs.size(), from + groupSize), run, schedule.work());
                showProgress(display, 0, "");
              });
    }
    return conclude();
  }

  /** A group that fails is tried again job by job, so that a bad job fails alone. */
  private void attempt(int from, int to, RunOptions run, GroupWork<J> work) {
    if (terminal.interruption().isRequested() || terminal.lostResults()) {
      IntStream.range(from, to).forEach(index -> end(index, () -> skipped++));
      return;
    }
    List<Supplier<Report>> lastSteps;
    try {
      lastSteps = work.start(jobs.subList(from, to), run);
    } catch (RuntimeException | Error e) {
      if (to - from == 1) {
        fail(from, e);
      } else {
        IntStream.range(from, to).forEach(index -> attempt(index, index + 1, run, work));
      }
      return;
    }
    for (int index = from; index < to; index++) {
      finish(index, lastSteps.get(index - from));
    }
  }

  private void finish(int index, Supplier<Report> lastStep) {
    Report report;
    try {
      report = lastStep.get();
    } catch (CancellationException e) {
      end(index, () -> skipped++);
      return;
    } catch (RuntimeException | Error e) {
      fail(index, e);
      return;
    }
    end(index, () -> print(jobs.get(index), report));
  }

  private void fail(int index, Throwable thrown) {
    Failure failure = Failure.of(thrown, jobs.get(index).name());
    end(index, () -> print(jobs.get(index), failure));
  }

  private synchronized void end(int index, Runnable printing) {
    ended++;
    waiting.put(index, printing);
    for (Runnable next = waiting.remove(printed); next != null; next = waiting.remove(printed)) {
      printed++;
      next.run();
    }
  }

  private void print(J job, Report report) {
    status = status.orWorse(report.status());
    if (isBatch) {
      report.tallies().forEach((label, amount) -> totals.merge(label, amount, Long::sum));
      reporter.showInBrief(report, table.add(job, report.columns()));
    } else {
      reporter.show(report);
    }
  }

  private void print(J job, Failure failure) {
    failed++;
    status = status.orWorse(failure.status());
    reporter.showFailure(job.name(), failure);
  }

  private synchronized void showProgress(ProgressDisplay display, double ofJob, String detail) {
    String files = isBatch ? ended + " of " + jobs.size() + " files" : "";
    String separator = files.isEmpty() || detail.isEmpty() ? "" : ", ";
    display.update((ended + ofJob) / jobs.size(), files + separator + detail);
  }

  private Status conclude() {
    if (!totals.isEmpty()) {
      var line = new StringJoiner(", ", "total: ", "").add("files " + (ended - failed - skipped));
      totals.forEach((label, amount) -> line.add(label + " " + amount));
      reporter.showTotals(line.toString());
    }
    if (isBatch && failed > 0) {
      terminal.remark(failed + " of " + jobs.size() + " files failed");
    }
    reporter.writePage(task, table.figures());
    if (skipped > 0) {
      terminal.remark(skipped + " of " + jobs.size() + " files were not done");
      return status.orWorse(Status.UNDECIDED);
    }
    return status;
  }
}
