package dev.gatesmith.data.predictor;

import dev.gatesmith.cells.timing.PortConditions;
import dev.gatesmith.data.store.FeatureRows;
import dev.gatesmith.mapper.cell.MatchedCuts;
import dev.gatesmith.mapper.predict.CoverGuide;
import dev.gatesmith.mapper.predict.CutFeatures;
import dev.gatesmith.mapper.predict.CutFilter;
import dev.gatesmith.mapper.predict.MatchFeatures;
import dev.gatesmith.mapper.predict.WeightedSum;
import dev.gatesmith.search.mapping.learned.PredictorPart;
import dev.gatesmith.search.mapping.timed.TimedFlow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Maps one piece under random settings around a centre, and makes examples of the timed results.
 *
 * <p>A setting is the weights of a {@link WeightedSum}: for delays it is the estimate, and for cuts
 * the order around which they are shuffled. Settings come in opposite pairs, as in evolution
 * strategies, so that each pair says which way the centre should move.
 */
record PieceLabeller(PredictorPart part, TimedFlow flow, PortConditions conditions) {
  /** The examples, and the centre that this piece alone would move to. */
  record Result(List<FeatureRows> examples, WeightedSum centre) {}

  private static final int PAIRS = 4;

  /** A pair whose costs differ by this much moves the centre by a whole {@link #RATE}. */
  private static final double DECISIVE_DIFFERENCE = 0.06;

  /** The share of a step by which one pair moves a piece's own centre. */
  private static final double RATE = 0.4;

  /** A netlist that costs this much more than the piece's best has 1/e of its say in the labels. */
  private static final double TEMPERATURE = 0.02;

  /** A gate whose netlists have less say than this in all was only in poor ones. */
  private static final double LEAST_SAY = 0.5;

  /** Neighbouring nodes have much the same matches, so only some of them become examples. */
  private static final int NODE_STRIDE = 8;

  WeightedSum start() {
    return part == PredictorPart.CUTS ? CutFeatures.SEARCH_START : MatchFeatures.SEARCH_START;
  }

  Result label(Pieces.Piece given, WeightedSum centre, long seed) {
    var random = new SplittableRandom(seed);
    var piece = new TimedPiece(given.logic(), flow, conditions);
    MatchedCuts pool = piece.pool(guide(centre, seed));
    var netlists = new ArrayList<TimedPiece.Mapped>();
    WeightedSum moved = centre;
    for (int pair = 0; pair < PAIRS; pair++) {
      WeightedSum step = centre.randomStep(random);
      long shuffle = random.nextLong();
      double advantage = 0;
      for (int sign : new int[] {1, -1}) {
        CoverGuide.Cover cover = piece.cover(guide(centre.plus(sign, step), shuffle), pool);
        TimedPiece.Mapped mapped = piece.finish(cover.netlist(), pool);
        netlists.add(mapped);
        advantage -= sign * mapped.cost() / DECISIVE_DIFFERENCE;
      }
      moved = moved.plus(RATE * Math.max(-1, Math.min(1, advantage)), step);
    }
    return new Result(
        part == PredictorPart.CUTS
            ? cutExamples(pool, netlists, given.isHeldOut())
            : delayExamples(pool, moved, given.isHeldOut()),
        moved);
  }

  private CoverGuide guide(WeightedSum setting, long shuffle) {
    return part == PredictorPart.CUTS
        ? CoverGuide.NONE.withFilter(CutFilter.of(setting.shuffled(shuffle)))
        : CoverGuide.NONE.withDelays(setting);
  }

  /**
   * A cut's label is its share of its gate's uses in the finished netlists, the best counting most.
   */
  private static List<FeatureRows> cutExamples(
      MatchedCuts pool, List<TimedPiece.Mapped> netlists, boolean isHeldOut) {
    double least = netlists.stream().mapToDouble(TimedPiece.Mapped::cost).min().orElseThrow();
    var uses = new CutUses();
    for (TimedPiece.Mapped mapped : netlists) {
      uses.add(mapped.netlist(), StrictMath.exp((least - mapped.cost()) / TEMPERATURE));
    }
    var features = new CutFeatures(pool);
    var examples = new ArrayList<FeatureRows>();
    for (int gate = pool.graph().firstGate(); gate < pool.graph().nodeCount(); gate++) {
      float[] labels = new float[features.describe(gate)];
      float say = 0;
      for (int row = 0; row < labels.length; row++) {
        labels[row] = (float) uses.of(pool, gate, features.cut(row));
        say += labels[row];
      }
      if (labels.length > 1 && say >= LEAST_SAY) {
        for (int row = 0; row < labels.length; row++) {
          labels[row] /= say;
        }
        float[] rows = Arrays.copyOf(features.rows(), labels.length * CutFeatures.WIDTH);
        examples.add(new FeatureRows(rows, labels, isHeldOut));
      }
    }
    return examples;
  }

  /** A match's label is its delay under the estimate that the piece's search arrived at. */
  private List<FeatureRows> delayExamples(MatchedCuts cuts, WeightedSum found, boolean isHeldOut) {
    var features = new MatchFeatures(cuts, flow.sizes());
    var examples = new ArrayList<FeatureRows>();
    for (int node = 1; node < cuts.graph().nodeCount(); node += NODE_STRIDE) {
      float[] labels = new float[Math.min(FeatureRows.MAX_SIDE, features.describe(node))];
      found.score(features.rows(), labels.length, labels, 0);
      float[] rows = Arrays.copyOf(features.rows(), labels.length * MatchFeatures.WIDTH);
      examples.add(new FeatureRows(rows, labels, isHeldOut));
    }
    return examples;
  }
}
