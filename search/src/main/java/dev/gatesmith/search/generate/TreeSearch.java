package dev.gatesmith.search.generate;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.model.inference.Decoder;
import dev.gatesmith.model.inference.Step;
import dev.gatesmith.tokenizer.features.Observation;
import dev.gatesmith.tokenizer.sequence.Goal;
import dev.gatesmith.tokenizer.sequence.PartialCircuit;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * PUCT search over the token sequences for one source. It stops at each step that needs the model,
 * so that a back end can answer many searches at once: ask {@link #query}, then {@link #answer}.
 *
 * <p>Every step of a rollout stays in the tree. No prefix is decoded twice, and no sequence is
 * played twice.
 */
final class TreeSearch {
  private final int lane;
  private final Reward reward;
  private final PartialCircuit circuit;
  private final Observation observation;
  private final SplittableRandom random;
  private final SearchNode[] path;
  private final int[] tokens;
  private int playoutsLeft;
  private int decodedSteps;
  private @Nullable DecodedCircuit best;

  /** The first playout is greedy. */
  TreeSearch(int lane, SourceCircuit source, Reward reward, Generator.Options options) {
    this.reward = reward;
    this.lane = lane;
    circuit = new PartialCircuit(source);
    observation = new Observation(circuit);
    random = new SplittableRandom(options.seed());
    path = new SearchNode[source.lengthLimit()];
    tokens = new int[path.length];
    playoutsLeft = options.playouts();
  }

  boolean isFinished() {
    return playoutsLeft == 0;
  }

  int playoutsLeft() {
    return playoutsLeft;
  }

  SourceCircuit source() {
    return circuit.source();
  }

  @Nullable DecodedCircuit best() {
    return best;
  }

  int decodedSteps() {
    return decodedSteps;
  }

  Decoder.Query query() {
    observation.update();
    int length = circuit.length();
    return new Decoder.Query(lane, length == 0 ? null : path[length - 1].step(), observation);
  }

  /** Adds the queried step to the tree, and plays on to the next step that the tree lacks. */
  void answer(Step step) {
    decodedSteps++;
    SearchNode node = new SearchNode(step);
    if (circuit.length() > 0) {
      path[circuit.length() - 1].setChild(tokens[circuit.length() - 1], node);
    }
    while (node != null && !isFinished()) {
      int token = node.select(random);
      path[circuit.length()] = node;
      tokens[circuit.length()] = token;
      circuit.write(token);
      node = circuit.isComplete() || isHopeless() ? finishPlayout() : node.child(token);
    }
  }

  private boolean isHopeless() {
    return best != null && reward.givesUp(circuit.gateCount() - best.graph().gateCount());
  }

  /** Returns the root, where the next playout starts. */
  private SearchNode finishPlayout() {
    if (circuit.isComplete()) {
      keepIfBest();
    }
    float value = reward.of(circuit);
    for (int place = circuit.length() - 1; place >= 0; place--) {
      path[place].backUp(tokens[place], value, place == circuit.length() - 1);
    }
    playoutsLeft = path[0].isExhausted() ? 0 : playoutsLeft - 1;
    circuit.reset();
    return path[0];
  }

  /** Under a sampled mask, a circuit may be past its bound. */
  private void keepIfBest() {
    int saved = best == null ? 1 : best.graph().gateCount() - circuit.gateCount();
    if (saved > 0 || (saved == 0 && best != null && best.error() > 0)) {
      Aig graph = circuit.toAig();
      Goal goal = source().goal();
      List<Integer> written = Arrays.stream(tokens, 0, circuit.length()).boxed().toList();
      var draft = new DecodedCircuit(graph, goal.error(graph), source(), 0, written);
      if (draft.error() <= goal.budget().limit() && (best == null || draft.beats(best))) {
        best = draft;
      }
    }
  }
}
