package dev.gatesmith.cli.remote;

import dev.gatesmith.api.RunOptions;
import dev.gatesmith.circuit.mount.Mount;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.cli.batch.Batch;
import dev.gatesmith.cli.batch.FileJob;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.terminal.Failure;
import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.cli.terminal.Terminal;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A command that has read its model and libraries, and is held just before its first circuit. Its
 * thread waits there until it is closed, so that what it opened stays open for any number of tasks.
 */
final class PreparedCommand implements AutoCloseable {
  /**
   * The outcome for one circuit: a report or a failure.
   *
   * @param guesses files that the task was not sent and assumed missing; if one exists, the task
   *     must run again
   */
  record Outcome(
      @Nullable Report report,
      @Nullable Failure failure,
      Map<String, byte[]> written,
      Set<FileQuery> guesses)
      implements Serializable {}

  private record Ready(Map<String, FileJob> jobs, Batch.GroupWork<FileJob> work) {}

  private final CompletableFuture<Ready> ready = new CompletableFuture<>();
  private final CompletableFuture<Status> released = new CompletableFuture<>();

  private PreparedCommand() {}

  /** Returns when the command has come to its batch, and throws what it throws before that. */
  static PreparedCommand start(Invocation invocation, SentFiles files) {
    var command = new PreparedCommand();
    var thread = new Thread(() -> command.runUntilReleased(invocation, files), "gatesmith-command");
    thread.setDaemon(true);
    thread.start();
    try {
      command.ready.join();
    } catch (CompletionException e) {
      throw Failure.of(e.getCause() == null ? e : e.getCause(), "gatesmith").asException();
    }
    return command;
  }

  /** Any number of threads may call this at once. */
  Outcome run(String name, Map<FileQuery, FileQuery.Answer> sent, RunOptions run) {
    var scope = new SentFiles.Scope(sent);
    try {
      Report report = SentFiles.within(scope, () -> work(name, run));
      return new Outcome(report, null, scope.written(), scope.guesses());
    } catch (OutOfMemoryError e) {
      String cause = ": an executor ran out of memory; raise spark.executor.memory";
      return new Outcome(null, new Failure(Status.FAULT, name + cause), Map.of(), scope.guesses());
    } catch (RuntimeException | Error e) {
      return new Outcome(null, Failure.of(e, name), Map.of(), scope.guesses());
    }
  }

  @Override
  public void close() {
    released.complete(Status.DONE);
  }

  private Report work(String name, RunOptions run) {
    FileJob job = ready.join().jobs().get(name);
    if (job == null) {
      throw BadInputException.in(name, "it left its folder while the job was starting");
    }
    return ready.join().work().start(List.of(job), run).get(0).get();
  }

  private void runUntilReleased(Invocation invocation, SentFiles files) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    var silent = new Terminal(InputStream.nullInputStream(), nowhere, nowhere, 0);
    try {
      invocation.run(silent, new Mount(files)::getPath, this::hold);
      ready.completeExceptionally(new IllegalStateException("the command ran no batch"));
    } catch (RuntimeException | Error e) {
      ready.completeExceptionally(e);
    }
  }

  private Status hold(Batch<FileJob> batch, Batch.Schedule<FileJob> schedule) {
    Map<String, FileJob> jobs =
        batch.jobs().stream().collect(Collectors.toMap(FileJob::name, job -> job));
    ready.complete(new Ready(jobs, schedule.work()));
    return released.join();
  }
}
