package dev.gatesmith.mapper.operators.plain;

import dev.gatesmith.mapper.operators.Cut;
import dev.gatesmith.mapper.operators.MatchedCut;
import dev.gatesmith.mapper.operators.RankCut;

/**
 * Ranks by area flow plus arrival time, and charges each leaf half an inverter. The mapper computes
 * this ranking inline, and runs of format 1 map with it, so it must not change.
 */
public final class PlainRankCut implements RankCut {
  // EVOLVE-BLOCK-START
  @Override
  public double costOfLeaves(Cut cut) {
    return cut.areaFlow() + 1.0 * cut.arrival() + 0.5 * cut.leafCount();
  }

  @Override
  public double costOfCell(MatchedCut cut) {
    return 1.0 * cut.cellArea() + 1.0 * cut.cellDelay();
  }
  // EVOLVE-BLOCK-END
}
