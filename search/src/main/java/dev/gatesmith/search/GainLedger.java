package dev.gatesmith.search;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;

/**
 * The gates that each engine of a search has saved. An engine is credited only for going below the
 * lowest gate count so far, so the credits add up to the whole saving. Immutable.
 *
 * @param <E> the engines
 */
public final class GainLedger<E extends Enum<E>> {
  private final EnumMap<E, Integer> saved;
  private final int creditedGates;

  private GainLedger(EnumMap<E, Integer> saved, int creditedGates) {
    this.saved = saved;
    this.creditedGates = creditedGates;
  }

  public static <E extends Enum<E>> GainLedger<E> startingAt(Class<E> engines, int gates) {
    return new GainLedger<>(new EnumMap<>(engines), gates);
  }

  /** Records that an engine reached a gate count. If that is no new minimum, it earns zero. */
  public GainLedger<E> credit(E engine, int gates) {
    return gates >= creditedGates && saved.containsKey(engine)
        ? this
        : settle(engine, Math.min(gates, creditedGates));
  }

  /** Makes a gate count the new baseline. If it is higher, the engine is charged the difference. */
  public GainLedger<E> settle(E engine, int gates) {
    var next = new EnumMap<>(saved);
    next.merge(engine, creditedGates - gates, Integer::sum);
    return new GainLedger<>(next, gates);
  }

  /** The engines that have been recorded. */
  public Map<E, Integer> toMap() {
    return Collections.unmodifiableMap(saved);
  }

  /**
   * The given engines' credits for a result of {@code gates}. Gates above the minimum are deducted
   * one at a time from the largest credit.
   */
  public Map<E, Integer> toMap(Set<E> engines, int gates) {
    var map = new EnumMap<>(saved);
    map.keySet().retainAll(engines);
    engines.forEach(engine -> map.putIfAbsent(engine, 0));
    for (int excess = gates - creditedGates; excess > 0; excess--) {
      map.merge(
          Collections.max(map.entrySet(), Map.Entry.comparingByValue()).getKey(), -1, Integer::sum);
    }
    return Collections.unmodifiableMap(map);
  }
}
