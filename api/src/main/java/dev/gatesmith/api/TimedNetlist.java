package dev.gatesmith.api;

import dev.gatesmith.cells.sdc.DesignConstraints;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.mapper.netlist.Timing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A netlist's timing, in the names of its design.
 *
 * @param constraints null unless it was timed under load
 */
record TimedNetlist(Timing measured, Design design, @Nullable DesignConstraints constraints)
    implements NetlistFigures {
  private record Gate(String gate, String pin, double arrival) implements Step {}

  @Override
  public int gateCount() {
    int count = 0;
    for (int each : measured.counts().values()) {
      count += each;
    }
    return count;
  }

  @Override
  public long edgeCount() {
    return measured.edges();
  }

  @Override
  public double area() {
    return measured.area();
  }

  @Override
  public double delay() {
    return measured.delay();
  }

  @Override
  public Map<String, Integer> gateCounts() {
    return measured.counts();
  }

  @Override
  public List<Step> criticalPath() {
    var steps = new ArrayList<Step>();
    for (Timing.Step step : measured.criticalPath()) {
      if (!step.gate().isEmpty()) {
        steps.add(new Gate(step.gate(), step.pin(), step.arrival()));
      }
    }
    return steps;
  }

  @Override
  public String pathStart() {
    List<Timing.Step> path = measured.criticalPath();
    boolean fromInput = !path.isEmpty() && path.get(0).gate().isEmpty();
    return fromInput ? design.logicInputNames().get(path.get(0).signal()) : "";
  }

  @Override
  public String pathEnd() {
    List<String> outputs = design.logicOutputNames();
    boolean hasNoPath =
        outputs.isEmpty() || (constraints != null && measured.criticalPath().isEmpty());
    return hasNoPath ? "" : outputs.get(measured.latestOutput());
  }

  @Override
  public Optional<TimingFigures> timing() {
    return Optional.ofNullable(constraints)
        .flatMap(
            resolved ->
                measured.staticTiming().map(timer -> new LoadedTiming(timer, design, resolved)));
  }
}
