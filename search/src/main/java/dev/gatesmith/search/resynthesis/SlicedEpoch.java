package dev.gatesmith.search.resynthesis;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.mapper.window.MappedWindow;
import dev.gatesmith.mapper.window.MappedWindowCutter;
import dev.gatesmith.mapper.window.WindowSite;
import dev.gatesmith.search.optimize.OptimizerEngine;
import dev.gatesmith.search.resynthesis.LocalSearch.Shrunk;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Lets each search shrink its own slice of one netlist, so that their gains add up. It is for area
 * alone: where delay counts, slices on one path would each use up the same slack.
 */
record SlicedEpoch(CostModel model, List<LocalSearch> searches, Workers workers) {
  /** Smaller slices would cut through the widest windows, which save the most. */
  private static final int LEAST_GATES = 300;

  /** Whether a netlist can be refined by slices. */
  boolean suits(PricedNetlist netlist) {
    return !model.countsDelay() && model.windowPricer().isPresent() && sliceCount(netlist) > 1;
  }

  /** Whether it also is the turn of a move on windows. */
  boolean isDue(PricedNetlist netlist, Budget budget) {
    return suits(netlist) && searches.get(0).isTurnOfWindows(netlist, budget);
  }

  /** Returns a proved netlist that costs no more. The budget is that of the whole search. */
  Entrant run(Entrant start, long seed, WorkQuota quota, Budget budget) {
    PricedNetlist from = start.priced();
    MappedWindow whole = model.windowPricer().orElseThrow().open(from);
    int count = sliceCount(from);
    List<WindowSite> sites = MappedWindowCutter.partition(whole, count, new SplittableRandom(seed));
    double seconds = quota.budget().secondsLeft();
    List<Shrunk> shrunk =
        workers.map(
            count,
            i ->
                searches
                    .get(i)
                    .shrink(
                        sites.get(i).window(),
                        whole.area(),
                        quota.part(count, count, seconds),
                        budget));
    Entrant joined = join(start, sites, shrunk).orElseGet(() -> joinGreedily(start, sites, shrunk));
    return searches.get(0).proved(start, joined, quota, budget);
  }

  private int sliceCount(PricedNetlist netlist) {
    return Math.min(searches.size(), netlist.netlist().gates().size() / LEAST_GATES);
  }

  /**
   * Two slices may overload the driver that they share. Then each is kept only if it still fits.
   */
  private Entrant joinGreedily(Entrant start, List<WindowSite> sites, List<Shrunk> shrunk) {
    var keptSites = new ArrayList<WindowSite>();
    var kept = new ArrayList<Shrunk>();
    Entrant best = start;
    for (int i = 0; i < sites.size(); i++) {
      keptSites.add(sites.get(i));
      kept.add(shrunk.get(i));
      Optional<Entrant> joined = join(start, keptSites, kept);
      if (joined.isEmpty()) {
        keptSites.remove(keptSites.size() - 1);
        kept.remove(kept.size() - 1);
      }
      best = joined.orElse(best);
    }
    return best;
  }

  /** Empty if the result costs more than the start. */
  private Optional<Entrant> join(Entrant start, List<WindowSite> sites, List<Shrunk> shrunk) {
    return WindowSite.replaceAll(sites, shrunk.stream().map(Shrunk::gates).toList())
        .map(gates -> model.price(gates.toNetlist()))
        .filter(priced -> priced.isNoWorseThan(start.priced()))
        .map(priced -> start.then(shares(shrunk), priced));
  }

  /** Joining can free logic that no slice reads any more, and all engines share that. */
  private static Map<OptimizerEngine, Double> shares(List<Shrunk> shrunk) {
    var saved = new EnumMap<OptimizerEngine, Double>(OptimizerEngine.class);
    shrunk.forEach(
        slice -> slice.saved().forEach((engine, area) -> saved.merge(engine, area, Double::sum)));
    double total = saved.values().stream().mapToDouble(Double::doubleValue).sum();
    saved.replaceAll((engine, area) -> total > 0 ? area / total : 1.0 / saved.size());
    return saved;
  }
}
