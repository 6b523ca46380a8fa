package dev.gatesmith.data.predictor;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LibraryCell;
import dev.gatesmith.cells.timing.PortConditions;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.data.examples.DatasetJob;
import dev.gatesmith.data.finetune.DesignSplit;
import dev.gatesmith.data.finetune.FinetuneFolder;
import dev.gatesmith.data.store.Dataset;
import dev.gatesmith.data.store.FeatureRows;
import dev.gatesmith.data.store.Shard;
import dev.gatesmith.data.training.JobFolder;
import dev.gatesmith.data.training.PredictorTraining;
import dev.gatesmith.data.training.TrainingJob;
import dev.gatesmith.data.training.TrainingOptions;
import dev.gatesmith.data.training.Validation;
import dev.gatesmith.mapper.predict.CoverGuide;
import dev.gatesmith.model.checkpoint.Json;
import dev.gatesmith.model.checkpoint.PredictorCheckpoint;
import dev.gatesmith.model.djl.PredictorLearner;
import dev.gatesmith.search.mapping.CellFlow;
import dev.gatesmith.search.mapping.MappingSettings;
import dev.gatesmith.search.mapping.learned.PredictorPart;
import dev.gatesmith.search.mapping.timed.TimedFlow;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Trains a cut filter or a delay predictor for one library: labels pieces of most of the designs by
 * the timer, trains on them, and maps pieces of the other designs with the model and without.
 *
 * <pre>{@code
 * var target = new PredictorJob.Target(PredictorPart.CUTS, library, conditions, Objective.AUTOMATIC);
 * var options = new PredictorJob.Options(64, 1500, seed);
 * var job = new PredictorJob(designs, target, target.part().untrained(library, seed), options, folder, machines);
 * job.run(output, Budget.unlimited(), listener);
 * }</pre>
 */
public final class PredictorJob {
  /** What to train, and how the designs will be mapped. The library times under load. */
  public record Target(
      PredictorPart part,
      CellLibrary library,
      PortConditions conditions,
      MappingSettings.Objective objective) {}

  /**
   * The most pieces to label and the most batches to learn from; a deadline may end either sooner.
   */
  public record Options(int pieces, int steps, long seed) {}

  /**
   * A written model's figures.
   *
   * @param designsHeldOut false if the trial had to use generated circuits
   */
  public record Outcome(Accuracy accuracy, PieceTrial trial, boolean designsHeldOut) {}

  /** What came of it. A job that was cancelled has no outcome, and writes no model. */
  public record Result(
      int pieces, long examples, List<Validation> validations, Optional<Outcome> outcome) {}

  /** Fewer would leave no piece to validate on. */
  public static final int MIN_PIECES = 4;

  /** Bounds the memory that training needs, at about 300 MB. */
  public static final int MAX_PIECES = 1024;

  private static final int BATCH_SIZE = 64;
  private static final double LEARNING_RATE = 0.02;
  private static final int MAX_TRIAL_PIECES = 48;

  /** The trial maps one piece for this many that are labelled. */
  private static final int TRIAL_SHARE = 3;

  /** Shares of the time that is left when each phase starts. */
  private static final double LABELLING_SHARE = 0.75;

  private static final double TRAINING_SHARE = 0.5;

  private final DesignSplit designs;
  private final Target target;
  private final PredictorCheckpoint start;
  private final Options options;
  private final JobFolder folder;
  private final TrainingJob.Machines machines;
  private final TimedFlow flow;
  private final Pieces pieces;

  /** Takes up the job in the folder if there is one. */
  public PredictorJob(
      List<DatasetJob.Design> designs,
      Target target,
      PredictorCheckpoint start,
      Options options,
      JobFolder folder,
      TrainingJob.Machines machines) {
    this.designs = DesignSplit.of(designs, options.seed());
    this.target = target;
    this.start = start;
    this.options = options;
    this.folder = folder;
    this.machines = machines;
    var settings =
        new MappingSettings(
            target.objective(),
            MappingSettings.Cover.DAG,
            MappingSettings.Intensity.DEFAULT,
            OptionalDouble.empty(),
            OptionalDouble.empty(),
            false,
            false);
    flow = new TimedFlow(new CellFlow(settings, false), target.library(), null);
    pieces = new Pieces(this.designs.training(), options.seed());
  }

  /** Removes a finished job's files. Refuses if the job in the folder is unfinished. */
  public static void startAfresh(JobFolder folder) {
    new FinetuneFolder(folder).startAfresh();
    Labelling.remove(new FinetuneFolder(folder).examples());
  }

  public Result run(Path output, Budget budget, TrainingJob.Listener listener) {
    AtomicFile.requireWritable(output);
    Path examples = new FinetuneFolder(folder).examples();
    int labelled = label(examples, budget.share(LABELLING_SHARE), listener);
    if (budget.isCancelled()) {
      return new Result(labelled, 0, List.of(), Optional.empty());
    }
    long count = Dataset.open(examples).shards().stream().mapToLong(Shard::size).sum();
    PredictorTraining training = training(examples);
    new FinetuneFolder(folder).markTrialPending();
    Path candidate = folder.path().resolve("candidate.safetensors");
    TrainingJob.Result trained =
        training.run(candidate, machines.device(), budget.share(TRAINING_SHARE), listener);
    if (!trained.interrupted()) {
      listener.progressed(1, "mapping with the model and without");
      PredictorCheckpoint model = PredictorCheckpoint.read(candidate);
      Outcome outcome = judge(model, training.heldOut(), labelled, budget);
      if (!budget.isCancelled()) {
        model.write(output);
        new FinetuneFolder(folder).markFinished();
        return new Result(labelled, count, trained.validations(), Optional.of(outcome));
      }
    }
    return new Result(labelled, count, trained.validations(), Optional.empty());
  }

  /** Returns how many pieces are labelled. Once training has begun, no more are. */
  private int label(Path examples, Budget budget, TrainingJob.Listener listener) {
    var labeller = new PieceLabeller(target.part(), flow, target.conditions());
    var labelling = new Labelling(examples, recipe(), labeller, pieces, options.seed());
    if (!folder.hasState()) {
      labelling.run(
          options.pieces(),
          machines.workers(),
          budget,
          done -> listener.progressed(0, "labelled " + done + " pieces"));
    }
    return labelling.done();
  }

  private JsonNode recipe() {
    PortConditions conditions = target.conditions();
    return Json.tree(
        Map.of(
            "part", target.part().word(),
            "library", target.library().fingerprint(),
            "usableCells",
                target.library().usableCells().stream()
                    .map(LibraryCell::name)
                    .sorted()
                    .toList()
                    .hashCode(),
            "driver", conditions.driver().cellName(),
            "outputLoad", conditions.outputLoad(),
            "wireLoad", conditions.wireLoad().name(),
            "objective", target.objective(),
            "designs",
                designs.training().stream().map(design -> design.logic().hashCode()).toList(),
            "pieces", options.pieces(),
            "seed", options.seed()));
  }

  private PredictorTraining training(Path examples) {
    var plan =
        new TrainingOptions(
            options.steps(),
            BATCH_SIZE,
            LEARNING_RATE,
            TrainingOptions.Reinforcement.NONE,
            TrainingOptions.Search.NONE,
            options.seed());
    PredictorLearner.Loss loss =
        target.part() == PredictorPart.CUTS
            ? PredictorLearner.Loss.RANKING
            : PredictorLearner.Loss.SQUARED_ERROR;
    return new PredictorTraining(examples, start, loss, plan, folder);
  }

  private Outcome judge(
      PredictorCheckpoint model, List<FeatureRows> heldOut, int labelled, Budget budget) {
    int count = Math.min(MAX_TRIAL_PIECES, labelled / TRIAL_SHARE);
    List<Aig> unseen = new Pieces(designs.heldOut(), options.seed()).ofDesigns();
    List<Aig> tried =
        unseen.isEmpty()
            ? IntStream.range(0, count).mapToObj(i -> pieces.generated(~i)).toList()
            : unseen.subList(0, Math.min(count, unseen.size()));
    CoverGuide guide = target.part().guide(CoverGuide.NONE, model);
    return new Outcome(
        Accuracy.of(target.part(), model, heldOut),
        PieceTrial.of(tried, guide, flow, target.conditions(), machines.workers(), budget),
        !unseen.isEmpty());
  }
}
