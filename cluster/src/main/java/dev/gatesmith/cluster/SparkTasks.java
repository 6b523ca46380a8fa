package dev.gatesmith.cluster;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.OpenedOnce;
import dev.gatesmith.circuit.run.Tasks;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.spark.FutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import scala.jdk.javaapi.CollectionConverters;
import scala.jdk.javaapi.FutureConverters;
import scala.runtime.BoxedUnit;

/** Each call of {@link #map} is one Spark job, so a call that fails leaves the others running. */
final class SparkTasks implements Tasks {
  /** Enough for slow and fast chunks to even out, and for a lost executor to cost little. */
  private static final int CHUNKS_PER_SLOT = 4;

  /** The chunks that are running at a deadline are lost, so they should be small. */
  private static final int CHUNKS_PER_SLOT_UNDER_DEADLINE = 16;

  private static final int POLL_MILLIS = 200;
  private static final int GRACE_SECONDS = 25;

  private final MasterUrl master;
  private final JavaSparkContext spark;
  private final ExecutorWatch watch;
  private final Broadcast<SerializableConfiguration> hadoop;
  private final CompletableFuture<Boolean> closed = new CompletableFuture<>();

  private SparkTasks(MasterUrl master, JavaSparkContext spark, Consumer<String> notes) {
    this.master = master;
    this.spark = spark;
    hadoop = spark.broadcast(new SerializableConfiguration(SparkCluster.STORAGE.configuration()));
    watch = new ExecutorWatch(spark.sc(), notes);
    spark.sc().addSparkListener(watch);
    // Delays Spark's shutdown hook, which after Ctrl-C would stop Spark while a command saves.
    ShutdownHookManager.get()
        .addShutdownHook(closed::join, Integer.MAX_VALUE, GRACE_SECONDS, TimeUnit.SECONDS);
  }

  static SparkTasks connect(MasterUrl master, Consumer<String> notes) {
    master.requireListening();
    try {
      return new SparkTasks(master, new JavaSparkContext(SparkSettings.of(master)), notes);
    } catch (Exception e) {
      // Scala throws checked exceptions that it does not declare.
      throw master.refusal("Spark did not start: " + firstLine(e));
    }
  }

  @Override
  public int slots() {
    return spark.sc().isStopped() ? 1 : Math.max(1, spark.defaultParallelism() / coresPerTask());
  }

  @Override
  public int coresPerTask() {
    return (int) Math.max(1, spark.getConf().getDouble("spark.task.cpus", 1));
  }

  @Override
  public <I, O> List<O> map(List<I> inputs, Budget budget, Task<I, O> task) {
    if (inputs.isEmpty() || !budget.remains()) {
      return List.of();
    }
    int perSlot = budget.hasDeadline() ? CHUNKS_PER_SLOT_UNDER_DEADLINE : CHUNKS_PER_SLOT;
    var chunks = new AtomicReferenceArray<Chunk<O>>(Math.min(inputs.size(), perSlot * slots()));
    try {
      await(submit(inputs, task, chunks), budget);
    } catch (ExecutionException e) {
      throw gaveUp(Objects.requireNonNullElse(e.getCause(), e));
    } catch (IllegalStateException e) {
      throw spark.sc().isStopped() ? gaveUp(e) : e;
    }
    var results = new ArrayList<O>();
    for (int i = 0; i < chunks.length() && chunks.get(i) != null; i++) {
      if (chunks.get(i).thrown() != null) {
        throw chunks.get(i).thrown();
      }
      results.addAll(chunks.get(i).results());
    }
    return results;
  }

  @Override
  public <S, T> Shared<T> share(S value, Opener<S, T> opener) {
    try {
      return new Broadcasted<>(spark.broadcast(new OpenedOnce<>(value, opener)), spark);
    } catch (IllegalStateException e) {
      throw spark.sc().isStopped() ? gaveUp(e) : e;
    }
  }

  @Override
  public void close() {
    try {
      spark.close();
    } finally {
      closed.complete(true);
    }
  }

  /** Unlike {@code collect}, this keeps the chunks that were done when a job is cancelled. */
  private <I, O> FutureAction<BoxedUnit> submit(
      List<I> inputs, Task<I, O> task, AtomicReferenceArray<Chunk<O>> chunks) {
    List<Object> all = IntStream.range(0, chunks.length()).<Object>mapToObj(i -> i).toList();
    return spark
        .sc()
        .submitJob(
            spark.parallelize(inputs, chunks.length()).rdd(),
            new Chunk.Work<>(task, hadoop),
            CollectionConverters.asScala(all).toList(),
            (index, chunk) -> {
              chunks.set((Integer) index, chunk);
              return BoxedUnit.UNIT;
            },
            () -> BoxedUnit.UNIT);
  }

  private void await(FutureAction<BoxedUnit> job, Budget budget) throws ExecutionException {
    CompletableFuture<BoxedUnit> done = FutureConverters.asJava(job).toCompletableFuture();
    while (budget.remains() && !Thread.currentThread().isInterrupted()) {
      try {
        done.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        return;
      } catch (TimeoutException e) {
        watch.noteLongWait();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
    job.cancel();
  }

  private BadInputException gaveUp(Throwable cause) {
    return master.refusal("the cluster gave up: " + firstLine(cause));
  }

  private static String firstLine(Throwable thrown) {
    String message = Objects.requireNonNullElse(thrown.getMessage(), "");
    return message.lines().findFirst().orElse(thrown.toString());
  }

  /** Spark closes a broadcast value wherever it drops one. */
  private static final class Broadcasted<T> implements Shared<T> {
    private static final long serialVersionUID = 1;

    private final Broadcast<? extends Shared<T>> broadcast;
    private final transient JavaSparkContext spark;

    Broadcasted(Broadcast<? extends Shared<T>> broadcast, JavaSparkContext spark) {
      this.broadcast = broadcast;
      this.spark = spark;
    }

    @Override
    public T get() {
      return broadcast.value().get();
    }

    @Override
    public void close() {
      if (!spark.sc().isStopped()) {
        broadcast.destroy();
      }
    }
  }
}
