package dev.gatesmith.approx.accelerator.binding;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.word.Interval;
import java.util.Optional;

/**
 * A component with the ports of one {@link Signature}.
 *
 * @param isGenerated false for one of the user's
 * @param error holds its result less the exact one on every input, before the result wraps; empty
 *     if that is not known
 * @param values holds its result on every input, before it wraps; empty if that is not known
 */
public record Form(
    String name,
    Aig graph,
    boolean isGenerated,
    Optional<Interval> error,
    Optional<Interval> values) {}
