package dev.gatesmith.datapath;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;

/** Picks the rule families of a round. Each is taken as often as its rounds have gained. */
final class FamilyBandit {
  private static final double LEAST_CHANCE = 0.4;

  private final List<String> families;
  private final Map<String, Integer> rounds = new HashMap<>();
  private final Map<String, Integer> gains = new HashMap<>();
  private final List<String> history = new ArrayList<>();

  FamilyBandit(List<String> families) {
    this.families = families;
  }

  /** All families at first. */
  Set<String> choose(Random random) {
    var chosen = new TreeSet<String>();
    for (String family : families) {
      double success = (1.0 + gains.getOrDefault(family, 0)) / (1 + rounds.getOrDefault(family, 0));
      if (random.nextDouble() < LEAST_CHANCE + (1 - LEAST_CHANCE) * success) {
        chosen.add(family);
      }
    }
    return chosen;
  }

  /** {@code cost} is the best so far over the input's. */
  void record(Set<String> chosen, boolean gained, double cost) {
    for (String family : chosen) {
      rounds.merge(family, 1, Integer::sum);
      gains.merge(family, gained ? 1 : 0, Integer::sum);
    }
    history.add(String.format(Locale.ROOT, "%s: %.3f", String.join(" ", chosen), cost));
  }

  /** A line for each round. */
  List<String> history() {
    return List.copyOf(history);
  }
}
