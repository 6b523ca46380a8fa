package dev.gatesmith.corpus;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Tasks;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.corpus.sample.CorpusDesign;
import dev.gatesmith.corpus.sample.Sample;
import dev.gatesmith.corpus.sample.SampleMaker;
import dev.gatesmith.corpus.sample.SampleOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;

/**
 * Runs every recipe on every design, a few tasks at a time, and saves each batch before the next.
 *
 * <pre>{@code
 * var sample = new SampleOptions(List.of(NetworkType.values()), 6, null, false, false, seed);
 * var job = new CorpusJob(folder, designs, new CorpusJob.Options(1000, 10, 0.3, false, sample));
 * job.run(Tasks.on(workers), budget, (shareDone, task) -> {});
 * }</pre>
 */
public final class CorpusJob {
  /**
   * Which corpus to make.
   *
   * @param length the commands of a recipe
   * @param testShare the share of the designs in the test split
   * @param resume whether the folder may hold an earlier run of this job
   */
  public record Options(
      int recipes, int length, double testShare, boolean resume, SampleOptions sample) {}

  /**
   * What the folder holds, earlier runs included.
   *
   * @param samples the pairs of a design and a recipe whose files are there
   * @param withheld the tasks whose proofs ran out of work, as in {@code alu/recipe_3}
   * @param isInterrupted whether tasks are left, in which case there is no index
   */
  public record Result(
      int samples, List<String> testDesigns, List<String> withheld, boolean isInterrupted) {}

  /** Hears of each task that was saved, on the calling thread. */
  public interface Listener {
    void saved(double shareDone, String task);
  }

  /** A batch ends with idle threads, so it should be long; an interruption loses part of it. */
  private static final int MAX_TASKS_PER_SLOT = 4;

  /** Upper estimates of one circuit's files, for each node of its design. */
  private static final int BYTES_PER_NODE = 600;

  private static final int COMPRESSED_BYTES_PER_NODE = 100;

  /** A batch's files may take one part in this many of the heap. */
  private static final int HEAP_PARTS = 3;

  private final Options options;
  private final Manifest manifest;
  private final CorpusFolder folder;
  private final List<CorpusTask> all = new ArrayList<>();

  /** Refuses designs with one name, and a folder that holds something else. Writes nothing. */
  public CorpusJob(Path root, List<CorpusDesign> designs, Options options) {
    requireDistinctNames(designs);
    this.options = options;
    manifest = Manifest.of(designs, options);
    List<String> recipes =
        RandomRecipes.draw(options.recipes(), options.length(), options.sample().seed());
    folder = new CorpusFolder(root, manifest, recipes);
    folder.requireUsable(options.resume());
    for (CorpusDesign design :
        designs.stream().sorted(Comparator.comparing(CorpusDesign::name)).toList()) {
      all.add(CorpusTask.ofSource(design));
      for (int index = 0; index < recipes.size(); index++) {
        all.add(new CorpusTask(design, index, recipes.get(index)));
      }
    }
  }

  /** The end of the budget stops the job, and what is saved by then is as in an unbroken run. */
  public Result run(Tasks tasks, Budget budget, Listener listener) {
    List<CorpusTask> open = all.stream().filter(task -> !folder.isDone(task)).toList();
    folder.prepare(open.isEmpty());
    // Under a deadline some passes would divide the time, and so give other circuits.
    Budget untimed = Budget.unlimited().cancelledBy(() -> !budget.remains());
    var withheld = new ArrayList<String>();
    boolean isInterrupted = !runAll(open, tasks, untimed, listener, withheld);
    List<CorpusTask> saved =
        all.stream().filter(task -> !task.isSource() && folder.isDone(task)).toList();
    if (!isInterrupted) {
      folder.writeIndex(saved);
    }
    return new Result(saved.size(), manifest.test(), List.copyOf(withheld), isInterrupted);
  }

  /** Returns whether every task ran to its end. */
  private boolean runAll(
      List<CorpusTask> open, Tasks tasks, Budget budget, Listener listener, List<String> withheld) {
    double total = open.stream().mapToLong(CorpusTask::size).sum();
    long done = 0;
    try (Tasks.Shared<SampleMaker> maker = tasks.share(options.sample(), SampleMaker::new)) {
      for (int next = 0; next < open.size(); ) {
        List<CorpusTask> batch = batchAt(open.subList(next, open.size()), tasks.slots());
        List<List<Sample>> results =
            tasks.map(new ArrayList<>(batch), budget, (task, own) -> task.run(maker.get(), own));
        for (int i = 0; i < batch.size(); i++) {
          if (i >= results.size() || results.get(i).isEmpty()) {
            return false;
          }
          CorpusTask task = batch.get(i);
          Sample sample = results.get(i).get(0);
          folder.save(task, sample);
          if (sample.files().isEmpty()) {
            withheld.add(task.toString());
          }
          done += task.size();
          listener.saved(done / total, task.toString());
        }
        next += batch.size();
      }
    }
    return true;
  }

  /** The first tasks, as many as memory is sure to hold the files of, and at least one. */
  private List<CorpusTask> batchAt(List<CorpusTask> left, int slots) {
    SampleOptions sample = options.sample();
    long bytesPerNode =
        (long) sample.circuitsPerRecipe()
            * (sample.gzip() ? COMPRESSED_BYTES_PER_NODE : BYTES_PER_NODE);
    long nodes = Runtime.getRuntime().maxMemory() / HEAP_PARTS / bytesPerNode;
    int count = 0;
    while (count < Math.min(left.size(), MAX_TASKS_PER_SLOT * slots)) {
      nodes -= left.get(count).size();
      if (nodes < 0 && count > 0) {
        break;
      }
      count++;
    }
    return left.subList(0, count);
  }

  /** Some file systems take names that differ only in case for the same. */
  private static void requireDistinctNames(List<CorpusDesign> designs) {
    var taken =
        new HashSet<>(List.of(CorpusFolder.MANIFEST, CorpusFolder.INDEX, CorpusFolder.RECIPES));
    for (CorpusDesign design : designs) {
      if (!taken.add(design.name().toLowerCase(Locale.ROOT))) {
        throw new BadInputException(
            "the name "
                + Source.quote(design.name())
                + " would be used twice in the corpus; a design's folder is named after its file,"
                + " so rename or leave out one file");
      }
    }
  }
}
