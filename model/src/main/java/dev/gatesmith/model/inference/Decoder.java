package dev.gatesmith.model.inference;

import dev.gatesmith.tokenizer.features.Observation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decodes for a fixed list of encoded sources. A <em>lane</em> is a source's index in that batch.
 * Not thread-safe.
 */
public interface Decoder extends AutoCloseable {
  /**
   * Asks for one step.
   *
   * @param previous any earlier step of this lane, or null at the first token
   */
  record Query(int lane, @Nullable Step previous, Observation observation) {}

  /** Answers, in order, at most one query a lane. */
  List<Step> decode(List<Query> queries);

  @Override
  default void close() {}
}
