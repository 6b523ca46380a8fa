package dev.gatesmith.api;

import java.util.Map;

/**
 * What resynthesis saved over the netlist that it started from. The engines' figures add up to the
 * whole saving. One is negative where an engine gave up area for delay, or delay for area.
 */
public interface MapSavings {
  /** In the library's unit of area, or in LUTs, for each engine that ran. */
  Map<Engine, Double> area();

  /** In the unit of {@link NetlistFigures#delay}, for each engine that ran. */
  Map<Engine, Double> delay();
}
