package dev.gatesmith.api;

import dev.gatesmith.model.Backend;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.model.inference.UniformPolicy;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A loaded transformer, which any number of threads may share. Close it when all are done. */
public final class Model implements AutoCloseable {
  private static final BackgroundPolicy SHIPPED =
      shipped(Checkpoint::shipped, ModelOptions.defaults());
  private static final BackgroundPolicy SHIPPED_FOR_MAPPING =
      shipped(Checkpoint::shippedForMapping, ModelOptions.defaults());

  private final Policy policy;

  /** Null if the user's file serves for mapping too. */
  private final @Nullable BackgroundPolicy forMapping;

  Model(ModelOptions options) {
    policy = open(options.file().map(Checkpoint::read).orElseGet(Checkpoint::shipped), options);
    forMapping =
        options.file().isPresent() ? null : shipped(Checkpoint::shippedForMapping, options);
  }

  /** How many circuits it pays to hand to one call of {@code generate}, for each thread. */
  public int batchSize() {
    return policy.batchSize();
  }

  /** Frees native memory, if the back end holds any. */
  @Override
  public void close() {
    policy.close();
    if (forMapping != null) {
      forMapping.close();
    }
  }

  /** The given model's policy, or else the shipped one's. */
  static Policy policyOf(@Nullable Model given) {
    return given == null ? SHIPPED.started() : given.policy;
  }

  /** The same for resynthesis on the mapped cost, which has a shipped model of its own. */
  static Policy mappingPolicyOf(@Nullable Model given) {
    if (given == null) {
      return SHIPPED_FOR_MAPPING.started();
    }
    return given.forMapping == null ? given.policy : given.forMapping.started();
  }

  private static BackgroundPolicy shipped(Supplier<Checkpoint> checkpoint, ModelOptions options) {
    return new BackgroundPolicy(() -> open(checkpoint.get(), options));
  }

  private static Policy open(Checkpoint checkpoint, ModelOptions options) {
    if (options.isUniform()) {
      return new UniformPolicy(checkpoint.config().tokenizer());
    }
    return options
        .backend()
        .map(Model::internal)
        .orElseGet(() -> Backend.fasterFor(checkpoint.config()))
        .open(checkpoint);
  }

  private static Backend internal(ModelOptions.Backend backend) {
    return switch (backend) {
      case SIMD -> Backend.SIMD;
      case DJL -> Backend.DJL;
    };
  }
}
