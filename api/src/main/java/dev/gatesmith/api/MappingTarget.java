package dev.gatesmith.api;

import dev.gatesmith.approx.problem.Cost;
import dev.gatesmith.approx.problem.Technology;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Design;
import java.util.function.Function;

/**
 * The cells or LUTs of some mapping options, as the technology that an approximation measures in.
 * The search maps thousands of candidates, so it and the netlist written use fixed pin delays.
 */
record MappingTarget(Design design, MapOptions options) implements Technology {
  @Override
  public Cost.Kind kind() {
    return options.library == null ? Cost.Kind.LUTS : Cost.Kind.CELLS;
  }

  @Override
  public Function<Aig, Mapped> mapper(double requiredTime) {
    return Mapping.meter(design, within(requiredTime))
        .andThen(timing -> new Mapped(timing.area(), timing.delay()));
  }

  MapOptions within(double requiredTime) {
    MapOptions fixed = options.withFixedDelays();
    return Double.isFinite(requiredTime)
        ? fixed.withRequiredTime(requiredTime)
        : fixed.withObjective(MapOptions.Objective.AREA);
  }
}
