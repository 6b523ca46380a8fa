package dev.gatesmith.search.generate;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.tokenizer.sequence.PartialCircuit;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import dev.gatesmith.tokenizer.sequence.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The result of tree search for one circuit. */
public final class Generated {
  /**
   * One token of the best sequence, by {@link Token#name}.
   *
   * @param depth the open gates above the slot that it filled
   * @param reward minus the gates that it added, after merging
   */
  public record Choice(int output, int depth, List<String> allowed, String chosen, int reward) {}

  private final SourceCircuit source;
  private final Aig graph;
  private final boolean inputWon;
  private final @Nullable DecodedCircuit best;
  private final int decodedSteps;

  Generated(SourceCircuit source, @Nullable DecodedCircuit best, int decodedSteps) {
    this.source = source;
    this.best = best;
    this.decodedSteps = decodedSteps;
    Aig written = best == null ? null : best.graph();
    if (written != null && !source.goal().accepts(written)) {
      throw new IllegalStateException("the mask let through a circuit past its error budget");
    }
    Aig merged = source.graph();
    graph = written != null && isWorthTaking(written, source) ? written : merged;
    inputWon = graph.gateCount() == merged.gateCount();
  }

  /** The smaller of the search's best circuit and the input with equal nodes merged. */
  public Aig graph() {
    return graph;
  }

  /** The weight of the patterns at which {@link #graph} is wrong; zero for an exact goal. */
  public long error() {
    return source.goal().error(graph);
  }

  /** Whether {@link #graph} is one that the policy wrote, and not the input with nodes merged. */
  public boolean isWritten() {
    return best != null && graph.equals(best.graph()) && !graph.equals(source.graph());
  }

  /** Whether the search found nothing smaller than the input with equal nodes merged. */
  public boolean inputWon() {
    return inputWon;
  }

  /** The gates of the input with equal nodes merged. */
  public int mergedGateCount() {
    return source.graph().gateCount();
  }

  /** How often the policy was asked for a token. */
  public int decodedSteps() {
    return decodedSteps;
  }

  /** The search's best sequence, step by step, even where the input won. */
  public List<Choice> choices() {
    if (best == null) {
      return List.of();
    }
    var circuit = new PartialCircuit(best.source());
    int inputs = source.graph().inputCount();
    var choices = new ArrayList<Choice>();
    for (int token : best.tokens()) {
      List<String> allowed =
          IntStream.range(0, circuit.tokenCount())
              .filter(circuit::allows)
              .mapToObj(each -> Token.name(each, inputs))
              .toList();
      int output = (circuit.output() + best.firstOutput()) % graph.outputCount();
      int depth = circuit.depth();
      choices.add(
          new Choice(output, depth, allowed, Token.name(token, inputs), circuit.write(token)));
    }
    return choices;
  }

  /** A circuit with errors must save gates; an exact one may tie. */
  private static boolean isWorthTaking(Aig written, SourceCircuit source) {
    int saved = source.graph().gateCount() - written.gateCount();
    return saved > 0 || (saved == 0 && source.goal().error(written) == 0);
  }
}
