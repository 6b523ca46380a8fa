package dev.gatesmith.model;

import dev.gatesmith.model.checkpoint.Architecture;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.checkpoint.ModelConfig;
import dev.gatesmith.model.djl.DjlPolicy;
import dev.gatesmith.model.djl.PyTorch;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.model.simd.SimdPolicy;

/**
 * The ways to run a checkpoint.
 *
 * <pre>{@code
 * Checkpoint model = Checkpoint.shipped();
 * try (Policy policy = Backend.fasterFor(model.config()).open(model)) {
 *   Decoder decoder = policy.encode(sources);
 * }
 * }</pre>
 */
public enum Backend {
  /** Plain Java. */
  SIMD,

  /** PyTorch, in batches. */
  DJL;

  /**
   * An estimate of the size at which the weights no longer fit the processor's cache, so that only
   * batching hides the memory traffic.
   */
  private static final long BATCHES_PAY_FROM_PARAMETERS = 2_000_000;

  /** The faster one for a model, of those that work on this platform. */
  public static Backend fasterFor(ModelConfig config) {
    boolean large = Architecture.parameterCount(config) >= BATCHES_PAY_FROM_PARAMETERS;
    return large && PyTorch.isAvailable() ? DJL : SIMD;
  }

  public Policy open(Checkpoint checkpoint) {
    return this == SIMD ? SimdPolicy.of(checkpoint) : new DjlPolicy(checkpoint);
  }
}
