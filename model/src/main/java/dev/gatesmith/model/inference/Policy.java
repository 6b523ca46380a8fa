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

  @Override
  default void close() {}
}
