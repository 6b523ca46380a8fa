package dev.gatesmith.data.store;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.window.Specification;
import java.io.Serializable;

/** A circuit with its care sets, and the circuit that a model should write for it. */
public record Example(Specification specification, Aig target) implements Serializable {
  public Example {
    if (!specification.accepts(target)) {
      throw new IllegalArgumentException("the target computes another function than its source");
    }
  }
}
