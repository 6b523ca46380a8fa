package dev.gatesmith.passes;

import dev.gatesmith.circuit.aig.DepthLimit;

/**
 * Which replacements a pass may make.
 *
 * @param limit if it binds, the shallowest of equally small replacements wins too
 * @param zeroGain a replacement that saves nothing is made too, to give later passes a new view
 * @param seed breaks the remaining ties
 */
public record Moves(DepthLimit limit, boolean zeroGain, long seed) {
  /** Saves gates at any cost in depth. */
  public static final Moves SIZE = within(DepthLimit.NONE);

  /** Saves gates within the source's depth. */
  public static final Moves KEEP_DEPTH = within(DepthLimit.SOURCE);

  public static Moves within(DepthLimit limit) {
    return new Moves(limit, false, 0);
  }

  public Moves withZeroGain(long newSeed) {
    return new Moves(limit, true, newSeed);
  }

  public boolean keepDepth() {
    return limit.isBinding();
  }
}
