package dev.gatesmith.data.finetune;

import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.data.store.Example;
import dev.gatesmith.data.training.ValidationSet;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How two models did on the windows of one held-out design. Gates are summed over the windows.
 *
 * @param sourceGates as the design has them
 * @param savings for each window, the old model's gates less the new one's
 */
public record Trial(String name, long sourceGates, long gatesBefore, List<Integer> savings) {
  public static final int PLAYOUTS = 10;

  /** The new model counts as better up to this p-value. */
  public static final double SIGNIFICANCE = 0.05;

  public Trial {
    savings = List.copyOf(savings);
  }

  static Trial of(
      String name, List<Example> all, Checkpoint before, Checkpoint after, Workers workers) {
    List<Example> windows =
        all.stream()
            .filter(
                each ->
                    SourceCircuit.fits(each.specification().graph(), before.config().tokenizer()))
            .toList();
    int[] old = ValidationSet.generatedGates(before, windows, PLAYOUTS, workers);
    int[] tuned = ValidationSet.generatedGates(after, windows, PLAYOUTS, workers);
    return new Trial(
        name,
        windows.stream().mapToLong(Example::sourceGates).sum(),
        Arrays.stream(old).sum(),
        IntStream.range(0, old.length).mapToObj(i -> old[i] - tuned[i]).toList());
  }

  static Trial total(List<Trial> trials) {
    return new Trial(
        "all",
        trials.stream().mapToLong(Trial::sourceGates).sum(),
        trials.stream().mapToLong(Trial::gatesBefore).sum(),
        trials.stream().flatMap(trial -> trial.savings.stream()).toList());
  }

  public int windows() {
    return savings.size();
  }

  public long gatesAfter() {
    return gatesBefore - savings.stream().mapToLong(Integer::longValue).sum();
  }

  /**
   * The chance of so large a saving if neither model were better, by a paired test over the
   * windows.
   */
  public double pValue() {
    return PairedTest.pValue(savings);
  }

  /** Whether the new model saves more gates than chance explains. */
  public boolean isBetter() {
    return pValue() <= SIGNIFICANCE;
  }
}
