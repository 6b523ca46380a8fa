package dev.gatesmith.api;

import java.util.Optional;

/** What {@link Gatesmith#synthesize} made of a circuit. */
public interface SynthesisResult {
  /** Empty where the mapper restructures the logic itself. */
  Optional<OptimizeResult> optimization();

  /** Proved against the optimized circuit if there is one, and else against the source. */
  MapResult netlist();
}
