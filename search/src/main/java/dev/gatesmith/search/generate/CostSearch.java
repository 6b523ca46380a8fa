package dev.gatesmith.search.generate;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.model.inference.Decoder;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.tokenizer.sequence.PartialCircuit;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Tree search whose reward is minus a cost that the caller measures, such as mapped area. */
public final class CostSearch {
  /** More gates may cost less, so no playout is given up for its size. */
  private record MinusCost(ToDoubleFunction<Aig> cost) implements Reward {
    @Override
    public float of(PartialCircuit circuit) {
      return (float) -cost.applyAsDouble(circuit.toAig());
    }

    @Override
    public boolean givesUp(int excessGates) {
      return false;
    }
  }

  private CostSearch() {}

  /**
   * Has each playout's circuit priced, and returns how often the policy was asked for a token. The
   * caller keeps the circuits that it wants.
   *
   * @param cost in a unit of about one gate, by which exploration is weighed
   */
  public static int run(
      Policy policy, SourceCircuit source, Generator.Options options, ToDoubleFunction<Aig> cost) {
    var search = new TreeSearch(0, source, new MinusCost(cost), options);
    try (Decoder decoder = policy.encode(List.of(source))) {
      while (!search.isFinished()) {
        search.answer(decoder.decode(List.of(search.query())).get(0));
      }
    }
    return search.decodedSteps();
  }
}
