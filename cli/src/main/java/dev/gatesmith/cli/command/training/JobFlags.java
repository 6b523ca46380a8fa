package dev.gatesmith.cli.command.training;

import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Tasks;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.cli.batch.Input;
import dev.gatesmith.cli.flags.Values;
import dev.gatesmith.cli.terminal.Terminal;
import dev.gatesmith.data.training.JobFolder;
import dev.gatesmith.data.training.TrainingJob;
import dev.gatesmith.model.djl.Device;
import dev.gatesmith.model.djl.PyTorch;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of the commands that train a model. */
final class JobFlags {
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

  /** Refuses an output or a device that would fail later. */
  void check() {
    if (output.toString().isEmpty() || output.equals(Input.STANDARD)) {
      throw new BadInputException("-o: a model needs a file");
    }
    AtomicFile.requireWritable(output);
    PyTorch.require(device);
  }

  JobFolder folder() {
    if (work == null && Files.exists(output) && !Files.isRegularFile(output)) {
      throw BadInputException.in(output, "not a plain file, so name the job's folder with --work");
    }
    return new JobFolder(
        work != null ? work : output.resolveSibling(output.getFileName() + ".work"));
  }

  TrainingJob.Machines machines(Workers workers, Tasks tasks) {
    return new TrainingJob.Machines(device, workers, tasks);
  }

  Budget startBudget(Terminal terminal) {
    Budget budget = time == null ? Budget.unlimited() : Budget.ofSeconds(time.toNanos() / 1e9);
    return budget.cancelledBy(terminal.interruption()::isRequested);
  }
}
