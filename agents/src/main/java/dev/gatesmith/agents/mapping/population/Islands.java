package dev.gatesmith.agents.mapping.population;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The island model of one iteration. Islands are seeded alternately with the accepted program and
 * the best so far, because the acceptance rule tolerates losses that would otherwise accumulate.
 */
public final class Islands {
  private static final int MIGRATION_INTERVAL = 2;
  private static final double EXPLOITATION = 0.8;

  private final List<List<Individual>> populations = new ArrayList<>();
  private int generation;

  public Islands(int count, Individual accepted, Individual best) {
    for (int island = 0; island < count; island++) {
      populations.add(new ArrayList<>(List.of(island % 2 == 0 ? accepted : best)));
    }
  }

  /** Selects the island's fittest with probability {@link #EXPLOITATION}, or else one at random. */
  public Individual parent(int island, SplittableRandom random) {
    List<Individual> individuals = populations.get(island);
    return random.nextDouble() < EXPLOITATION
        ? fittest(individuals)
        : individuals.get(random.nextInt(individuals.size()));
  }

  /**
   * Adds each island's child, if it is valid. Every {@link #MIGRATION_INTERVAL} generations, each
   * island's fittest is copied to the next island of a ring.
   */
  public void addChildren(List<Individual> children) {
    for (int island = 0; island < children.size(); island++) {
      if (children.get(island).score().passed()) {
        populations.get(island).add(children.get(island));
      }
    }
    if (++generation % MIGRATION_INTERVAL == 0) {
      List<Individual> migrants = populations.stream().map(Islands::fittest).toList();
      for (int island = 0; island < migrants.size(); island++) {
        List<Individual> next = populations.get((island + 1) % populations.size());
        if (!next.contains(migrants.get(island))) {
          next.add(migrants.get(island));
        }
      }
    }
  }

  /** Ties go to the earliest, so that a change with no effect does not replace its parent. */
  public static Individual fittest(List<Individual> individuals) {
    return Collections.max(individuals, Comparator.comparingDouble(Individual::fitness));
  }
}
