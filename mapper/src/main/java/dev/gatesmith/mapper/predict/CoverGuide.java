package dev.gatesmith.mapper.predict;

import dev.gatesmith.mapper.cell.CellMapper;
import dev.gatesmith.mapper.cell.DelayTarget;
import dev.gatesmith.mapper.cell.MatchDelays;
import dev.gatesmith.mapper.cell.MatchedCuts;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import dev.gatesmith.mapper.timed.SizingLibrary;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The cut filter and the delays with which a first cover is made. They change which cover is found,
 * and never what a cell computes. Several threads may share one.
 *
 * <pre>{@code
 * CoverGuide guide = CoverGuide.NONE.withDelays(MatchFeatures.FANOUT_ESTIMATE);
 * CoverGuide.Cover cover =
 *     guide.cover(mapper, sizes, guide.pool(mapper, graph, options), options, bufferedOutputs);
 * }</pre>
 *
 * @param filter null for the mapper's own ranking
 * @param delays scores {@link MatchFeatures}; null for the covering library's fixed delays
 */
public record CoverGuide(@Nullable CutFilter filter, @Nullable RowScorer delays) {
  public static final CoverGuide NONE = new CoverGuide(null, null);

  /** A first cover, and the cuts with which sweeps may revise it. */
  public record Cover(MatchedCuts cuts, MappedNetlist netlist) {}

  public CoverGuide withFilter(CutFilter given) {
    return new CoverGuide(given, delays);
  }

  public CoverGuide withDelays(RowScorer given) {
    return new CoverGuide(filter, given);
  }

  /** The cuts to choose from, which are more if there is a filter. */
  public MatchedCuts pool(CellMapper mapper, SubjectGraph graph, CellMapper.Options options) {
    return mapper.cuts(graph, options, filter == null ? 0 : CutFilter.POOL);
  }

  public CutFilter.Tiers tiers(MatchedCuts pool, CellMapper.Options options) {
    return filter == null ? new CutFilter.Tiers(pool, pool) : filter.apply(pool, options.maxCuts());
  }

  /** The mapper is on the covering library of the sizes, and found the pool. */
  public Cover cover(
      CellMapper mapper,
      SizingLibrary sizes,
      MatchedCuts pool,
      CellMapper.Options options,
      BitSet bufferedOutputs) {
    CutFilter.Tiers tiers = tiers(pool, options);
    MatchedCuts cuts = tiers.forCover();
    if (delays == null) {
      return new Cover(tiers.forSweeps(), mapper.map(cuts, options, bufferedOutputs));
    }
    MatchDelays estimated = new MatchFeatures(cuts, sizes).delays(delays);
    return new Cover(
        tiers.forSweeps(),
        mapper.map(cuts, estimated, rescaled(options, cuts, estimated), bufferedOutputs, null));
  }

  /**
   * A required time is meant for fixed delays. Estimated ones are only right relative to each
   * other, so it is stretched as they stretch the fastest cover.
   */
  private static CellMapper.Options rescaled(
      CellMapper.Options options, MatchedCuts cuts, MatchDelays estimated) {
    DelayTarget target = options.delayTarget();
    boolean isRequired = target.time() > 0 && Double.isFinite(target.time());
    double fixed = isRequired ? MatchDelays.FIXED.leastDelay(cuts) : 0;
    if (fixed == 0) {
      return options;
    }
    double time = target.time() * estimated.leastDelay(cuts) / fixed;
    return new CellMapper.Options(
        new DelayTarget(time, target.relaxation(), target.isUsers()),
        options.withinTrees(),
        options.operators(),
        options.maxCuts());
  }
}
