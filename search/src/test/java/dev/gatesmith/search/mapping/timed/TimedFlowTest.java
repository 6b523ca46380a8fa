package dev.gatesmith.search.mapping.timed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LibraryOptions;
import dev.gatesmith.cells.library.RiseFall;
import dev.gatesmith.cells.timing.PathGroup;
import dev.gatesmith.cells.timing.PortConditions;
import dev.gatesmith.cells.timing.TimingConstraints;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.fixtures.Adders;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.mapper.netlist.NetlistProof;
import dev.gatesmith.mapper.netlist.Timing;
import dev.gatesmith.search.mapping.CellFlow;
import dev.gatesmith.search.mapping.MappingFlow;
import dev.gatesmith.search.mapping.MappingSettings;
import dev.gatesmith.search.mapping.MappingSettings.Cover;
import dev.gatesmith.search.mapping.MappingSettings.Intensity;
import dev.gatesmith.search.mapping.MappingSettings.Objective;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class TimedFlowTest {
  private static final OptionalDouble NONE = OptionalDouble.empty();
  private static final CellLibrary CELLS =
      CellLibrary.read(
          List.of(Path.of(System.getProperty("gatesmith.root"), "examples", "cells.lib")),
          LibraryOptions.DEFAULT);

  @Test
  void everyEffortAndObjectiveKeepsTheSourcesFunction() {
    for (int seed = 0; seed < 24; seed++) {
      Aig source = TestCircuits.random(seed, 1 + seed % 6, 3 * seed, seed % 7);
      var settings =
          new MappingSettings(
              Objective.values()[seed % 4],
              seed % 5 == 4 ? Cover.TREE : Cover.DAG,
              Intensity.values()[seed % 3],
              seed % 7 == 3 ? OptionalDouble.of(10.0 * seed) : NONE,
              NONE,
              seed % 2 == 0,
              true);
      MappingFlow.Result result = map(source, settings, typical(source), Workers.SINGLE);
      assertThat(result.outcome()).isEqualTo(NetlistProof.Outcome.PROVED);
      assertThat(BruteForce.tables(logicOf(result.gates()))).isEqualTo(BruteForce.tables(source));
    }
  }

  @Test
  void eachObjectiveWinsByItsOwnMeasure() {
    Timing smallest = adder(Objective.AREA, NONE);
    Timing balanced = adder(Objective.BALANCED, NONE);
    Timing fastest = adder(Objective.DELAY, NONE);
    assertThat(List.of(smallest.area(), balanced.area(), fastest.area())).isSorted();
    assertThat(List.of(fastest.delay(), balanced.delay(), smallest.delay())).isSorted();
    assertThat(balanced.area() * balanced.delay())
        .isLessThan(smallest.area() * smallest.delay())
        .isLessThan(fastest.area() * fastest.delay());
    Timing relaxed = adder(Objective.DELAY, OptionalDouble.of(0.3));
    assertThat(relaxed.delay()).isLessThanOrEqualTo(1.3 * fastest.delay());
    assertThat(relaxed.area()).isLessThan(fastest.area());
  }

  @Test
  void aLateInputAtTheStartOfAChainEndsUpNextToTheOutput() {
    var builder = new AigBuilder(32);
    int product = Literal.TRUE;
    for (int input : builder.inputs()) {
      product = builder.and(product, input);
    }
    builder.addOutput(product);
    Aig source = builder.build();
    var launches = new ArrayList<>(Collections.nCopies(32, RiseFall.ZERO));
    launches.set(0, RiseFall.both(1000));
    TimingConstraints free = typical(source);
    var late =
        new TimingConstraints(
            free.drivers(),
            free.endpoints(),
            List.of(new PathGroup(launches, List.of(RiseFall.both(1010)))),
            free.wireLoad(),
            free.rules(),
            true);
    Timing timing = map(source, settings(Objective.AUTOMATIC, NONE), late, Workers.SINGLE).timing();
    assertThat(timing.criticalPath().get(0).signal()).isZero();
    assertThat(timing.criticalPath()).hasSizeLessThanOrEqualTo(3);
  }

  @Test
  void theGreatestEffortGivesOneNetlistOnAnyNumberOfThreads() {
    Aig source = Adders.ripple(5);
    var settings =
        new MappingSettings(Objective.AUTOMATIC, Cover.DAG, Intensity.MAX, NONE, NONE, true, true);
    Timing alone = map(source, settings, typical(source), Workers.SINGLE).timing();
    Timing shared = map(source, settings, typical(source), new Workers(3)).timing();
    assertThat(shared.counts()).isEqualTo(alone.counts());
    assertThat(shared.criticalPath()).isEqualTo(alone.criticalPath());
  }

  private static Timing adder(Objective objective, OptionalDouble relaxation) {
    Aig source = Adders.ripple(24);
    return map(source, settings(objective, relaxation), typical(source), Workers.SINGLE).timing();
  }

  private static MappingSettings settings(Objective objective, OptionalDouble relaxation) {
    return new MappingSettings(
        objective, Cover.DAG, Intensity.DEFAULT, NONE, relaxation, true, true);
  }

  private static TimingConstraints typical(Aig source) {
    return PortConditions.typical(CELLS).constraints(source.inputCount(), source.outputCount());
  }

  private static MappingFlow.Result map(
      Aig source, MappingSettings settings, TimingConstraints constraints, Workers workers) {
    return new TimedFlow(new CellFlow(settings, false), CELLS, null)
        .map(Design.of(source), constraints, Budget.unlimited(), workers);
  }

  private static Aig logicOf(GateNetlist netlist) {
    var builder = new AigBuilder(netlist.inputCount());
    var signals = new ArrayList<Integer>();
    for (int input : builder.inputs()) {
      signals.add(input);
    }
    for (GateNetlist.Gate gate : netlist.gates()) {
      var instance = (GateNetlist.Instance) gate;
      int[] fanins = Arrays.stream(gate.fanins()).map(signals::get).toArray();
      signals.add(builder.append(instance.cell().function(), fanins)[instance.output()]);
    }
    netlist.outputs().forEach(signal -> builder.addOutput(signals.get(signal)));
    return builder.build();
  }
}
