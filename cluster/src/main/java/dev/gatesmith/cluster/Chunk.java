package dev.gatesmith.cluster;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Tasks;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.TaskContext;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.collection.Iterator;

/**
 * What one Spark task made of its inputs. What Gatesmith's code throws travels back as a value,
 * since Spark would take it for a sick machine and try again.
 */
record Chunk<O>(List<O> results, @Nullable RuntimeException thrown) implements Serializable {
  /** The function that an executor applies to a partition. */
  record Work<I, O>(Tasks.Task<I, O> task)
      implements Function1<Iterator<I>, Chunk<O>>, Serializable {
    @Override
    public Chunk<O> apply(Iterator<I> inputs) {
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
