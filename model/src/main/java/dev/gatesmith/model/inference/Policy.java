package dev.gatesmith.model.inference;

import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import dev.gatesmith.tokenizer.sequence.TokenizerConfig;
import java.util.List;

/** Scores the next token of circuits being written. Thread-safe. */
public interface Policy extends AutoCloseable {
  TokenizerConfig tokenizer();

  /** How many sources are best decoded in one batch. */
  int batchSize();

  /** The size of the model behind it, by which a search counts its work. */
  long parameterCount();

  /** Runs the encoder, once for each source. A source's index in the list is its lane. */
  Decoder encode(List<SourceCircuit> sources);

  /** Whether the model reads mapped cost, and so has {@link #expectedGain}. */
  default boolean predictsGain() {
    return false;
  }

  /** The area that restructuring a mapped window is expected to save, in two-input NANDs. */
  default double expectedGain(SourceCircuit source) {
    throw new UnsupportedOperationException("this policy predicts no gain");
  }

  @Override
  default void close() {}
}
