package dev.gatesmith.mapper.cell;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.match.Match;
import dev.gatesmith.mapper.match.Matches;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What each match adds to the fixed delay of all its cell's pins, where it is used. This lets a
 * cover reckon with loads before they are known. Times are in the matcher's units.
 */
public final class MatchDelays {
  /** Every match has the library's fixed delays. */
  public static final MatchDelays FIXED = new MatchDelays(new int[0], new float[0]);

  /** A match keeps at least this share of its fastest pin's delay. */
  private static final double LEAST_SHARE = 0.1;

  private static final double MAX_EXTRA = 64;

  /** Coarse enough for a float to hold, so that delays add up without rounding. */
  private static final double STEPS = 1 << 10;

  /** Receives the matches of a graph. */
  @FunctionalInterface
  public interface Visitor {
    /** The cut of an inverter is {@link MatchedCuts#inverterCut}. */
    void visit(int literal, int cut, Match match);
  }

  /** By cut: where its matches start in {@link #extras}, those of phase 0 first. */
  private final int[] firstMatches;

  private final float[] extras;
  private int count;

  private MatchDelays(int[] firstMatches, float[] extras) {
    this.firstMatches = firstMatches;
    this.extras = extras;
  }

  /**
   * Takes an estimate for each match, node by node in the order of {@link #forEach}. Any values
   * will do: they are clamped so that every delay stays positive and finite.
   */
  public static MatchDelays of(MatchedCuts cuts, float[] estimates) {
    var delays = new MatchDelays(new int[cuts.literals().length], new float[estimates.length]);
    for (int node = 1; node < cuts.graph().nodeCount(); node++) {
      forEach(cuts, node, (literal, cut, match) -> delays.add(cut, match, estimates));
    }
    return delays;
  }

  /** Visits a node's inverters, and then each cut's matches by phase. */
  public static void forEach(MatchedCuts cuts, int node, Visitor visitor) {
    int positive = Literal.of(node);
    for (int literal = positive; literal <= positive + 1; literal++) {
      visitor.visit(literal, cuts.inverterCut(literal), fastestInverter(cuts));
    }
    for (int cut = cuts.firstCut(node); cut < cuts.endCut(node); cut = cuts.nextCut(cut)) {
      Matches matches = cuts.matches(cut);
      for (int phase = 0; phase < 2; phase++) {
        for (int i = 0; i < matches.count(phase); i++) {
          visitor.visit(positive + phase, cut, matches.get(phase, i));
        }
      }
    }
  }

  /** How many matches {@link #forEach} visits, over all nodes but the constant. */
  public static int count(MatchedCuts cuts) {
    int[] count = {0};
    for (int node = 1; node < cuts.graph().nodeCount(); node++) {
      forEach(cuts, node, (literal, cut, match) -> count[0]++);
    }
    return count[0];
  }

  /**
   * A quick estimate of the least delay of any cover, as if each cell's pins were all its slowest.
   */
  public double leastDelay(MatchedCuts cuts) {
    SubjectGraph graph = cuts.graph();
    double[] arrivals = new double[2 * graph.nodeCount()];
    double inverter = fastestInverter(cuts).greatestDelay();
    for (int node = 1; node < graph.nodeCount(); node++) {
      double[] direct = {earliest(cuts, node, 0, arrivals), earliest(cuts, node, 1, arrivals)};
      for (int phase = 0; phase < 2; phase++) {
        int literal = Literal.of(node) + phase;
        double inverted = direct[1 - phase] + inverter + extra(cuts.inverterCut(literal), 0);
        arrivals[literal] = Math.min(direct[phase], inverted);
      }
    }
    return IntStream.range(0, graph.outputCount())
        .mapToDouble(output -> arrivals[graph.output(output)])
        .reduce(0, Math::max);
  }

  private double earliest(MatchedCuts cuts, int node, int phase, double[] arrivals) {
    double earliest = phase == 0 && !cuts.graph().isGate(node) ? 0 : Double.POSITIVE_INFINITY;
    for (int cut = cuts.firstCut(node); cut < cuts.endCut(node); cut = cuts.nextCut(cut)) {
      Matches matches = cuts.matches(cut);
      for (int i = 0; i < matches.count(phase); i++) {
        Match match = matches.get(phase, i);
        double start = 0;
        for (int leaf = 0; leaf < match.leafCount(); leaf++) {
          start = Math.max(start, arrivals[match.leaf(leaf, cuts.literals(), cut)]);
        }
        double delay = match.greatestDelay() + extra(cut, phase * matches.count(0) + i);
        earliest = Math.min(earliest, start + delay);
      }
    }
    return earliest;
  }

  private static Match fastestInverter(MatchedCuts cuts) {
    List<Match> inverters = cuts.matcher().inverters();
    return inverters.get(inverters.size() - 1);
  }

  /** The index counts the cut's matches of phase 0, and then those of phase 1. */
  double extra(int cut, int index) {
    return extras.length == 0 ? 0 : extras[firstMatches[cut] - 1 + index];
  }

  private void add(int cut, Match match, float[] estimates) {
    double least = (LEAST_SHARE - 1) * match.leastDelay();
    double extra = estimates[count] > least ? Math.min(MAX_EXTRA, estimates[count]) : least;
    extras[count++] = (float) (Math.ceil(extra * STEPS) / STEPS);
    // Counted from 1, so that 0 marks a cut that has not been seen.
    firstMatches[cut] = firstMatches[cut] == 0 ? count : firstMatches[cut];
  }
}
