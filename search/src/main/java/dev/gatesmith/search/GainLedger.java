package dev.gatesmith.search;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;

/**
 * What each engine of a search has saved, in the unit of one cost: gates, LUTs, area or delay. An
 * engine is credited only for going below the lowest cost so far, so the credits add up to the
 * whole saving. Immutable.
 *
 * @param <E> the engines
 */
public final class GainLedger<E extends Enum<E>> {
  private final Class<E> engines;
  private final EnumMap<E, Double> saved;
  private final double creditedCost;

  private GainLedger(Class<E> engines, EnumMap<E, Double> saved, double creditedCost) {
    this.engines = engines;
    this.saved = saved;
    this.creditedCost = creditedCost;
  }

  public static <E extends Enum<E>> GainLedger<E> startingAt(Class<E> engines, double cost) {
    return new GainLedger<>(engines, new EnumMap<>(engines), cost);
  }

  /** Records that an engine reached a cost. If that is no new minimum, it earns zero. */
  public GainLedger<E> credit(E engine, double cost) {
    return cost >= creditedCost && saved.containsKey(engine)
        ? this
        : settle(engine, Math.min(cost, creditedCost));
  }

  /** Makes a cost the new baseline. If it is higher, the engine is charged the difference. */
  public GainLedger<E> settle(E engine, double cost) {
    return settle(Map.of(engine, 1.0), cost);
  }

  /** The same for a step that several engines made, whose shares add up to 1. */
  public GainLedger<E> settle(Map<E, Double> shares, double cost) {
    var next = new EnumMap<>(saved);
    shares.forEach(
        (engine, share) -> next.merge(engine, share * (creditedCost - cost), Double::sum));
    return new GainLedger<>(engines, next, cost);
  }

  /** The given engines' credits, with 0 for one that has not been recorded. */
  public Map<E, Double> amounts(Set<E> wanted) {
    var map = new EnumMap<E, Double>(engines);
    wanted.forEach(engine -> map.put(engine, saved.getOrDefault(engine, 0.0)));
    return Collections.unmodifiableMap(map);
  }

  /** For a cost in whole gates: the engines that have been recorded. */
  public Map<E, Integer> toMap() {
    return toMap(saved.keySet(), (int) creditedCost);
  }

  /**
   * The given engines' credits for a result of {@code gates}. Gates above the minimum are deducted
   * one at a time from the largest credit.
   */
  public Map<E, Integer> toMap(Set<E> wanted, int gates) {
    var map = new EnumMap<E, Integer>(engines);
    amounts(wanted).forEach((engine, amount) -> map.put(engine, amount.intValue()));
    for (int excess = gates - (int) creditedCost; excess > 0; excess--) {
      map.merge(
          Collections.max(map.entrySet(), Map.Entry.comparingByValue()).getKey(), -1, Integer::sum);
    }
    return Collections.unmodifiableMap(map);
  }
}
