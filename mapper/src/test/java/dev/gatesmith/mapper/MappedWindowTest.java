package dev.gatesmith.mapper;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.DesignRules;
import dev.gatesmith.cells.library.LibraryOptions;
import dev.gatesmith.cells.timing.PortConditions;
import dev.gatesmith.cells.timing.StaticTiming;
import dev.gatesmith.cells.timing.TimingConstraints;
import dev.gatesmith.circuit.aig.Aig;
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
import dev.gatesmith.mapper.window.Border;
import dev.gatesmith.mapper.window.GateTypes;
import dev.gatesmith.mapper.window.LoadLimits;
import dev.gatesmith.mapper.window.MappedWindow;
import dev.gatesmith.mapper.window.MappedWindowCutter;
import dev.gatesmith.mapper.window.WindowSite;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MappedWindowTest {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;
  private static final CellLibrary LIBERTY =
      CellLibrary.read(List.of(Netlists.EXAMPLES.resolve("cells.lib")), LibraryOptions.DEFAULT);
  private static final GateTypes TYPES = GateTypes.underLoad(LIBERTY, DesignRules.NONE);
  private static final CellForms FORMS = new CellForms(TYPES.usableCells());

  @Test
  void slicesThatAreAnnealedApartJoinToTheSameFunction() {
    double saved = 0;
    for (int seed = 0; seed < 20; seed++) {
      Aig source = TestCircuits.random(seed, 5, 40, 6);
      var options = CellMapper.Options.of(DelayTarget.LEAST, Operators.plain());
      GateNetlist cover =
          new CellMapper(LIBERTY)
              .map(SubjectGraph.of(source), options, Netlists.allOutputs(source))
              .gates();
      MappedWindow whole =
          MappedWindow.of(
              cover, TYPES, Border.uniform(5, 6, NO_LIMIT, Netlists.allOutputs(source)));
      List<WindowSite> sites =
          MappedWindowCutter.partition(whole, 2 + seed % 3, new SplittableRandom(seed));

      List<MappedWindow> slices = sites.stream().map(site -> annealWithin(site.window())).toList();
      MappedWindow joined = WindowSite.replaceAll(sites, slices).orElseThrow();

      assertThat(sites.stream().mapToInt(site -> site.window().gateCount()).sum())
          .isEqualTo(whole.gateCount());
      assertThat(Netlists.agrees(joined.toNetlist(), source)).as("seed %s", seed).isTrue();
      assertThat(joined.toNetlist().outputs())
          .doesNotHaveDuplicates()
          .allMatch(signal -> signal >= 5);
      saved += whole.area() - joined.area();
    }
    assertThat(saved).isPositive();
  }

  @Test
  void annealingKeepsTheBuffersThatADesignRuleNeedsAndNoOthers() {
    int sinks = 80;
    TimingConstraints constraints =
        new PortConditions(
                PortConditions.typical(LIBERTY).driver(),
                1,
                PortConditions.typical(LIBERTY).wireLoad())
            .constraints(1 + sinks, sinks);
    GateNetlist buffered = fanoutTree(sinks, 20);
    assertThat(StaticTiming.of(buffered, LIBERTY, constraints).violations()).isEmpty();
    double maxLoad = LoadLimits.of(constraints.drivers().get(0), DesignRules.NONE);
    var border =
        new Border(
            Collections.nCopies(1 + sinks, new Border.Input(0, 0, NO_LIMIT, maxLoad)),
            Collections.nCopies(sinks, new Border.Output(1, NO_LIMIT, true)),
            NO_LIMIT);
    MappedWindow free = MappedWindow.of(buffered, TYPES, border);

    MappedWindow limited = anneal(free.withLoadsLimited());

    assertThat(limited.area()).isLessThan(free.area());
    assertThat(StaticTiming.of(limited.toNetlist(), LIBERTY, constraints).violations()).isEmpty();
    assertThat(StaticTiming.of(anneal(free).toNetlist(), LIBERTY, constraints).violations())
        .isNotEmpty();
  }

  /** The first input reaches a NAND for each other input, through buffers. */
  private static GateNetlist fanoutTree(int sinks, int buffers) {
    var gates = new ArrayList<GateNetlist.Gate>();
    int root = 1 + sinks;
    gates.add(instance("BUFX4", 0));
    for (int i = 0; i < buffers; i++) {
      gates.add(instance("BUFX2", root));
    }
    for (int i = 0; i < sinks; i++) {
      gates.add(instance("NAND2", root + 1 + i % buffers, 1 + i));
    }
    int first = root + 1 + buffers;
    return new GateNetlist(
        1 + sinks, gates, IntStream.range(first, first + sinks).boxed().toList());
  }

  private static GateNetlist.Instance instance(String cell, int... fanins) {
    return new GateNetlist.Instance(LIBERTY.find(cell).orElseThrow().cell(), fanins);
  }

  private static MappedWindow annealWithin(MappedWindow slice) {
    return MappedWindowCutter.grow(slice, new Limits(12, 50, 1, 50), new SplittableRandom(1))
        .flatMap(site -> site.replaceWith(anneal(site.window())))
        .orElse(slice);
  }

  private static MappedWindow anneal(MappedWindow window) {
    return CellAnnealing.shrink(
        window, FORMS, new CellAnnealing.Options(600, 0.1, 1), Budget.unlimited());
  }
}
