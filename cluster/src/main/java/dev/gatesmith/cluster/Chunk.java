package dev.gatesmith.cluster;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Tasks;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.collection.Iterator;

/**
 * The results of one Spark task. An exception from Gatesmith's code is returned as a value, since
 * Spark would blame it on the executor and retry.
 */
record Chunk<O>(List<O> results, @Nullable RuntimeException thrown) implements Serializable {
  /** The function that an executor applies to a partition. */
  record Work<I, O>(Tasks.Task<I, O> task, Broadcast<SerializableConfiguration> hadoop)
      implements Function1<Iterator<I>, Chunk<O>>, Serializable {
    @Override
    public Chunk<O> apply(Iterator<I> inputs) {
      SparkCluster.STORAGE.adopt(hadoop.value().value());
      Budget budget = Budget.unlimited().cancelledBy(TaskContext.get()::isInterrupted);
      var results = new ArrayList<O>();
      while (inputs.hasNext()) {
        I input = inputs.next();
        try {
          results.add(task.run(input, budget));
        } catch (RuntimeException e) {
          return new Chunk<>(List.of(), e);
        }
      }
      return new Chunk<>(results, null);
    }
  }
}
