package dev.gatesmith.search.generate;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import java.util.List;

/**
 * A circuit within its goal's budget, and the tokens that wrote it from a source.
 *
 * @param firstOutput the output of {@code graph} that the source has first
 */
record DecodedCircuit(
    Aig graph, long error, SourceCircuit source, int firstOutput, List<Integer> tokens) {
  /** Fewer gates win, and then less error. */
  boolean beats(DecodedCircuit other) {
    int saved = other.graph.gateCount() - graph.gateCount();
    return saved > 0 || (saved == 0 && error < other.error);
  }
}
