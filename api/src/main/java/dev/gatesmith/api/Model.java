package dev.gatesmith.api;

import dev.gatesmith.model.Backend;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.model.inference.UniformPolicy;
import org.jspecify.annotations.Nullable;

/** A loaded transformer, which any number of threads may share. Close it when all are done. */
public final class Model implements AutoCloseable {
  private final Policy policy;

  Model(ModelOptions options) {
    Checkpoint checkpoint = options.file().map(Checkpoint::read).orElseGet(Checkpoint::shipped);
    if (options.isUniform()) {
      policy = new UniformPolicy(checkpoint.config().tokenizer());
    } else {
      policy =
          options
              .backend()
              .map(Model::internal)
              .orElseGet(() -> Backend.fasterFor(checkpoint.config()))
              .open(checkpoint);
    }
  }

  /** How many circuits it pays to hand to one call of {@code generate}, for each thread. */
  public int batchSize() {
    return policy.batchSize();
  }

  /** Frees native memory, if the back end holds any. */
  @Override
  public void close() {
    policy.close();
  }

  /** The given model's policy, or else the shipped one's. */
  static Policy policyOf(@Nullable Model given) {
    return given == null ? ShippedPolicy.INSTANCE : given.policy;
  }

  private static Backend internal(ModelOptions.Backend backend) {
    return switch (backend) {
      case SIMD -> Backend.SIMD;
      case DJL -> Backend.DJL;
    };
  }

  static Policy openShipped() {
    return new Model(ModelOptions.defaults()).policy;
  }
}
