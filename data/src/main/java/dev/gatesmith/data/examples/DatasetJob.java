package dev.gatesmith.data.examples;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Tasks;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.window.Fanouts;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.data.store.Dataset;
import dev.gatesmith.data.store.DatasetWriter;
import dev.gatesmith.data.store.Example;
import dev.gatesmith.model.checkpoint.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;

/**
 * CircuitSamplers circuits and windows, removes duplicates, labels the rest and stores them.
 *
 * <pre>{@code
 * var options = new DatasetJob.Options(10_000, 0, 0, 3000, seed); // random circuits only
 * DatasetJob.run(folder, List.of(), options, Tasks.on(workers), budget, stored -> {});
 * }</pre>
 */
public final class DatasetJob {
  /**
   * How many examples to make of each kind.
   *
   * @param random random circuits
   * @param windows windows of the given designs
   * @param arithmetic windows of generated datapaths
   * @param teacherSteps steps of the teacher's walk for each example
   * @param errorRates each example gets one of these bounds, at random; zero is exact
   */
  public record Options(
      int random,
      int windows,
      int arithmetic,
      int teacherSteps,
      List<Double> errorRates,
      long seed) {
    public Options {
      errorRates = List.copyOf(errorRates);
    }

    /** For exact examples. */
    public Options(int random, int windows, int arithmetic, int teacherSteps, long seed) {
      this(random, windows, arithmetic, teacherSteps, List.of(0.0), seed);
    }

    public long total() {
      return (long) random + windows + arithmetic;
    }
  }

  /** A circuit to cut windows from. Its name goes into the dataset's recipe. */
  public record Design(String name, Aig logic) {}

  /**
   * What was stored: fewer than asked for if the designs ran out of new windows, or on a stop. A
   * resumed run that is stopped before it has caught up counts only the examples that it reached.
   */
  public record Result(
      long random,
      long windows,
      long arithmetic,
      long duplicates,
      long sourceGates,
      long targetGates) {}

  /** A kind is given up after this many rounds in a row without a new example. */
  private static final int MAX_EMPTY_ROUNDS = 4;

  /**
   * Of the circuits that the teacher cannot shrink, one in this many is kept. The search returns
   * its input where it finds nothing smaller, so there is little to learn from them.
   */
  private static final int UNIMPROVED_SHARE = 16;

  /** How many examples of one kind are wanted, and how many are stored. */
  private static final class Share {
    private final ExampleStream stream;
    private final int wanted;
    private int stored;
    private int emptyRounds;

    Share(ExampleStream stream, int wanted) {
      this.stream = stream;
      this.wanted = wanted;
    }

    boolean isOpen() {
      return stored < wanted && emptyRounds < MAX_EMPTY_ROUNDS;
    }

    double progress() {
      return (double) stored / wanted;
    }
  }

  private final Options options;
  private final Tasks tasks;
  private final DatasetWriter<Example> writer;
  private final SplittableRandom random;
  private final Set<Long> storedKeys = new HashSet<>();
  private final KnownLabels known = new KnownLabels();
  private long duplicates;
  private long sourceGates;
  private long targetGates;

  private DatasetJob(Options options, Tasks tasks, DatasetWriter<Example> writer) {
    this.options = options;
    this.tasks = tasks;
    this.writer = writer;
    random = new SplittableRandom(options.seed());
  }

  /**
   * Tells {@code progress} how many examples are stored. If the budget ends, those made so far are
   * kept.
   */
  public static Result run(
      Path folder,
      List<Design> designs,
      Options options,
      Tasks tasks,
      Budget budget,
      LongConsumer progress) {
    Dataset.requireNoneIn(folder);
    return resume(folder, designs, options, tasks, budget, progress);
  }

  /**
   * Like {@link #run}, but goes on with the dataset that the same job left in the folder, if any.
   * The result is that of an unbroken run.
   */
  public static Result resume(
      Path folder,
      List<Design> designs,
      Options options,
      Tasks tasks,
      Budget budget,
      LongConsumer progress) {
    if (options.windows() > 0 && designs.isEmpty()) {
      throw new BadInputException("windows were asked for, but no design to cut them from");
    }
    var job =
        new DatasetJob(options, tasks, DatasetWriter.ofExamples(folder, recipe(designs, options)));
    job.writer.forEachEarlier(job.known::add);
    List<Aig> graphs =
        options.windows() > 0 ? designs.stream().map(Design::logic).toList() : List.of();
    Result result;
    try (Tasks.Shared<List<Fanouts>> forms = CircuitSamplers.forms(graphs, tasks, budget)) {
      result = job.fill(CircuitSamplers.windowsOf(forms), budget, progress);
    }
    if (job.writer.isEmpty() && !budget.isCancelled()) {
      throw BadInputException.in(folder, "no example was made; give larger designs or more time");
    }
    return result;
  }

  /** Refuses a folder whose dataset this job would not have made. */
  public static void requireSame(Path folder, List<Design> designs, Options options) {
    Dataset.requireRecipe(folder, recipe(designs, options));
  }

  /**
   * Up to {@code count} distinct windows of a design, cut as for a dataset but not labelled. The
   * budget bounds only the passes that make the design's second form.
   */
  public static List<Example> windowsOf(
      Design design, int count, double errorRate, long seed, Budget budget) {
    var windows = new LinkedHashMap<Long, Example>();
    var random = new SplittableRandom(seed);
    try (Tasks.Shared<List<Fanouts>> forms =
        CircuitSamplers.forms(List.of(design.logic()), Tasks.on(Workers.SINGLE), budget)) {
      CircuitSamplers.Kind kind = CircuitSamplers.windowsOf(forms);
      for (int empty = 0; empty < MAX_EMPTY_ROUNDS && windows.size() < count; ) {
        int before = windows.size();
        for (Specification window : kind.sample(random)) {
          ExampleStream.Drawn drawn = ExampleStream.withKey(window, errorRate);
          windows.putIfAbsent(drawn.key(), drawn.unlabelled());
        }
        empty = windows.size() > before ? 0 : empty + 1;
      }
    }
    return windows.values().stream().limit(count).toList();
  }

  private static JsonNode recipe(List<Design> designs, Options options) {
    return Json.tree(
        Map.of(
            "options", options,
            "designs", designs.stream().map(Design::name).toList(),
            "designsHash", designs.stream().map(Design::logic).toList().hashCode()));
  }

  private Result fill(CircuitSamplers.Kind designWindows, Budget budget, LongConsumer progress) {
    var circuits = share(CircuitSamplers.randomCircuits(), options.random());
    var windows = share(designWindows, options.windows());
    var arithmetic = share(CircuitSamplers.arithmeticWindows(), options.arithmetic());
    var open = new ArrayList<>(List.of(circuits, windows, arithmetic));
    open.removeIf(share -> !share.isOpen());
    while (!open.isEmpty() && budget.remains()) {
      // Serving the kind that is furthest behind mixes the kinds evenly over the shards.
      open.sort((a, b) -> Double.compare(a.progress(), b.progress()));
      playRound(open.get(0), budget);
      open.removeIf(share -> !share.isOpen());
      progress.accept((long) circuits.stored + windows.stored + arithmetic.stored);
    }
    if (budget.remains()) {
      writer.flush();
    } else {
      writer.stop();
    }
    return new Result(
        circuits.stored, windows.stored, arithmetic.stored, duplicates, sourceGates, targetGates);
  }

  private Share share(CircuitSamplers.Kind kind, int wanted) {
    return new Share(new ExampleStream(kind, random.nextLong(), options, known, tasks), wanted);
  }

  private void playRound(Share share, Budget budget) {
    int before = share.stored;
    ExampleStream.Round round = share.stream.next(share.wanted - share.stored, budget);
    duplicates += round.duplicates();
    for (ExampleStream.Labelled labelled : round.examples()) {
      Example example = labelled.example();
      int gates = example.sourceGates();
      boolean improved = example.target().gateCount() < gates;
      if (!share.isOpen() || (!improved && random.nextInt(UNIMPROVED_SHARE) > 0)) {
        continue;
      }
      if (storedKeys.add(labelled.key())) {
        writer.add(example);
        share.stored++;
        sourceGates += gates;
        targetGates += example.target().gateCount();
      } else {
        duplicates++;
      }
    }
    share.emptyRounds = share.stored > before ? 0 : share.emptyRounds + 1;
  }
}
