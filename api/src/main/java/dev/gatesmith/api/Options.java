package dev.gatesmith.api;

import java.lang.invoke.VarHandle;
import java.util.function.Consumer;

/**
 * The one way in which an options class makes a changed copy of itself.
 *
 * <p>To add an option, declare a field with its default, and a method that sets it on a copy:
 *
 * <pre>{@code
 * public MapOptions withCover(Cover given) {
 *   return with(copy -> copy.cover = given);
 * }
 * }</pre>
 *
 * <p>The copy is a {@link Object#clone}, so it takes every field without a list that could miss
 * one. It is shallow: a field must hold a value that is never modified, and is assigned only inside
 * {@link #with}.
 *
 * @param <T> the subclass itself
 */
abstract class Options<T extends Options<T>> implements Cloneable {
  /** Returns a copy with the change applied, once {@link #requireConsistent} has accepted it. */
  @SuppressWarnings("unchecked") // A clone has the class of the original, which is T.
  final T with(Consumer<T> change) {
    T copy;
    try {
      copy = (T) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
    change.accept(copy);
    copy.requireConsistent();
    // As for final fields: a thread that sees the copy sees its values.
    VarHandle.releaseFence();
    return copy;
  }

  /** Throws a {@link GatesmithException} if two options contradict each other. */
  void requireConsistent() {}
}
