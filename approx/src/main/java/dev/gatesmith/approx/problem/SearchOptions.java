package dev.gatesmith.approx.problem;

import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.model.inference.Policy;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What to minimize, and with which engines.
 *
 * @param effort scales the counted work of a run without a deadline
 * @param policy the model, needed if the transformer is among the engines
 */
public record SearchOptions(
    Cost cost,
    Set<Engine> engines,
    double effort,
    long seed,
    Workers workers,
    @Nullable Policy policy) {}
