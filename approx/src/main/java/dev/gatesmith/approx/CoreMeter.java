package dev.gatesmith.approx;

import java.time.Duration;
import java.util.Optional;

/**
 * Measures how many cores this process gets while all its threads have work, as processor time over
 * elapsed time. On a busy machine that is far fewer than its threads.
 */
final class CoreMeter {
  /** Processor time comes in ticks of up to 16 ms, so a shorter span tells nothing. */
  private static final long LEAST_NANOS = 150_000_000;

  private static final double FEWEST_CORES = 0.1;

  private final long startNanos = System.nanoTime();
  private final Optional<Duration> startCpu = cpuTime();

  /** The cores since this meter was made, at most {@code threads}; 1 if that cannot be told. */
  double cores(int threads) {
    Optional<Duration> cpu = startCpu.flatMap(start -> cpuTime().map(now -> now.minus(start)));
    long elapsed = System.nanoTime() - startNanos;
    if (cpu.isEmpty() || elapsed < LEAST_NANOS) {
      return 1;
    }
    return Math.max(FEWEST_CORES, Math.min(threads, (double) cpu.get().toNanos() / elapsed));
  }

  private static Optional<Duration> cpuTime() {
    return ProcessHandle.current().info().totalCpuDuration();
  }
}
