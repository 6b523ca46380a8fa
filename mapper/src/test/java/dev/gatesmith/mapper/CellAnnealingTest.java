package dev.gatesmith.mapper;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.window.WindowCutter.Limits;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.mapper.anneal.CellAnnealing;
import dev.gatesmith.mapper.anneal.CellForms;
import dev.gatesmith.mapper.cell.CellMapper;
import dev.gatesmith.mapper.cell.DelayTarget;
import dev.gatesmith.mapper.cell.Operators;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.netlist.Timing;
import dev.gatesmith.mapper.window.Border;
import dev.gatesmith.mapper.window.GateTypes;
import dev.gatesmith.mapper.window.MappedWindow;
import dev.gatesmith.mapper.window.MappedWindowCutter;
import dev.gatesmith.mapper.window.WindowSite;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CellAnnealingTest {
  private static final CellLibrary LIBRARY =
      Netlists.library(
          Netlists.gate("INV", 1, "!a", 1)
              + Netlists.gate("BUF", 2, "a", 1)
              + Netlists.gate("NAND", 2, "!(a*b)", 1)
              + Netlists.gate("NOR", 2, "!(a+b)", 1)
              + Netlists.gate("XOR", 5, "a*!b+!a*b", 2)
              + Netlists.gate("AOI", 3, "!(a*b+c)", 2)
              + Netlists.gate("AOI22", 4, "!(a*b+c*d)", 2));
  private static final GateTypes TYPES = GateTypes.ofCells(LIBRARY);
  private static final CellForms FORMS = new CellForms(TYPES.usableCells());

  @Test
  void anUnobservableTermGoesEvenAtTemperatureZero() {
    // !(a b + a b c) is one NAND.
    var builder = new AigBuilder(3);
    int a = builder.input(0);
    int b = builder.input(1);
    int term = builder.and(a, builder.and(b, builder.input(2)));
    builder.addOutput(Literal.not(builder.or(builder.and(a, b), term)));
    Aig source = builder.build();
    MappedWindow window = open(source, cover(source), Double.POSITIVE_INFINITY);

    MappedWindow result = shrink(window, 0, 1);

    assertThat(result.area()).isEqualTo(2);
    assertThat(Netlists.agrees(result.toNetlist(), source)).isTrue();
  }

  @Test
  void annealedWindowsKeepTheFunctionTheDelayAndTheOutputsOwnNets() {
    double saved = 0;
    for (int seed = 0; seed < 30; seed++) {
      Aig source = TestCircuits.random(seed, 8, 50, 5);
      GateNetlist cover = cover(source);
      Timing before = Timing.ofCells(cover, LIBRARY);
      double required = seed % 2 == 0 ? before.delay() : Double.POSITIVE_INFINITY;
      MappedWindow whole = open(source, cover, required);
      var random = new SplittableRandom(seed);
      for (int i = 0; i < 6; i++) {
        WindowSite site =
            MappedWindowCutter.grow(whole, new Limits(3 + i, 50, 1, 50), random).orElse(null);
        if (site != null) {
          whole = site.replaceWith(shrink(site.window(), 0.5, seed)).orElse(whole);
        }
      }

      GateNetlist result = whole.toNetlist();
      Timing after = Timing.ofCells(result, LIBRARY);
      assertThat(Netlists.agrees(result, source)).as("seed %s", seed).isTrue();
      assertThat(after.area()).isLessThanOrEqualTo(before.area());
      assertThat(after.delay()).isLessThanOrEqualTo(required);
      assertThat(result.outputs()).doesNotHaveDuplicates().allMatch(signal -> signal >= 8);
      saved += before.area() - after.area();
    }
    assertThat(saved).isPositive();
  }

  @Test
  void aWideWindowKeepsItsFunctionOnPatternsThatNoSampleHolds() {
    double saved = 0;
    for (int seed = 0; seed < 4; seed++) {
      // Each output of the random logic is flipped on four of the 16,384 patterns.
      var builder = new AigBuilder(14);
      int[] outputs = builder.append(TestCircuits.random(seed, 14, 60, 3), builder.inputs());
      for (int i = 0; i < outputs.length; i++) {
        int rare = builder.andAll(Arrays.copyOfRange(builder.inputs(), i, i + 12), 12);
        builder.addOutput(builder.xor(outputs[i], rare));
      }
      Aig source = builder.build();
      MappedWindow window = open(source, cover(source), Double.POSITIVE_INFINITY);
      var options = new CellAnnealing.Options(1500, 0.1 * (seed % 4), seed);

      MappedWindow result = CellAnnealing.shrink(window, FORMS, options, Budget.unlimited());

      assertThat(Netlists.agrees(result.toNetlist(), source)).as("seed %s", seed).isTrue();
      saved += window.area() - result.area();
    }
    assertThat(saved).isPositive();
  }

  @Test
  void aCellThatReadsOneSignalWithTwoPinsKeepsItsFunctionAsThatSignalChangesPhase() {
    var gates =
        List.<GateNetlist.Gate>of(
            instance("NAND", 0, 1), instance("INV", 4), instance("AOI22", 5, 2, 5, 3));
    var tied = new GateNetlist(4, gates, List.of(6));
    MappedWindow window =
        MappedWindow.of(tied, TYPES, Border.uniform(4, 1, Double.POSITIVE_INFINITY, new BitSet()));

    for (int seed = 0; seed < 20; seed++) {
      MappedWindow result = shrink(window, 1, seed);

      assertThat(Netlists.agrees(result.toNetlist(), window.logic())).as("seed %s", seed).isTrue();
      assertThat(result.area()).isLessThanOrEqualTo(window.area());
    }
  }

  private static GateNetlist.Instance instance(String cell, int... fanins) {
    return new GateNetlist.Instance(LIBRARY.find(cell).orElseThrow().cell(), fanins);
  }

  private static MappedWindow shrink(MappedWindow window, double temperature, long seed) {
    var options = new CellAnnealing.Options(200, temperature, seed);
    return CellAnnealing.shrink(window, FORMS, options, Budget.unlimited());
  }

  private static GateNetlist cover(Aig source) {
    var options = CellMapper.Options.of(DelayTarget.LEAST, Operators.plain());
    return new CellMapper(LIBRARY)
        .map(SubjectGraph.of(source), options, Netlists.allOutputs(source))
        .gates();
  }

  private static MappedWindow open(Aig source, GateNetlist cover, double required) {
    return MappedWindow.of(
        cover,
        TYPES,
        Border.uniform(
            source.inputCount(), source.outputCount(), required, Netlists.allOutputs(source)));
  }
}
