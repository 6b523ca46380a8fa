package dev.gatesmith.search.generate;

import dev.gatesmith.tokenizer.sequence.PartialCircuit;

/** What tree search seeks. */
interface Reward {
  /** The return of a playout that is complete, or that was given up. */
  float of(PartialCircuit circuit);

  /** Whether a playout ends once it has this many gates more than the smallest circuit so far. */
  boolean givesUp(int excessGates);
}
