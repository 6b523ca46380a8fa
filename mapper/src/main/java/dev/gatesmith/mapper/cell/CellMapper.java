package dev.gatesmith.mapper.cell;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.match.Matcher;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import dev.gatesmith.mapper.operators.RankCut;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Covers a graph with a library's cells: first for least delay, then in rounds of area flow and of
 * exact area that keep that delay. It remembers the library's matches from one graph to the next,
 * and is for one thread at a time.
 */
public final class CellMapper implements CellMapping {
  static final int USUAL_CUTS = 10;

  private static final int CUTS_OF_LARGE_GRAPHS = 6;
  private static final int LARGE_GRAPH = 5000;

  /**
   * How to map.
   *
   * @param delayTarget how late the outputs may be
   * @param withinTrees whether cells stop at nodes with several fanouts, so none is duplicated
   * @param maxCuts the priority cuts of a node
   */
  public record Options(
      DelayTarget delayTarget, boolean withinTrees, Operators operators, int maxCuts) {
    public static Options of(DelayTarget delayTarget, Operators operators) {
      return new Options(delayTarget, false, operators, USUAL_CUTS);
    }

    public Options with(RankCut ranking) {
      return new Options(delayTarget, withinTrees, operators.with(ranking), maxCuts);
    }
  }

  private final Matcher matcher;

  /** Refuses a library that cannot express every function. */
  public CellMapper(CellLibrary library) {
    matcher = new Matcher(library);
  }

  /** Time grows with the square of the cuts, so a large graph gets fewer. */
  public static int usualCuts(int gates) {
    return gates < LARGE_GRAPH ? USUAL_CUTS : CUTS_OF_LARGE_GRAPHS;
  }

  /** The default operators, with fewer rounds on a large graph. */
  public static Operators usualOperators(int gates) {
    Operators tuned = Operators.tuned();
    return gates < LARGE_GRAPH
        ? tuned
        : new Operators(tuned.matchPhase(), tuned.matchPhaseExact(), tuned.matchDropPhase(), 1, 1);
  }

  @Override
  public MappedNetlist map(SubjectGraph graph, Options options, BitSet bufferedOutputs) {
    return map(cuts(graph, options), options, bufferedOutputs);
  }

  /** The first step of {@link #map}, for a caller that covers one graph several times. */
  public MatchedCuts cuts(SubjectGraph graph, Options options) {
    return cuts(graph, options, 0);
  }

  /**
   * With at least that many cuts a node, for a caller that then {@linkplain MatchedCuts#keeping
   * filters} them.
   */
  public MatchedCuts cuts(SubjectGraph graph, Options options, int pooledCuts) {
    return MatchedCuts.of(graph, matcher, options, pooledCuts);
  }

  /** Covers a graph with the cuts that this mapper found. */
  public MappedNetlist map(MatchedCuts cuts, Options options, BitSet bufferedOutputs) {
    return map(cuts, options, bufferedOutputs, null);
  }

  /** Also adds each round's statistics to a list, if one is given. */
  public MappedNetlist map(
      MatchedCuts cuts,
      Options options,
      BitSet bufferedOutputs,
      @Nullable List<RoundStatistics> rounds) {
    return map(cuts, MatchDelays.FIXED, options, bufferedOutputs, rounds);
  }

  /** Covers with delays that depend on where a cell is used. */
  public MappedNetlist map(
      MatchedCuts cuts,
      MatchDelays delays,
      Options options,
      BitSet bufferedOutputs,
      @Nullable List<RoundStatistics> rounds) {
    Selection cover = runRounds(new CoverState(cuts.graph(), cuts, delays), options, rounds);
    return new CellNetlistBuilder(cuts.graph(), cover, matcher).netlist(bufferedOutputs);
  }

  /** Returns the best cover of any round. */
  private Selection runRounds(
      CoverState state, Options options, @Nullable List<RoundStatistics> rounds) {
    var schedule = new Schedule(options.operators(), options.delayTarget());
    double target = Double.POSITIVE_INFINITY;
    var best =
        new BestCover(state.selection, options.delayTarget(), options.operators().delayPrice());
    for (int index = 0; index < schedule.count(); index++) {
      Round round = schedule.round(index, target);
      if (index > 0) {
        state.prepareRound(round.delayTarget());
      }
      Selection before = rounds == null ? state.selection : state.selection.copy();
      new RoundRunner(state, round, options.operators(), matcher.inverters()).run();
      if (round.kind() == Round.Kind.DELAY) {
        state.rememberEarliestArrivals();
        target = options.delayTarget().given(state.delay(), matcher.units());
      }
      boolean isKept = best.offer(state.selection, state.finishRound(), state.delay(), target);
      if (rounds != null) {
        rounds.add(RoundStatistics.of(round, state, before, isKept));
      }
    }
    return best.selection();
  }
}
