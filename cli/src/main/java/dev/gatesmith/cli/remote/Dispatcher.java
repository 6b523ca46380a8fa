package dev.gatesmith.cli.remote;

import dev.gatesmith.api.RunOptions;
import dev.gatesmith.api.internal.Cluster;
import dev.gatesmith.circuit.mount.Mount;
import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Tasks;
import dev.gatesmith.cli.batch.Batch;
import dev.gatesmith.cli.batch.FileJob;
import dev.gatesmith.cli.batch.Placement;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.remote.FileQuery.Answer;
import dev.gatesmith.cli.remote.FileQuery.Kind;
import dev.gatesmith.cli.remote.PreparedCommand.Outcome;
import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.cli.terminal.Terminal;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Sends each circuit of a batch to a cluster as a task of its own, and saves what comes back. */
public final class Dispatcher {
  private record Order(String name, Map<FileQuery, Answer> files) implements Serializable {}

  /** A thread of the driver waits for each circuit that is under way. */
  private static final int MAX_AT_ONCE = 2048;

  private final Tasks tasks;
  private final Tasks.Shared<PreparedCommand> command;
  private final Budget budget;
  private final Admission admission;

  private Dispatcher(Tasks tasks, Tasks.Shared<PreparedCommand> command, Budget budget) {
    this.tasks = tasks;
    this.command = command;
    this.budget = budget;
    admission = new Admission(tasks);
  }

  /** Places a batch on the cluster that {@code connect} opens, and closes that afterwards. */
  public static Placement<FileJob> placement(
      Invocation invocation, Supplier<Tasks> connect, Terminal terminal) {
    return (batch, local) -> {
      requireFiles(batch.jobs());
      Map<FileQuery, Answer> common = filesReadByAll(invocation);
      try (Tasks tasks = connect.get();
          Tasks.Shared<PreparedCommand> command =
              tasks.share(common, sent -> PreparedCommand.start(invocation, SentFiles.of(sent)))) {
        terminal.interruption().handle();
        Budget budget =
            Budget.unlimited()
                .cancelledBy(() -> terminal.interruption().isRequested() || terminal.lostResults());
        return new Dispatcher(tasks, command, budget).run(batch);
      }
    };
  }

  private static void requireFiles(List<FileJob> jobs) {
    if (jobs.stream().anyMatch(job -> job.input().isStandard() || job.isToStandardOutput())) {
      throw new BadInputException("-: --spark reads and writes files, not standard streams");
    }
  }

  /** The model, the libraries and the listings: whatever the command reads before its batch. */
  private static Map<FileQuery, Answer> filesReadByAll(Invocation invocation) {
    var log = new ConcurrentHashMap<FileQuery, Answer>();
    PreparedCommand dryRun = PreparedCommand.start(invocation, SentFiles.recordingInto(log));
    var read = new HashMap<>(log);
    dryRun.close();
    return read;
  }

  private Status run(Batch<FileJob> batch) {
    return batch.runHere(
        new Batch.Schedule<>(
            MAX_AT_ONCE,
            MAX_AT_ONCE,
            1,
            (group, run) -> List.of(() -> admission.admit(() -> save(outcomeOf(group.get(0)))))));
  }

  /** A task that missed a file, such as a Verilog include, is sent again with it. */
  private Outcome outcomeOf(FileJob job) {
    var files = new HashMap<FileQuery, Answer>();
    pack(new FileQuery(Kind.ENTRY, job.target().toString()), files);
    pack(new FileQuery(Kind.ENTRY, job.name()), files);
    pack(new FileQuery(Kind.CONTENT, job.name()), files);
    while (true) {
      Outcome outcome = send(new Order(job.name(), files));
      boolean guessedWrong = false;
      for (FileQuery guess : outcome.guesses()) {
        Answer truth = files.computeIfAbsent(guess, FileQuery::ask);
        guessedWrong |= !(truth.failure() instanceof NoSuchFileException);
      }
      if (!guessedWrong) {
        return outcome;
      }
    }
  }

  /** An executor reads a URI for itself. */
  private void pack(FileQuery query, Map<FileQuery, Answer> files) {
    if (!Mount.isUri(query.path()) && budget.remains()) {
      files.put(query, query.ask());
    }
  }

  private Outcome send(Order order) {
    List<Outcome> outcomes;
    try {
      outcomes = tasks.map(List.of(order), budget, task(command, tasks.coresPerTask()));
    } catch (BadInputException e) {
      throw BadInputException.in(order.name(), String.valueOf(e.getMessage()));
    }
    // A cancelled task returns a partial result on some masters only, so it is always dropped.
    if (outcomes.isEmpty() || budget.isCancelled()) {
      throw new CancellationException();
    }
    return outcomes.get(0);
  }

  private static Tasks.Task<Order, Outcome> task(Tasks.Shared<PreparedCommand> command, int cores) {
    return (order, budget) -> {
      RunOptions run =
          RunOptions.defaults().withThreads(cores).withCancellation(budget::isCancelled);
      return command.get().run(order.name(), order.files(), run);
    };
  }

  private static Report save(Outcome outcome) {
    if (outcome.failure() != null) {
      throw outcome.failure().asException();
    }
    outcome.written().forEach((name, bytes) -> write(Cluster.locate(name), bytes));
    return Objects.requireNonNull(outcome.report());
  }

  private static void write(Path file, byte[] bytes) {
    Path folder = file.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      AtomicFile.createFolder(folder);
    }
    AtomicFile.write(file, bytes);
  }
}
