package dev.gatesmith.search.mapping.cost;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.Supplier;

/** Lends objects that are for one thread at a time, and makes one more when all are in use. */
final class Pool<T> {
  private final Supplier<T> maker;
  private final Queue<T> idle = new ConcurrentLinkedQueue<>();

  Pool(Supplier<T> maker) {
    this.maker = maker;
  }

  <R> R apply(Function<T, R> task) {
    T taken = idle.poll();
    T item = taken == null ? maker.get() : taken;
    R result = task.apply(item);
    idle.add(item);
    return result;
  }
}
