package dev.gatesmith.model.simd;

import dev.gatesmith.model.checkpoint.Architecture;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.checkpoint.ModelConfig;
import dev.gatesmith.model.inference.Decoder;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import dev.gatesmith.tokenizer.sequence.TokenizerConfig;
import java.util.List;
import java.util.Objects;

/** The back end that needs no native library. */
public final class SimdPolicy implements Policy {
  private final ModelConfig config;
  private final Network network;
  private final long parameterCount;

  private SimdPolicy(Checkpoint checkpoint, Kernels kernels) {
    config = checkpoint.config();
    network = new Network(checkpoint, kernels);
    parameterCount = Architecture.parameterCount(config);
  }

  /** On the Vector API if {@link VectorModule} can load it. */
  public static SimdPolicy of(Checkpoint checkpoint) {
    return new SimdPolicy(checkpoint, Kernels.fastest());
  }

  /** The fallback, whatever the JVM offers. */
  public static SimdPolicy scalar(Checkpoint checkpoint) {
    return new SimdPolicy(checkpoint, new ScalarKernels());
  }

  public boolean isVectorized() {
    return !(network.kernels instanceof ScalarKernels);
  }

  @Override
  public TokenizerConfig tokenizer() {
    return config.tokenizer();
  }

  @Override
  public int batchSize() {
    return 1;
  }

  @Override
  public long parameterCount() {
    return parameterCount;
  }

  @Override
  public Decoder encode(List<SourceCircuit> sources) {
    return new MatrixDecoder(network, sources);
  }

  @Override
  public boolean predictsGain() {
    return config.mappedCost();
  }

  @Override
  public double expectedGain(SourceCircuit source) {
    float[] states = network.encoder.encode(source, new Scratch(config, source.length()));
    GainHead head = Objects.requireNonNull(network.gainHead, "gain head");
    return StrictMath.exp(head.apply(states, source.length()));
  }
}
