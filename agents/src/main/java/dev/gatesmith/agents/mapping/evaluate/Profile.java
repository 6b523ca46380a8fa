package dev.gatesmith.agents.mapping.evaluate;

import dev.gatesmith.mapper.cell.RoundStatistics;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * How a program reached its score. Ratios and shares are means over the circuits.
 *
 * @param work the estimated nanoseconds of covering and sizing all circuits
 * @param slowdown that work over the starting program's
 * @param finalArea the finished netlist's area over that of the cover that was kept
 * @param finalDelay its delay over the cover's estimate
 */
public record Profile(
    long work, double slowdown, List<Round> rounds, double finalArea, double finalDelay) {
  /** Of a program that failed, or that was scored in format 1. */
  public static final Profile NONE = new Profile(0, 1, List.of(), 1, 1);

  /**
   * One round's cover, with its area and delay over those of the first round.
   *
   * @param inverters their share of the area
   * @param changed the share of the cells that the round before chose differently
   * @param kept on how many circuits this cover was the result
   */
  public record Round(
      boolean exact, double area, double delay, double inverters, double changed, int kept) {}

  /** The same for one circuit. */
  record OneCircuit(long work, List<RoundStatistics> rounds, double finalArea, double finalDelay) {
    boolean keeps(int round) {
      return rounds.get(round).isBestSoFar()
          && rounds.stream().skip(round + 1L).noneMatch(RoundStatistics::isBestSoFar);
    }

    double overFirst(int round, ToDoubleFunction<RoundStatistics> figure) {
      return ratio(figure.applyAsDouble(rounds.get(round)), figure.applyAsDouble(rounds.get(0)));
    }
  }

  /** If the starting program's work is 0, there is no slowdown. */
  static Profile of(List<OneCircuit> circuits, long startWork) {
    var rounds = new ArrayList<Round>();
    int count = circuits.stream().mapToInt(each -> each.rounds().size()).min().orElse(0);
    for (int round = 0; round < count; round++) {
      rounds.add(round(circuits, round));
    }
    long work = circuits.stream().mapToLong(OneCircuit::work).sum();
    return new Profile(
        work,
        ratio((double) Math.max(1, work), (double) startWork),
        rounds,
        mean(circuits, OneCircuit::finalArea),
        mean(circuits, OneCircuit::finalDelay));
  }

  /** A circuit of only wires has no area and no delay, and counts as unchanged. */
  static double ratio(double value, double base) {
    return base > 0 ? value / base : 1;
  }

  private static Round round(List<OneCircuit> circuits, int round) {
    return new Round(
        circuits.get(0).rounds().get(round).isExact(),
        mean(circuits, each -> each.overFirst(round, RoundStatistics::area)),
        mean(circuits, each -> each.overFirst(round, RoundStatistics::delay)),
        mean(circuits, each -> each.rounds().get(round).inverterShare()),
        mean(circuits, each -> each.rounds().get(round).changedShare()),
        (int) circuits.stream().filter(each -> each.keeps(round)).count());
  }

  /** To four decimals, to keep the files short. */
  private static double mean(List<OneCircuit> circuits, ToDoubleFunction<OneCircuit> figure) {
    return Math.rint(1e4 * circuits.stream().mapToDouble(figure).average().orElse(1)) / 1e4;
  }
}
