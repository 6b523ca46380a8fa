package dev.gatesmith.api;

import dev.gatesmith.model.inference.Decoder;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import dev.gatesmith.tokenizer.sequence.TokenizerConfig;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A model that is loaded once and kept. It loads in the background, because that takes longer than
 * the opening passes on a small circuit, and a short time limit would otherwise be spent waiting
 * for it.
 */
final class BackgroundPolicy implements Policy {
  private final Supplier<Policy> opener;
  private @Nullable CompletableFuture<Policy> loading;

  BackgroundPolicy(Supplier<Policy> opener) {
    this.opener = opener;
  }

  /** Starts loading, unless that has begun. */
  synchronized Policy started() {
    if (loading == null) {
      loading = CompletableFuture.supplyAsync(opener);
    }
    return this;
  }

  @Override
  public TokenizerConfig tokenizer() {
    return loading().join().tokenizer();
  }

  @Override
  public int batchSize() {
    return loading().join().batchSize();
  }

  @Override
  public long parameterCount() {
    return loading().join().parameterCount();
  }

  @Override
  public Decoder encode(List<SourceCircuit> sources) {
    return loading().join().encode(sources);
  }

  @Override
  public boolean predictsGain() {
    return loading().join().predictsGain();
  }

  @Override
  public double expectedGain(SourceCircuit source) {
    return loading().join().expectedGain(source);
  }

  @Override
  public synchronized void close() {
    if (loading != null) {
      loading.join().close();
    }
  }

  private synchronized CompletableFuture<Policy> loading() {
    started();
    return Objects.requireNonNull(loading);
  }
}
