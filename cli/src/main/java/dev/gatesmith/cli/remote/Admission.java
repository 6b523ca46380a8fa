package dev.gatesmith.cli.remote;

import dev.gatesmith.circuit.run.Tasks;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/**
 * Keeps twice as many circuits under way as the cluster has slots, however that number changes. No
 * slot then waits for the driver, and the driver holds few circuits in memory.
 */
final class Admission {
  /** Slots are polled, because nothing signals that an executor has joined. */
  private static final int POLL_MILLIS = 250;

  private final Tasks tasks;
  private final ReentrantLock headOfQueue = new ReentrantLock(true);
  private int underWay;

  Admission(Tasks tasks) {
    this.tasks = tasks;
  }

  /** Does the work when there is room; first come, first served. */
  <T> T admit(Supplier<T> work) {
    headOfQueue.lock();
    try {
      enter();
    } finally {
      headOfQueue.unlock();
    }
    try {
      return work.get();
    } finally {
      leave();
    }
  }

  private synchronized void enter() {
    try {
      while (underWay >= 2 * tasks.slots()) {
        wait(POLL_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    underWay++;
  }

  private synchronized void leave() {
    underWay--;
    notifyAll();
  }
}
