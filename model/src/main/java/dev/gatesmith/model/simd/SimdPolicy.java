package dev.gatesmith.model.simd;

import dev.gatesmith.model.checkpoint.Architecture;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.checkpoint.ModelConfig;
import dev.gatesmith.model.inference.Decoder;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import dev.gatesmith.tokenizer.sequence.TokenizerConfig;
import java.util.List;

/** The back end that needs no native library. It decodes each source on its own. */
public final class SimdPolicy implements Policy {
  private final ModelConfig config;
  private final Kernels kernels;
  private final Layers layers;

  private SimdPolicy(Checkpoint checkpoint, Kernels kernels) {
    config = checkpoint.config();
    this.kernels = kernels;
    layers = new Layers(checkpoint, kernels);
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
    return !(kernels instanceof ScalarKernels);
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
    return Architecture.parameterCount(config);
  }

  @Override
  public Decoder encode(List<SourceCircuit> sources) {
    List<SequenceDecoder> lanes =
        sources.stream().map(s -> new SequenceDecoder(config, kernels, layers, s)).toList();
    return queries -> queries.stream().map(query -> lanes.get(query.lane()).decode(query)).toList();
  }
}
