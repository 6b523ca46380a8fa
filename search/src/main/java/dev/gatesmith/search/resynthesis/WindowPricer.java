package dev.gatesmith.search.resynthesis;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.mapper.window.Border;
import dev.gatesmith.mapper.window.MappedWindow;
import java.util.Optional;

/** The local price: what a structure would cost in the place of a window. Thread-safe. */
public interface WindowPricer {
  /** A whole netlist as a window, with the required times that keep its cost from rising. */
  MappedWindow open(PricedNetlist netlist);

  /**
   * Maps a structure that has the border's ports. The price is the result's area, provided that it
   * {@linkplain MappedWindow#meetsBorder meets the border}.
   */
  MappedWindow map(Aig structure, Border border);

  /** An engine for the gates of a small window themselves, if this target has one. Thread-safe. */
  default Optional<WindowSweep.Solver> smallWindowSolver() {
    return Optional.empty();
  }
}
