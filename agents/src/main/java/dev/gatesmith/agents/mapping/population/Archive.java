package dev.gatesmith.agents.mapping.population;

import dev.gatesmith.agents.mapping.evaluate.Score;
import dev.gatesmith.agents.mapping.folder.RunFolder;
import dev.gatesmith.agents.mapping.program.Program;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Every candidate of a run in a fixed order, with the fittest and the Pareto front of area and
 * delay. It also caches scores by program.
 */
public final class Archive {
  private record Point(String candidate, double areaGain, double delayGain) {
    boolean dominates(Point other) {
      return areaGain >= other.areaGain && delayGain >= other.delayGain;
    }
  }

  private final Map<String, Individual> individuals = new LinkedHashMap<>();
  private final Map<String, Score> scores = new HashMap<>();
  private final List<Point> front = new ArrayList<>();
  private final Individual start;
  private Individual best;

  public Archive(Individual start) {
    this.start = start;
    best = start;
    add(start);
  }

  public void add(Individual individual) {
    individuals.put(individual.id(), individual);
    scores.putIfAbsent(individual.program().key(), individual.score());
    var point =
        new Point(individual.id(), individual.score().areaGain(), individual.score().delayGain());
    if (individual.score().passed() && front.stream().noneMatch(other -> other.dominates(point))) {
      front.removeIf(point::dominates);
      front.add(point);
      front.sort(Comparator.comparingDouble(Point::areaGain));
    }
    if (individual.fitness() > best.fitness()) {
      best = individual;
    }
  }

  public Individual best() {
    return best;
  }

  /** The distinct programs that beat the starting one, the fittest first. */
  public List<Individual> improvements() {
    var seen = new HashSet<String>();
    return individuals.values().stream()
        .filter(each -> each.fitness() > start.fitness())
        .sorted(Comparator.comparingDouble(Individual::fitness).reversed())
        .filter(each -> seen.add(each.program().key()))
        .toList();
  }

  public Individual start() {
    return start;
  }

  public Optional<Score> scoreOf(Program program) {
    return Optional.ofNullable(scores.get(program.key()));
  }

  /** Whether a candidate gave every circuit the same area and delay as its parent did. */
  public boolean hadNoEffect(Individual individual) {
    Individual parent = Objects.requireNonNull(individuals.get(individual.candidate().parent()));
    return individual.score().circuits().equals(parent.score().circuits());
  }

  /** The number of candidates with each verdict, not counting the starting program. */
  public Map<String, Integer> verdicts() {
    var counts = new TreeMap<String, Integer>();
    individuals.values().stream()
        .skip(1)
        .forEach(each -> counts.merge(each.score().verdict().toString(), 1, Integer::sum));
    return counts;
  }

  public void save(RunFolder folder) {
    var lineage = new StringBuilder("candidate,parent,verdict,areaGain,delayGain,reward\n");
    for (Individual each : individuals.values()) {
      Score score = each.score();
      lineage.append(
          String.format(
              Locale.ROOT,
              "%s,%s,%s,%.6f,%.6f,%.6f\n",
              each.id(),
              each.candidate().parent(),
              score.verdict(),
              score.areaGain(),
              score.delayGain(),
              score.reward()));
    }
    folder.writeBest(best.program());
    folder.write("front.json", front);
    folder.writeText("lineage.csv", lineage.toString());
  }
}
