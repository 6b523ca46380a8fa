package dev.gatesmith.model.inference;

import dev.gatesmith.tokenizer.features.Observation;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import dev.gatesmith.tokenizer.sequence.TokenizerConfig;
import java.util.List;

/** The baseline without a model: a uniform distribution over the tokens that the mask allows. */
public final class UniformPolicy implements Policy {
  private static final float[] NO_CACHE = new float[0];

  private final TokenizerConfig tokenizer;

  /** Writes the same tokens as a model with this configuration. */
  public UniformPolicy(TokenizerConfig like) {
    tokenizer =
        new TokenizerConfig(
            like.pointerTokens(), false, like.maxInputs(), like.maxLength(), like.treeDepth());
  }

  @Override
  public TokenizerConfig tokenizer() {
    return tokenizer;
  }

  @Override
  public int batchSize() {
    return 1;
  }

  @Override
  public long parameterCount() {
    return 0;
  }

  @Override
  public Decoder encode(List<SourceCircuit> sources) {
    return queries -> queries.stream().map(UniformPolicy::answer).toList();
  }

  private static Step answer(Decoder.Query query) {
    Observation observation = query.observation();
    float[] logits = new float[observation.tokenCount()];
    observation.mask(logits, 0, logits.length);
    return new Step(query.previous(), logits, NO_CACHE);
  }
}
