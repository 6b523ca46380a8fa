package dev.gatesmith.mapper.match;

import java.util.ArrayList;
import java.util.List;

/** The matches of one function and of its negation, without dominated ones. */
public final class Matches {
  private final Match[][] byPhase;
  private final double leastArea;
  private final double leastDelay;

  private Matches(Match[][] byPhase) {
    this.byPhase = byPhase;
    double area = Double.POSITIVE_INFINITY;
    double delay = Double.POSITIVE_INFINITY;
    for (Match[] matches : byPhase) {
      for (Match match : matches) {
        area = Math.min(area, match.area());
        delay = Math.min(delay, match.greatestDelay());
      }
    }
    leastArea = area;
    leastDelay = delay;
  }

  public int count(int phase) {
    return byPhase[phase].length;
  }

  public Match get(int phase, int index) {
    return byPhase[phase][index];
  }

  public boolean isEmpty() {
    return count(0) + count(1) == 0;
  }

  /** Over both phases. */
  public double leastArea() {
    return leastArea;
  }

  /** The delay of the slowest pin of the fastest cell, over both phases. */
  public double leastDelay() {
    return leastDelay;
  }

  /** Gathers wirings into matches. */
  static final class Builder {
    private final List<List<Match>> byPhase = List.of(new ArrayList<>(), new ArrayList<>());

    /** The literals are as in {@link Match#addWiring}. */
    void add(int phase, Pinout pinout, int[] literals) {
      int leafSet = 0;
      for (int literal : literals) {
        leafSet |= literal < 0 ? 0 : 1 << literal;
      }
      List<Match> matches = byPhase.get(phase);
      for (Match match : matches) {
        if (match.pinout == pinout && match.leafSet == leafSet) {
          match.addWiring(literals);
          return;
        }
      }
      for (Match match : matches) {
        if (dominates(match.pinout, match.leafSet, pinout, leafSet)) {
          return;
        }
      }
      for (int i = matches.size() - 1; i >= 0; i--) {
        if (dominates(pinout, leafSet, matches.get(i).pinout, matches.get(i).leafSet)) {
          matches.remove(i);
        }
      }
      var match = new Match(pinout, leafSet);
      match.addWiring(literals);
      matches.add(match);
    }

    Matches build() {
      return new Matches(
          new Match[][] {
            byPhase.get(0).toArray(new Match[0]), byPhase.get(1).toArray(new Match[0])
          });
    }

    private static boolean dominates(Pinout one, int leafSet, Pinout other, int otherLeafSet) {
      return (leafSet & ~otherLeafSet) == 0
          && one.area <= other.area
          && one.greatestDelay <= other.greatestDelay
          && one.leastDelay <= other.leastDelay;
    }
  }
}
