package dev.gatesmith.api;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.sdc.DesignConstraints;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.KeptInstance;
import dev.gatesmith.mapper.netlist.Timing;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A netlist's timing, in the names of its design.
 *
 * @param library null for LUTs, whose figures leave out the design's kept instances
 * @param constraints null unless it was timed under load
 */
record TimedNetlist(
    Timing measured,
    Design design,
    @Nullable Library library,
    @Nullable DesignConstraints constraints)
    implements NetlistFigures {
  private record Gate(String gate, String pin, double arrival) implements Step {}

  @Override
  public int gateCount() {
    int count = 0;
    for (int each : gateCounts().values()) {
      count += each;
    }
    return count;
  }

  @Override
  public long edgeCount() {
    return measured.edges() + kept().stream().mapToLong(each -> each.inputBits().size()).sum();
  }

  @Override
  public double area() {
    double area = measured.area();
    if (library != null) {
      CellLibrary cells = library.internal();
      for (KeptInstance instance : kept()) {
        area += cells.model(instance.cell().name()).map(cells::area).orElse(0.0);
      }
    }
    return area;
  }

  @Override
  public double delay() {
    return measured.delay();
  }

  @Override
  public Map<String, Integer> gateCounts() {
    var counts = new TreeMap<>(measured.counts());
    kept().forEach(instance -> counts.merge(instance.cell().name(), 1, Integer::sum));
    return Collections.unmodifiableMap(counts);
  }

  private List<KeptInstance> kept() {
    return library == null ? List.of() : design.instances();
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
