package dev.gatesmith.api;

import dev.gatesmith.cells.library.Edge;
import dev.gatesmith.cells.sdc.DesignConstraints;
import dev.gatesmith.cells.timing.Driver;
import dev.gatesmith.cells.timing.StaticTiming;
import dev.gatesmith.cells.timing.TimingConstraints;
import dev.gatesmith.cells.timing.Violation;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.GateNetlist;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The static timer's results, in the names of the design. */
record LoadedTiming(StaticTiming timing, Design design, DesignConstraints constraints)
    implements TimingFigures {
  private record Surroundings(
      String sdcFile,
      Map<String, Double> clocks,
      List<String> drivers,
      double leastOutputLoad,
      double greatestOutputLoad,
      String wireLoad)
      implements Conditions {}

  private record Net(
      String driver,
      String pin,
      boolean rises,
      double arrival,
      double load,
      double slew,
      int fanout)
      implements Stage {}

  private record Excess(String rule, String driver, double value, double limit)
      implements Violation {}

  @Override
  public Conditions conditions() {
    TimingConstraints timed = timing.constraints();
    DoubleSummaryStatistics loads =
        timed.endpoints().subList(0, design.portOutputCount()).stream()
            .mapToDouble(output -> Math.max(output.load().rise(), output.load().fall()))
            .summaryStatistics();
    return new Surroundings(
        constraints.fileName(),
        constraints.clockPeriods(),
        timed.drivers().subList(0, design.portInputCount()).stream()
            .map(Driver::cellName)
            .distinct()
            .toList(),
        loads.getCount() == 0 ? 0 : loads.getMin(),
        loads.getCount() == 0 ? 0 : loads.getMax(),
        timed.wireLoad().name());
  }

  @Override
  public OptionalDouble worstSlack() {
    return timing.constraints().hasRequiredTimes() && timing.worstOutput() >= 0
        ? OptionalDouble.of(timing.worstSlack())
        : OptionalDouble.empty();
  }

  @Override
  public List<Double> slacks() {
    double shift = timing.constraints().hasRequiredTimes() ? 0 : -timing.worstSlack();
    return IntStream.range(0, design.logic().outputCount())
        .mapToDouble(output -> timing.slack(output) + shift)
        .filter(Double::isFinite)
        .boxed()
        .toList();
  }

  @Override
  public List<Stage> criticalPath() {
    return timing.criticalPath().stream().map(this::stage).toList();
  }

  @Override
  public List<Violation> violations() {
    return timing.violations().stream()
        .<Violation>map(
            net ->
                new Excess(
                    net.rule().name().toLowerCase(Locale.ROOT),
                    driver(net.signal()),
                    net.value(),
                    net.limit()))
        .sorted(Comparator.comparingDouble(net -> net.limit() / net.value()))
        .toList();
  }

  @Override
  public List<String> notes() {
    return constraints.notes();
  }

  private Stage stage(StaticTiming.Stage stage) {
    return new Net(
        driver(stage.signal()),
        stage.pin() < 0 ? "" : instance(stage.signal()).pinName(stage.pin()),
        stage.edge() == Edge.RISE,
        stage.arrival(),
        stage.load(),
        stage.slew(),
        stage.fanout());
  }

  private String driver(int signal) {
    return signal < timing.netlist().inputCount()
        ? design.logicInputNames().get(signal)
        : instance(signal).cell().name();
  }

  /** A constant that is no cell lies on no path and breaks no rule. */
  private GateNetlist.Instance instance(int signal) {
    GateNetlist netlist = timing.netlist();
    return (GateNetlist.Instance) netlist.gates().get(signal - netlist.inputCount());
  }
}
