package dev.gatesmith.tokenizer.sequence;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.simulation.Simulation;
import dev.gatesmith.circuit.window.Specification;

/**
 * A circuit to rewrite, and the error that the result may have.
 *
 * @param budget the bound that a result must keep
 * @param mask the bound that the token mask enforces: the same one, or one on a sample of the
 *     patterns
 */
public record Goal(Specification specification, ErrorBudget budget, ErrorBudget mask) {
  public Goal {
    int inputs = specification.graph().inputCount();
    if (budget.inputs() != inputs || mask.inputs() != inputs) {
      throw new IllegalArgumentException("the error budget does not fit " + specification.graph());
    }
  }

  public static Goal exact(Specification specification) {
    return within(specification, ErrorBudget.ofPatterns(specification.graph().inputCount(), 0));
  }

  public static Goal within(Specification specification, ErrorBudget budget) {
    return new Goal(specification, budget, budget);
  }

  public Goal maskedBy(ErrorBudget sample) {
    return new Goal(specification, budget, sample);
  }

  /** The same goal around another graph of the same function. */
  public Goal withGraph(Aig graph) {
    return new Goal(specification.withGraph(graph), budget, mask);
  }

  /** The truth table of the patterns at which a graph is wrong in an output that cares. */
  public long[] wrongPatterns(Aig graph) {
    var tables = Simulation.exhaustive(graph);
    long[] wrong = new long[specification.words()];
    for (int output = 0; output < graph.outputCount(); output++) {
      for (int word = 0; word < wrong.length; word++) {
        long value = tables.word(graph.output(output), word);
        wrong[word] |=
            (value & specification.care(output, word)) ^ specification.onSet(output, word);
      }
    }
    return wrong;
  }

  /** The weight of those patterns. */
  public long error(Aig graph) {
    long[] wrong = wrongPatterns(graph);
    long error = 0;
    for (int word = 0; word < wrong.length; word++) {
      error += budget.weigh(wrong[word], word);
    }
    return error;
  }

  /** Proves, on the full truth tables, whether a graph is within the budget. */
  public boolean accepts(Aig graph) {
    return graph.inputCount() == specification.graph().inputCount()
        && graph.outputCount() == specification.graph().outputCount()
        && error(graph) <= budget.limit();
  }
}
