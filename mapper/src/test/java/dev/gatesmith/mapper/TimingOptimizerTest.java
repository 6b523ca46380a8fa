package dev.gatesmith.mapper;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.DesignRules;
import dev.gatesmith.cells.library.LibraryCell;
import dev.gatesmith.cells.library.LibraryOptions;
import dev.gatesmith.cells.timing.PortConditions;
import dev.gatesmith.cells.timing.TimingConstraints;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.fixtures.Adders;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.mapper.cell.CellMapper;
import dev.gatesmith.mapper.cell.DelayTarget;
import dev.gatesmith.mapper.cell.MatchedCuts;
import dev.gatesmith.mapper.cell.Operators;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import dev.gatesmith.mapper.netlist.Timing;
import dev.gatesmith.mapper.timed.SizingLibrary;
import dev.gatesmith.mapper.timed.TimingGoal;
import dev.gatesmith.mapper.timed.TimingOptimizer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimingOptimizerTest {
  private static final CellLibrary CELLS = without();

  @ParameterizedTest
  @ValueSource(strings = {"none", "BUF*", "BUF* INV*", "TIE* *X[248]"})
  void randomCircuitsKeepTheirFunctionsAndTheirOutputsOwnNets(String dontUse) {
    CellLibrary library = without(dontUse.split(" "));
    for (int seed = 0; seed < 25; seed++) {
      Aig source = TestCircuits.random(seed, 1 + seed % 7, 8 * seed, 1 + seed);
      TimingConstraints constraints = constraints(library, source, 1 + 10 * (seed % 4));
      TimingGoal goal = TimingGoal.product(seed % 3 == 0 ? 0.01 : 2 * (seed % 3));
      MappedNetlist netlist = optimize(library, source, constraints, goal);
      Netlists.assertComputes(netlist, source);
      assertThat(netlist.gates().outputs())
          .doesNotHaveDuplicates()
          .allMatch(signal -> signal >= source.inputCount());
    }
  }

  @Test
  void aHeavyLoadGetsAChainAsGoodAsTheBestOfAllShortChains() {
    var builder = new AigBuilder(1);
    builder.addOutput(Literal.not(builder.input(0)));
    Aig source = builder.build();
    TimingConstraints constraints = constraints(CELLS, source, 150);
    TimingGoal goal = TimingGoal.product(3);
    MappedNetlist netlist = optimize(CELLS, source, constraints, goal);
    assertThat(goal.cost(Timing.underLoad(netlist.gates(), CELLS, constraints)))
        .isLessThan(leastCostOfChains(new ArrayList<>(), true, constraints, goal) + 0.03);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 2})
  void aNetOfHundredsOfSinksIsBufferedWithinEveryLimit(double exponent) {
    var builder = new AigBuilder(401);
    for (int i = 1; i <= 400; i++) {
      builder.addOutput(builder.xor(builder.input(0), builder.input(i)));
    }
    Aig source = builder.build();
    TimingConstraints loose = constraints(CELLS, source, 2);
    var constraints =
        new TimingConstraints(
            loose.drivers(),
            loose.endpoints(),
            loose.groups(),
            loose.wireLoad(),
            new DesignRules(30, 60, 7),
            false);
    MappedNetlist netlist = optimize(CELLS, source, constraints, TimingGoal.product(exponent));
    int[] sinks = new int[401 + netlist.gates().gates().size()];
    for (GateNetlist.Gate gate : netlist.gates().gates()) {
      for (int fanin : gate.fanins()) {
        assertThat(++sinks[fanin]).isLessThanOrEqualTo(7);
      }
    }
    assertThat(time(netlist, constraints).staticTiming().orElseThrow().violations()).isEmpty();
  }

  @Test
  void requiredTimesAreMetByTheReportingTimerWithLessAreaThanTheFastest() {
    Aig source = Adders.ripple(12);
    PortConditions typical = PortConditions.typical(CELLS);
    TimingConstraints free =
        new PortConditions(typical.driver(), 8, CELLS.wireLoads().get(0))
            .constraints(source.inputCount(), source.outputCount());
    Timing fastest = time(optimize(CELLS, source, free, TimingGoal.product(6)), free);

    for (double share : new double[] {1.1, 1.3, 2}) {
      TimingConstraints required = free.withRequiredTime(share * fastest.delay());
      Timing timing = time(optimize(CELLS, source, required, TimingGoal.REQUIRED_TIMES), required);
      assertThat(timing.delay()).isLessThanOrEqualTo(share * fastest.delay());
      assertThat(timing.area()).isLessThan(fastest.area());
    }
  }

  /** Tries every way to extend a chain of inverters and buffers to at most three cells. */
  private static double leastCostOfChains(
      List<GateNetlist.Gate> chain,
      boolean lacksInversion,
      TimingConstraints constraints,
      TimingGoal goal) {
    var netlist = new GateNetlist(1, chain, List.of(chain.size()));
    double least =
        lacksInversion
            ? Double.POSITIVE_INFINITY
            : goal.cost(Timing.underLoad(netlist, CELLS, constraints));
    for (LibraryCell cell : CELLS.usableCells()) {
      if (cell.inputCount() == 1 && chain.size() < 3) {
        chain.add(new GateNetlist.Instance(cell.cell(), new int[] {chain.size()}));
        boolean lacks = lacksInversion ^ cell.name().startsWith("INV");
        least = Math.min(least, leastCostOfChains(chain, lacks, constraints, goal));
        chain.remove(chain.size() - 1);
      }
    }
    return least;
  }

  private static MappedNetlist optimize(
      CellLibrary library, Aig source, TimingConstraints constraints, TimingGoal goal) {
    var sizes = new SizingLibrary(library);
    var mapper = new CellMapper(sizes.coveringLibrary());
    var covering = CellMapper.Options.of(DelayTarget.LEAST, Operators.tuned());
    BitSet outputs = Netlists.allOutputs(source);
    MatchedCuts cuts = mapper.cuts(SubjectGraph.of(source), covering);
    return TimingOptimizer.optimize(
        sizes,
        cuts,
        mapper.map(cuts, covering, outputs),
        constraints,
        outputs,
        new TimingOptimizer.Options(goal, 12, true, 1),
        Budget.unlimited());
  }

  private static Timing time(MappedNetlist netlist, TimingConstraints constraints) {
    return Timing.underLoad(netlist.gates(), CELLS, constraints);
  }

  private static TimingConstraints constraints(CellLibrary library, Aig source, double load) {
    PortConditions typical = PortConditions.typical(library);
    return new PortConditions(typical.driver(), load, typical.wireLoad())
        .constraints(source.inputCount(), source.outputCount());
  }

  private static CellLibrary without(String... dontUse) {
    return CellLibrary.read(
        List.of(Netlists.EXAMPLES.resolve("cells.lib")),
        new LibraryOptions(List.of(dontUse), OptionalDouble.empty(), OptionalDouble.empty()));
  }
}
