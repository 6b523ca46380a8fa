package dev.gatesmith.mapper;

import static dev.gatesmith.mapper.Netlists.CELLS;
import static dev.gatesmith.mapper.Netlists.assertComputes;
import static dev.gatesmith.mapper.Netlists.gate;
import static dev.gatesmith.mapper.Netlists.library;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.mapper.cell.CellMapper;
import dev.gatesmith.mapper.cell.DelayTarget;
import dev.gatesmith.mapper.cell.Operators;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import dev.gatesmith.mapper.netlist.NetlistProof;
import dev.gatesmith.mapper.netlist.Timing;
import dev.gatesmith.mapper.operators.Cut;
import dev.gatesmith.mapper.operators.ExactCandidates;
import dev.gatesmith.mapper.operators.MatchPhaseExact;
import dev.gatesmith.mapper.operators.MatchedCut;
import dev.gatesmith.mapper.operators.RankCut;
import dev.gatesmith.mapper.operators.plain.PlainRankCut;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CellMapperTest {
  private static final String BASICS = gate("INV", 1, "!A", 1) + gate("NAND", 2, "!(A*B)", 1);

  @Property(tries = 40, seed = "1")
  void areaRecoveryKeepsTheDelayOfTheDelayRound(@ForAll long seed, @ForAll boolean plain) {
    Aig source = TestCircuits.random(seed, 7, 70, 5);
    CellLibrary cells = library(BASICS + gate("FAST", 3, "!A", 0.25) + gate("X", 4, "A^B", 1.5));
    for (CellLibrary library : List.of(CELLS, cells)) {
      Operators set = plain ? Operators.plain() : Operators.tuned();
      Timing first = timing(source, library, DelayTarget.LEAST, set.repeated(0));
      Timing last = timing(source, library, DelayTarget.LEAST, set);
      assertThat(last.delay()).isLessThanOrEqualTo(first.delay());
      assertThat(last.area()).isLessThanOrEqualTo(first.area());
    }
  }

  @Property(tries = 20, seed = "2")
  void anyChoicesOfTheOperatorsGiveARightNetlist(@ForAll long seed) {
    var random = new Random(seed);
    var operators =
        new Operators(
            candidates -> random.nextInt(candidates.count()),
            candidates -> random.nextInt(candidates.count()),
            plans -> random.nextInt(3),
            1,
            2);
    Aig source = TestCircuits.random(seed, 8, 80, 6);
    assertComputes(map(source, CELLS, CellMapper.Options.of(DelayTarget.NONE, operators)), source);
  }

  @Test
  void slackBuysAreaAndIsNotOverdrawn() {
    Aig source = TestCircuits.random(5, 9, 400, 12);
    Timing fastest = timing(source, CELLS, DelayTarget.LEAST, Operators.tuned());
    Timing relaxed = timing(source, CELLS, new DelayTarget(0, 0.1), Operators.tuned());
    Timing required =
        timing(source, CELLS, new DelayTarget(fastest.delay() + 9, 0), Operators.tuned());
    Timing smallest = timing(source, CELLS, DelayTarget.NONE, Operators.tuned());
    assertThat(relaxed.delay()).isLessThanOrEqualTo(1.1 * fastest.delay());
    assertThat(required.delay()).isLessThanOrEqualTo(fastest.delay() + 9);
    assertThat(List.of(relaxed, required, smallest)).allMatch(t -> t.area() < fastest.area());
  }

  @Property(tries = 30, seed = "4")
  void relaxedRoundsAreKeptOnlyWhereTheyPayAndNeverPassTheUsersTarget(@ForAll long seed) {
    Aig source = TestCircuits.random(seed, 8, 150, 6);
    Timing strict = timing(source, CELLS, DelayTarget.LEAST, Operators.plain());
    Timing relaxed = timing(source, CELLS, DelayTarget.LEAST, plainAndRelaxing());
    assertThat(relaxed.area() / strict.area() + relaxed.delay() / strict.delay())
        .isLessThanOrEqualTo(2 + 1e-6);
    var target = new DelayTarget(strict.delay() + 0.01, 0);
    assertThat(timing(source, CELLS, target, plainAndRelaxing()).delay())
        .isLessThanOrEqualTo(target.time());
  }

  @Test
  void aRelaxedRoundTakesASmallCellThatIsALittleSlower() {
    var and = new AigBuilder(2);
    and.addOutput(and.and(and.input(0), and.input(1)));
    Aig source = and.build();
    CellLibrary cells =
        library(BASICS + gate("FAST", 9, "A*B", 1) + gate("SMALL", 2, "A*B", 1.125));
    assertThat(timing(source, cells, DelayTarget.LEAST, Operators.plain()).area()).isEqualTo(9);
    assertThat(timing(source, cells, DelayTarget.LEAST, plainAndRelaxing()).area()).isEqualTo(2);

    // The small cell saves 7/9 of the area for 1/8 more delay, so it pays up to a price of 6.2.
    Operators set = plainAndRelaxing();
    for (int price : new int[] {6, 7}) {
      var priced =
          new Operators(
              set.matchPhase(),
              set.matchPhaseExact(),
              set.matchDropPhase(),
              set.rankCut(),
              1,
              2,
              price);
      assertThat(timing(source, cells, DelayTarget.LEAST, priced).area())
          .isEqualTo(price == 6 ? 2 : 9);
    }
  }

  @Property(tries = 10, seed = "5")
  void thePlainOperatorRanksCutsAsTheInlineRankingDoes(@ForAll long seed, @ForAll boolean timed) {
    var graph = SubjectGraph.of(TestCircuits.random(seed, 8, 150, 6));
    var options =
        CellMapper.Options.of(timed ? DelayTarget.LEAST : DelayTarget.NONE, Operators.tuned());
    var plain = new PlainRankCut();
    var mapper = new CellMapper(CELLS);
    assertThat(
            mapper
                .cuts(graph, options.with(ranking(plain::costOfLeaves, plain::costOfCell, 0)))
                .literals())
        .isEqualTo(mapper.cuts(graph, options).literals());
  }

  @Property(tries = 20, seed = "6")
  void anyCostsAndAnyNumberOfCutsGiveARightNetlist(@ForAll long seed, @ForAll int extraCuts) {
    var random = new Random(seed);
    double[] costs = {Double.NaN, Double.NEGATIVE_INFINITY, Double.MAX_VALUE, -1, 0, 1};
    ToDoubleFunction<Cut> any =
        cut -> {
          assertThat(cut.criticality()).isBetween(0.0, 1.0);
          return costs[random.nextInt(costs.length)];
        };
    Aig source = TestCircuits.random(seed, 7, 70, 5);
    var options = CellMapper.Options.of(DelayTarget.LEAST, Operators.tuned());
    assertComputes(map(source, CELLS, options.with(ranking(any, any, extraCuts))), source);
  }

  @Test
  void aCellOfNineInputsIsUsed() {
    var builder = new AigBuilder(9);
    int sum = Literal.FALSE;
    for (int i = 0; i < 9; i += 3) {
      int pair = builder.and(builder.input(i), builder.input(i + 1));
      sum = builder.or(sum, builder.and(pair, builder.input(i + 2)));
    }
    builder.addOutput(sum);
    CellLibrary cells = library(BASICS + gate("AO333", 5, "A*B*C+D*E*F+G*H*I", 2));
    assertThat(timing(builder.build(), cells, DelayTarget.LEAST, Operators.tuned()).counts())
        .isEqualTo(Map.of("AO333", 1));
  }

  @Test
  void theLateSignalTakesTheFastPin() {
    CellLibrary cells =
        library(
            gate("INV", 1, "!A", 1)
                + "GATE AND 2 Y=A*B; PIN A NONINV 1 9 5 0 5 0 PIN B NONINV 1 9 2 0 2 0");
    var builder = new AigBuilder(3);
    builder.addOutput(
        builder.and(builder.and(builder.input(0), builder.input(1)), builder.input(2)));
    assertThat(timing(builder.build(), cells, DelayTarget.LEAST, Operators.tuned()).delay())
        .isEqualTo(5 + 2);
  }

  @Test
  void aTreeCoverDoesNotDuplicateTheSharedGateThatADagCoverDoes() {
    var builder = new AigBuilder(4);
    int shared = builder.and(builder.input(0), builder.input(1));
    builder.addOutputs(
        builder.and(shared, builder.input(2)), builder.and(shared, builder.input(3)));
    Aig source = builder.build();
    CellLibrary cells = library(BASICS + gate("AND2", 2, "A*B", 1) + gate("AND3", 4, "A*B*C", 1));
    MappedNetlist tree =
        map(source, cells, new CellMapper.Options(DelayTarget.LEAST, true, Operators.tuned(), 8));
    assertThat(Timing.ofCells(tree.gates(), cells).counts()).isEqualTo(Map.of("AND2", 3));
    assertThat(timing(source, cells, DelayTarget.LEAST, Operators.tuned()).counts())
        .isEqualTo(Map.of("AND3", 2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"!(A*B)", "!(A+B+C)", "!(A*B+C*D)", "!(A*B+A*C+B*C)", "A*!B", "A*!C+B*C"})
  void oneUniversalCellIsEnough(String function) {
    var builder = new AigBuilder(5);
    int[] outputs = builder.append(TestCircuits.random(3, 5, 30, 3), builder.inputs());
    builder.addOutputs(outputs[0], outputs[0], outputs[1], builder.input(1), 0, 1, 1);
    Aig source = builder.build();
    MappedNetlist netlist =
        map(
            source,
            library(gate("ONLY", 1, function, 1)),
            CellMapper.Options.of(DelayTarget.LEAST, Operators.tuned()));
    assertComputes(netlist, source);
    assertThat(netlist.gates().outputs()).doesNotHaveDuplicates().allMatch(signal -> signal >= 5);
  }

  @Test
  void anIncompleteLibraryIsRefusedWithWhatItLacks() {
    assertThatThrownBy(() -> new CellMapper(library(gate("AND", 1, "A*B", 1))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("lack an inverter");
    assertThatThrownBy(() -> new CellMapper(library(gate("XOR", 1, "A^B", 1))))
        .hasMessageContaining("lack a two-input AND");
  }

  @Property(tries = 60, seed = "3")
  void theProofRefusesEveryMiswiringThatChangesAnOutput(@ForAll long seed) {
    Aig source = TestCircuits.random(seed, 5, 30, 3);
    MappedNetlist right =
        map(source, CELLS, CellMapper.Options.of(DelayTarget.LEAST, Operators.tuned()));
    var random = new Random(seed);
    List<GateNetlist.Gate> gates = right.gates().gates();
    int index = random.nextInt(gates.size());
    int[] fanins = gates.get(index).fanins();
    if (fanins.length > 0) {
      fanins[random.nextInt(fanins.length)] = random.nextInt(5 + index);
    }
    if (!Netlists.agrees(right.gates(), source)) {
      assertThat(Netlists.proof(source, right)).isEqualTo(NetlistProof.Outcome.WRONG);
    }
  }

  @Test
  void aVeryDeepChainIsMappedAndProved() {
    Aig chain = TestCircuits.chain(40, 100_000);
    MappedNetlist netlist =
        map(
            chain,
            library(BASICS),
            new CellMapper.Options(DelayTarget.LEAST, false, Operators.tuned(), 2));
    assertThat(netlist.gates().gates()).hasSize(100_000);
    assertThat(Netlists.proof(chain, netlist)).isEqualTo(NetlistProof.Outcome.PROVED);
  }

  private static RankCut ranking(
      ToDoubleFunction<Cut> ofLeaves, ToDoubleFunction<? super MatchedCut> ofCell, int extraCuts) {
    return new RankCut() {
      @Override
      public double costOfLeaves(Cut cut) {
        return ofLeaves.applyAsDouble(cut);
      }

      @Override
      public double costOfCell(MatchedCut cut) {
        return ofCell.applyAsDouble(cut);
      }

      @Override
      public int extraCuts() {
        return extraCuts;
      }
    };
  }

  /** Asks for more rounds than are allowed, the last of them a quarter late. */
  private static Operators plainAndRelaxing() {
    Operators plain = Operators.plain();
    var relaxing =
        new MatchPhaseExact() {
          @Override
          public int choose(ExactCandidates candidates) {
            return plain.matchPhaseExact().choose(candidates);
          }

          @Override
          public int extraRounds() {
            return Integer.MAX_VALUE;
          }

          @Override
          public double relaxation(int roundsLeft) {
            return roundsLeft == 0 ? 0.25 : Double.NaN;
          }
        };
    return new Operators(plain.matchPhase(), relaxing, plain.matchDropPhase(), 1, 2);
  }

  private static MappedNetlist map(Aig source, CellLibrary cells, CellMapper.Options options) {
    return new CellMapper(cells).map(SubjectGraph.of(source), options, Netlists.allOutputs(source));
  }

  private static Timing timing(Aig source, CellLibrary cells, DelayTarget target, Operators set) {
    MappedNetlist netlist =
        new CellMapper(cells)
            .map(SubjectGraph.of(source), CellMapper.Options.of(target, set), new BitSet());
    assertComputes(netlist, source);
    return Timing.ofCells(netlist.gates(), cells);
  }
}
