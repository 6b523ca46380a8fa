package dev.gatesmith.api;

import dev.gatesmith.model.inference.Decoder;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import dev.gatesmith.tokenizer.sequence.TokenizerConfig;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * The shipped model, loaded once and kept. It loads in the background, because that takes longer
 * than the opening passes on a small circuit, and a short time limit would otherwise be spent
 * waiting for it.
 */
final class ShippedPolicy implements Policy {
  /** Starts loading when this class is first used. */
  static final Policy INSTANCE = new ShippedPolicy();

  private final CompletableFuture<Policy> loaded =
      CompletableFuture.supplyAsync(Model::openShipped);

  private ShippedPolicy() {}

  @Override
  public TokenizerConfig tokenizer() {
    return loaded.join().tokenizer();
  }

  @Override
  public int batchSize() {
    return loaded.join().batchSize();
  }

  @Override
  public long parameterCount() {
    return loaded.join().parameterCount();
  }

  @Override
  public Decoder encode(List<SourceCircuit> sources) {
    return loaded.join().encode(sources);
  }
}
