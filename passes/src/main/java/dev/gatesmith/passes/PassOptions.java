package dev.gatesmith.passes;

import dev.gatesmith.circuit.aig.DepthLimit;

/**
 * Which replacements a pass may make.
 *
 * @param limit under a binding limit, ties in size go to the shallower replacement
 * @param zeroGain also makes replacements that save nothing, which gives later passes another
 *     structure
 * @param seed breaks the remaining ties
 */
public record PassOptions(DepthLimit limit, boolean zeroGain, long seed) {
  /** Saves gates at any cost in depth. */
  public static final PassOptions SIZE = within(DepthLimit.NONE);

  /** Saves gates within the source's depth. */
  public static final PassOptions KEEP_DEPTH = within(DepthLimit.SOURCE);

  public static PassOptions within(DepthLimit limit) {
    return new PassOptions(limit, false, 0);
  }

  public PassOptions withZeroGain(long newSeed) {
    return new PassOptions(limit, true, newSeed);
  }

  public boolean keepDepth() {
    return limit.isBinding();
  }
}
