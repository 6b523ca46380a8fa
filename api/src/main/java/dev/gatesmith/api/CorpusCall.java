package dev.gatesmith.api;

import dev.gatesmith.api.internal.Cluster;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Tasks;
import dev.gatesmith.corpus.CorpusJob;
import dev.gatesmith.corpus.network.NetworkType;
import dev.gatesmith.corpus.sample.CellTarget;
import dev.gatesmith.corpus.sample.CorpusDesign;
import dev.gatesmith.corpus.sample.SampleOptions;
import dev.gatesmith.mapper.cell.CellMapper;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Runs a {@link CorpusJob}, and converts between its types and those of the API. */
record CorpusCall(
    int sampleCount,
    long circuitCount,
    List<String> testDesigns,
    List<String> withheld,
    boolean isInterrupted)
    implements CorpusResult {
  static CorpusResult of(
      List<Circuit> circuits, Path folder, CorpusOptions options, RunOptions run) {
    if (circuits.isEmpty()) {
      throw GatesmithException.badInput("a corpus needs at least one design");
    }
    var sample =
        new SampleOptions(
            options.networks.stream().map(type -> NetworkType.valueOf(type.name())).toList(),
            options.lutInputs,
            options.library == null ? null : cells(options.library, options.timing),
            options.probabilities,
            options.gzip,
            run.seed());
    var job =
        new CorpusJob(
            folder,
            circuits.stream().map(each -> CorpusDesign.of(each.source(), each.design())).toList(),
            new CorpusJob.Options(
                options.recipes, options.length, options.testShare, options.resume, sample));
    Budget budget = run.startBudget();
    try (Tasks tasks =
        options.master == null
            ? Tasks.on(run.workers())
            : Cluster.tasks(options.master, options.clusterNotes)) {
      CorpusJob.Result result = job.run(tasks, budget, run::report);
      return new CorpusCall(
          result.samples(),
          (long) result.samples() * sample.circuitsPerRecipe(),
          result.testDesigns(),
          result.withheld(),
          result.isInterrupted());
    }
  }

  private static CellTarget cells(Library library, TimingOptions timing) {
    // Refuses a library that cannot express every function, before anything is written.
    new CellMapper(library.internal());
    var reading = library.options().internal();
    return CellTarget.read(
        library.files(),
        new CellTarget.Conditions(
            reading.dontUse(),
            orNull(reading.slew()),
            orNull(reading.load()),
            timing.driver,
            orNull(timing.outputLoad),
            timing.wireLoad));
  }

  private static @Nullable Double orNull(OptionalDouble value) {
    return value.isPresent() ? value.getAsDouble() : null;
  }
}
