package dev.gatesmith.data.examples;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.data.store.Example;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The labels that a stopped run had stored. A resumed run draws the same circuits again, and need
 * not ask the teacher about these.
 */
final class KnownLabels {
  private final Map<Long, Aig> targets = new HashMap<>();

  void add(Example example) {
    targets.put(identity(example), example.target());
  }

  /** Gives each label once, so that the memory is freed as the run catches up. */
  @Nullable Aig take(Example unlabelled) {
    return targets.remove(identity(unlabelled));
  }

  private static long identity(Example example) {
    long function = TruthTables.mix(example.specification().fingerprint(), example.allowedErrors());
    return TruthTables.mix(function, example.specification().graph().hashCode());
  }
}
