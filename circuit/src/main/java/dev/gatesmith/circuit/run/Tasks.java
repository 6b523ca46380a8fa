package dev.gatesmith.circuit.run;

import java.io.Serializable;
import java.util.List;

/**
 * Runs independent tasks on this machine's threads or on a cluster, with the same results.
 *
 * <p>A task, what it captures, its input and its result must all be serializable. A task may be run
 * twice, so it computes its result from those alone, and writes no file.
 */
public interface Tasks extends AutoCloseable {
  /** One piece of work. Its budget ends when the result is no longer wanted. */
  @FunctionalInterface
  interface Task<I, O> extends Serializable {
    O run(I input, Budget budget);
  }

  /**
   * Builds the object that tasks use, such as a policy, from its serializable form, such as a
   * checkpoint.
   */
  @FunctionalInterface
  interface Opener<S, T> extends Serializable {
    T open(S value);
  }

  /** A handle that tasks capture in place of a large value. Close it after the last of them. */
  interface Shared<T> extends Serializable, AutoCloseable {
    /** The same object for all tasks of one process, which may use it at the same time. */
    T get();

    /** Closes the value too, if it is closeable. */
    @Override
    void close();
  }

  static Tasks on(Workers workers) {
    return new ThreadTasks(workers);
  }

  /** How many tasks run at once. It may change during a run, so results must not depend on it. */
  int slots();

  /** How many threads one task may keep busy. */
  default int coresPerTask() {
    return 1;
  }

  /**
   * Returns the results in the inputs' order, and throws again what a task throws. If the budget
   * ends first, it returns the results of only the first few inputs, or of none.
   */
  <I, O> List<O> map(List<I> inputs, Budget budget, Task<I, O> task);

  /** Sends a value to each process once, and opens it there at its first use. */
  <S, T> Shared<T> share(S value, Opener<S, T> opener);

  @Override
  void close();
}
