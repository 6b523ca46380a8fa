package dev.gatesmith.cli.command.training;

import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Tasks;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.cli.batch.Input;
import dev.gatesmith.cli.batch.Reporter;
import dev.gatesmith.cli.flags.JobFileFlag;
import dev.gatesmith.cli.flags.ReportFlags;
import dev.gatesmith.cli.flags.SeedFlag;
import dev.gatesmith.cli.flags.SparkFlag;
import dev.gatesmith.cli.flags.ThreadsFlag;
import dev.gatesmith.cli.flags.Values;
import dev.gatesmith.cli.terminal.ProgressDisplay;
import dev.gatesmith.cli.terminal.Terminal;
import dev.gatesmith.data.training.JobFolder;
import dev.gatesmith.data.training.TrainingJob;
import dev.gatesmith.model.djl.Device;
import dev.gatesmith.model.djl.PyTorch;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of the commands that train a model, and the run they share. */
final class TrainingFlags {
  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "MODEL",
      description = "The checkpoint to write, for --model.")
  Path output = Path.of("");

  @Option(
      names = "--time",
      paramLabel = "S",
      converter = Values.Seconds.class,
      description = "Fit the job into about S seconds.")
  @Nullable Duration time;

  @Option(
      names = "--device",
      paramLabel = "NAME",
      description = "cpu, gpu, or auto (default): a GPU if PyTorch has one.")
  Device device = Device.AUTO;

  @Option(
      names = "--work",
      paramLabel = "FOLDER",
      description = "Where the job keeps its state and metrics.csv (default: MODEL.work).")
  @Nullable Path work;

  @Option(names = "--resume", description = "Go on with the job in that folder, if there is one.")
  boolean resume;

  @Mixin JobFileFlag jobFile = new JobFileFlag();
  @Mixin SeedFlag seed = new SeedFlag();
  @Mixin ThreadsFlag threads = new ThreadsFlag();
  @Mixin SparkFlag spark = new SparkFlag();
  @Mixin ReportFlags common = new ReportFlags();

  /** A job that has read its inputs, and has only its training left. */
  @FunctionalInterface
  interface Prepared<R> {
    R train(TrainingJob.Listener listener);
  }

  /** Refuses an output, a device or a page that would fail later. */
  Reporter begin(Terminal terminal) {
    if (output.toString().isEmpty() || output.equals(Input.STANDARD)) {
      throw new BadInputException("-o: a model needs a file");
    }
    AtomicFile.requireWritable(output);
    PyTorch.require(device);
    return common.reporter(terminal, Reporter.Purpose.SUMMARY);
  }

  JobFolder folder() {
    if (work == null && Files.exists(output) && !Files.isRegularFile(output)) {
      throw BadInputException.in(output, "not a plain file, so name the job's folder with --work");
    }
    return new JobFolder(
        work != null ? work : output.resolveSibling(output.getFileName() + ".work"));
  }

  /** Ctrl-C ends the process at once while the job is prepared, and waits for it after that. */
  <R> R run(String task, Reporter reporter, Function<TrainingJob.Machines, Prepared<R>> prepare) {
    try (Tasks tasks = spark.open(threads.count(), reporter.terminal())) {
      Prepared<R> job =
          prepare.apply(new TrainingJob.Machines(device, new Workers(threads.count()), tasks));
      reporter.terminal().interruption().handle();
      try (ProgressDisplay display = reporter.startProgress(task)) {
        return job.train(new RoundDisplay(display, reporter));
      }
    }
  }
}
