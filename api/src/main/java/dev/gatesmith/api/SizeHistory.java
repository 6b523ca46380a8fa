package dev.gatesmith.api;

import java.util.ArrayList;
import java.util.List;

/** Notes when a search's best size changes. Its clock starts when it is made. */
final class SizeHistory {
  private record Entry(double seconds, int gateCount) implements OptimizeResult.Sample {}

  private final long startNanos = System.nanoTime();
  private final List<OptimizeResult.Sample> samples = new ArrayList<>();

  SizeHistory(int gates) {
    samples.add(new Entry(0, gates));
  }

  synchronized void note(int gates) {
    if (gates != samples.get(samples.size() - 1).gateCount()) {
      samples.add(now(gates));
    }
  }

  synchronized List<OptimizeResult.Sample> endingAt(int gates) {
    samples.add(now(gates));
    return List.copyOf(samples);
  }

  private Entry now(int gates) {
    return new Entry((System.nanoTime() - startNanos) / 1e9, gates);
  }
}
