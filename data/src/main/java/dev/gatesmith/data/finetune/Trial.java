package dev.gatesmith.data.finetune;

import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.data.store.Example;
import dev.gatesmith.data.training.ValidationSet;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import java.util.List;

/**
 * How two models did on the windows of one held-out design, in gates summed over the windows.
 *
 * @param sourceGates as the design has them
 */
public record Trial(String name, int windows, long sourceGates, long gatesBefore, long gatesAfter) {
  public static final int PLAYOUTS = 10;

  static Trial of(
      String name, List<Example> all, Checkpoint before, Checkpoint after, Workers workers) {
    List<Example> windows =
        all.stream()
            .filter(
                each ->
                    SourceCircuit.fits(each.specification().graph(), before.config().tokenizer()))
            .toList();
    return new Trial(
        name,
        windows.size(),
        windows.stream().mapToLong(Example::sourceGates).sum(),
        ValidationSet.generatedGates(before, windows, PLAYOUTS, workers),
        ValidationSet.generatedGates(after, windows, PLAYOUTS, workers));
  }

  static Trial total(List<Trial> trials) {
    return new Trial(
        "all",
        trials.stream().mapToInt(Trial::windows).sum(),
        trials.stream().mapToLong(Trial::sourceGates).sum(),
        trials.stream().mapToLong(Trial::gatesBefore).sum(),
        trials.stream().mapToLong(Trial::gatesAfter).sum());
  }

  public boolean isBetter() {
    return gatesAfter < gatesBefore;
  }
}
