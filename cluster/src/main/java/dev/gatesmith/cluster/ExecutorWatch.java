package dev.gatesmith.cluster;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.apache.spark.ExecutorLostFailure;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;

/** Tells the user the two things in Spark's log that matter: an executor is lost, or none comes. */
final class ExecutorWatch extends SparkListener {
  private static final long PATIENCE_NANOS = 30_000_000_000L;

  private final SparkContext spark;
  private final Consumer<String> notes;
  private final Set<String> lost = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean toldOfWaiting = new AtomicBoolean();
  private volatile long lastServedNanos = System.nanoTime();

  ExecutorWatch(SparkContext spark, Consumer<String> notes) {
    this.spark = spark;
    this.notes = notes;
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd end) {
    if (end.reason() instanceof ExecutorLostFailure failure && lost.add(failure.execId())) {
      notes.accept(
          "executor %s on %s was lost; its tasks run again"
              .formatted(failure.execId(), end.taskInfo().host()));
    }
  }

  /** Called now and then while a job waits. A cluster may be busy, so waiting is no error. */
  void noteLongWait() {
    if (spark.isLocal() || spark.getExecutorIds().nonEmpty()) {
      lastServedNanos = System.nanoTime();
      toldOfWaiting.set(false);
    } else if (System.nanoTime() - lastServedNanos > PATIENCE_NANOS
        && !toldOfWaiting.getAndSet(true)) {
      notes.accept(
          "waiting for an executor: a worker needs a free core and "
              + spark.executorMemory()
              + " MB (spark.executor.memory), and has to reach this machine at "
              + spark.getConf().get("spark.driver.host")
              + " (spark.driver.host)");
    }
  }
}
