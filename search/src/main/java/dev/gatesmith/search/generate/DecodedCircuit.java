package dev.gatesmith.search.generate;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import java.util.List;

/**
 * A circuit within its goal's error budget, and the tokens that were decoded for it.
 *
 * @param firstOutput the output of {@code graph} that is output 0 of {@code source}
 */
record DecodedCircuit(
    Aig graph, long error, SourceCircuit source, int firstOutput, List<Integer> tokens) {
  /** Fewer gates win, and then less error. */
  boolean beats(DecodedCircuit other) {
    int saved = other.graph.gateCount() - graph.gateCount();
    return saved > 0 || (saved == 0 && error < other.error);
  }
}
