package dev.gatesmith.passes;

import dev.gatesmith.circuit.aig.DepthLimit;

/**
 * Which replacements a pass may make.
 *
 * @param limit under a binding limit, ties in size go to the shallower replacement
 * @param zeroGain also makes replacements that save nothing, which gives later passes another
 *     structure
 * @param seed breaks the remaining ties
 * @param uphill with {@code zeroGain}, the chance that a gate may take a replacement that adds one
 */
public record PassOptions(DepthLimit limit, boolean zeroGain, long seed, double uphill) {
  /** Saves gates at any cost in depth. */
  public static final PassOptions SIZE = within(DepthLimit.NONE);

  /** Saves gates within the source's depth. */
  public static final PassOptions KEEP_DEPTH = within(DepthLimit.SOURCE);

  public PassOptions(DepthLimit limit, boolean zeroGain, long seed) {
    this(limit, zeroGain, seed, 0);
  }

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
