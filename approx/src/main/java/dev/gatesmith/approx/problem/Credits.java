package dev.gatesmith.approx.problem;

import dev.gatesmith.circuit.aig.Aig;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;

/**
 * The gates that each engine has saved. An engine is credited when it lowers the least gate count
 * so far. Immutable.
 */
public final class Credits {
  private final Map<Engine, Integer> saved;
  private final int leastGates;

  private Credits(Map<Engine, Integer> saved, int leastGates) {
    this.saved = saved;
    this.leastGates = leastGates;
  }

  public static Credits none(Aig source) {
    return new Credits(new EnumMap<>(Engine.class), source.gateCount());
  }

  public Credits raisedTo(Engine engine, int gates) {
    if (gates >= leastGates) {
      return this;
    }
    var more = new EnumMap<>(saved);
    more.merge(engine, leastGates - gates, Integer::sum);
    return new Credits(more, gates);
  }

  /**
   * The credits for a circuit of that many gates. Gates above the least count are deducted from the
   * engine with the most credit.
   */
  public Map<Engine, Integer> toMap(Set<Engine> engines, int gates) {
    var map = new EnumMap<Engine, Integer>(Engine.class);
    engines.forEach(engine -> map.put(engine, saved.getOrDefault(engine, 0)));
    for (int excess = gates - leastGates; excess > 0; excess--) {
      map.merge(
          Collections.max(map.entrySet(), Map.Entry.comparingByValue()).getKey(), -1, Integer::sum);
    }
    return Collections.unmodifiableMap(map);
  }
}
