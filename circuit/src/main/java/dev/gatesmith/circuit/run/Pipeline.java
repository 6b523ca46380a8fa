package dev.gatesmith.circuit.run;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;

/** Runs two passes over a range, the second on another thread and always behind the first. */
public final class Pipeline {
  private static final int ITEMS_PER_REPORT = 256;
  private static final long PAUSE_NANOS = 200_000;
  private static final int ABANDONED = -1;

  private final int from;
  private final int to;

  /** The first pass has done every item below this. */
  private final AtomicInteger done;

  private Pipeline(int from, int to) {
    this.from = from;
    this.to = to;
    done = new AtomicInteger(from);
  }

  /**
   * The second pass sees what the first wrote for an item. It must not write anything that the
   * first reads.
   */
  public static void run(Workers workers, int from, int to, IntConsumer first, IntConsumer second) {
    var pipeline = new Pipeline(from, to);
    workers.forEach(
        2,
        pass -> {
          if (pass == 0) {
            pipeline.lead(first);
          } else {
            pipeline.follow(second);
          }
        });
  }

  private void lead(IntConsumer pass) {
    int item = from;
    try {
      for (; item < to; item++) {
        if (item % ITEMS_PER_REPORT == 0) {
          done.set(item);
        }
        pass.accept(item);
      }
    } finally {
      done.set(item < to ? ABANDONED : to);
    }
  }

  private void follow(IntConsumer pass) {
    for (int item = from, ready = done.get(); item < to && ready != ABANDONED; ready = done.get()) {
      if (item >= ready) {
        LockSupport.parkNanos(PAUSE_NANOS);
      }
      for (; item < ready; item++) {
        pass.accept(item);
      }
    }
  }
}
