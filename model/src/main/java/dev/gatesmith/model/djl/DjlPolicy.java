package dev.gatesmith.model.djl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import dev.gatesmith.model.checkpoint.Architecture;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.inference.Decoder;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import dev.gatesmith.tokenizer.sequence.TokenizerConfig;
import java.util.List;

/** The back end that decodes many sources side by side on DJL, on a GPU where there is one. */
public final class DjlPolicy implements Policy {
  private static final int BATCH_SIZE = 32;

  private final NDManager memory;
  private final Transformer transformer;

  public DjlPolicy(Checkpoint checkpoint) {
    memory = PyTorch.newMemory(Device.AUTO);
    transformer = new Transformer(checkpoint, memory);
  }

  @Override
  public TokenizerConfig tokenizer() {
    return transformer.config().tokenizer();
  }

  @Override
  public int batchSize() {
    return BATCH_SIZE;
  }

  @Override
  public long parameterCount() {
    return Architecture.parameterCount(transformer.config());
  }

  @Override
  public Decoder encode(List<SourceCircuit> sources) {
    return new BatchDecoder(transformer, sources, memory.newSubManager());
  }

  @Override
  public boolean predictsGain() {
    return transformer.config().mappedCost();
  }

  @Override
  public double expectedGain(SourceCircuit source) {
    try (NDManager scratch = memory.newSubManager()) {
      SourceBatch batch = SourceBatch.of(List.of(source), 1, scratch);
      NDArray logGains = transformer.logGains(batch, transformer.encoderStates(batch));
      return StrictMath.exp(logGains.toFloatArray()[0]);
    }
  }

  @Override
  public void close() {
    memory.close();
  }
}
