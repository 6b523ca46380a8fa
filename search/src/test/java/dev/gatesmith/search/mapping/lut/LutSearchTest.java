package dev.gatesmith.search.mapping.lut;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.simulation.Simulation;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.lut.BoxOrder;
import dev.gatesmith.mapper.lut.LutLibrary;
import dev.gatesmith.mapper.lut.LutMapper;
import dev.gatesmith.mapper.lut.LutMapper.Method;
import dev.gatesmith.mapper.lut.LutTarget;
import dev.gatesmith.mapper.lut.PortTiming;
import dev.gatesmith.mapper.netlist.NetlistProof;
import dev.gatesmith.mapper.resubstitute.TimedLuts;
import dev.gatesmith.search.mapping.MappingSettings.Intensity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LutSearchTest {
  private static final int PRIMARY_INPUTS = 6;
  private static final int BOXES = 4;

  /** Each box has two inputs and one output. */
  private static final List<Integer> BOX_DELAYS = List.of(70, 5);

  private static final LutLibrary LIBRARY =
      new LutLibrary(
          List.of(
              new LutLibrary.Size(1, List.of(10)),
              new LutLibrary.Size(1, List.of(10, 20)),
              new LutLibrary.Size(1, List.of(10, 20, 30)),
              new LutLibrary.Size(3, List.of(10, 20, 30, 40))));

  @Property(tries = 15, seed = "1")
  void theNetlistComputesItsSourceAndIsNoWorseThanOneCover(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 8) int inputs) {
    Aig source = TestCircuits.random(seed, 10, 90, 8);
    var all = new BitSet();
    all.set(0, source.outputCount());
    var options =
        new LutSearch.Options(
            LutTarget.uniform(inputs), LutGoal.leastDelay(), Intensity.DEFAULT, all);
    TimedLuts searched = map(source, options, Budget.unlimited());
    TimedLuts interrupted = map(source, options, Budget.ofSeconds(0));
    assertThat(searched.delay()).isLessThanOrEqualTo(interrupted.delay());
    assertThat(searched.netlist().gates()).allMatch(lut -> lut.fanins().length <= inputs);
    assertThat(searched.netlist().outputs()).doesNotHaveDuplicates().allMatch(net -> net >= 10);
  }

  @Property(tries = 25, seed = "2")
  void timesPassThroughBoxesAndNoBoxComesToDependOnALaterOne(
      @ForAll long seed, @ForAll boolean isFast) {
    var random = new Random(seed);
    Aig source = aroundBoxes(random);
    int[] arrivals = random.ints(PRIMARY_INPUTS, 0, 60).toArray();
    var box = new PortTiming.Box(2, List.of(BOX_DELAYS));
    var target = new LutTarget(LIBRARY, new PortTiming(arrivals, List.of(box, box, box, box)));
    var options = LutMapper.Options.usual(target, Method.PRIORITY_CUTS, 0, source.gateCount());
    SubjectGraph graph = BoxOrder.sort(SubjectGraph.of(source), target.ports()).orElseThrow();
    var cover = LutMapper.map(graph, options, new BitSet(), Budget.unlimited(), Workers.SINGLE);
    TimedLuts fastest = TimedLuts.of(cover.gates(), target);
    var goal = new LutGoal.AreaWithin(fastest.delay() + random.nextInt(30));
    TimedLuts relaxed = map(source, target, goal, isFast ? Intensity.FAST : Intensity.DEFAULT);
    assertThat(delay(fastest.netlist(), arrivals)).isEqualTo(fastest.delay());
    assertThat(delay(relaxed.netlist(), arrivals))
        .isEqualTo(relaxed.delay())
        .isLessThanOrEqualTo(goal.requiredTime());
  }

  /** With this seed, an inverter stands between two boxes on the critical path. */
  @Test
  void anInverterBetweenBoxesCountsAgainstTheRequiredTime() {
    timesPassThroughBoxesAndNoBoxComesToDependOnALaterOne(-82, true);
  }

  @Test
  void aLateInputIsMovedToTheFastestPinOfTheLastLut() {
    var target = new LutTarget(LIBRARY, new PortTiming(new int[] {0, 0, 0, 0, 500}, List.of()));
    var builder = new AigBuilder(5);
    builder.addOutput(builder.andAll(builder.inputs(), 5));
    TimedLuts luts = map(builder.build(), target, LutGoal.leastDelay(), Intensity.DEFAULT);
    assertThat(luts.delay()).isEqualTo(510);
    assertThat(luts.area()).isEqualTo(2);
  }

  @Test
  void aWideLutIsUsedOnlyWhereItsSpeedIsWanted() {
    var target = new LutTarget(LIBRARY.withWireDelay(100), PortTiming.NONE);
    var builder = new AigBuilder(4);
    builder.addOutput(builder.xorAll(builder.inputs(), 4));
    TimedLuts fastest = map(builder.build(), target, LutGoal.leastDelay(), Intensity.DEFAULT);
    TimedLuts smallest = map(builder.build(), target, LutGoal.leastArea(), Intensity.DEFAULT);
    assertThat(List.of(fastest.area(), smallest.area())).containsExactly(3.0, 2.0);
    assertThat(fastest.delay()).isEqualTo(140);
  }

  /** The inner test of {@code a} never matters, but no cut of three leaves shows that. */
  @Test
  void dontCaresRemoveALutThatEveryCoverNeeds() {
    var builder = new AigBuilder(4);
    int[] in = builder.inputs();
    int inner = builder.mux(in[0], builder.xor(in[1], in[2]), in[3]);
    builder.addOutput(builder.and(in[0], inner));
    Aig source = builder.build();
    assertThat(map(source, LutTarget.uniform(3), LutGoal.leastDelay(), Intensity.FAST).area())
        .isEqualTo(1);
  }

  private static TimedLuts map(Aig source, LutTarget target, LutGoal goal, Intensity effort) {
    return map(source, new LutSearch.Options(target, goal, effort), Budget.unlimited());
  }

  /** Compares the result with its source on every input pattern. */
  private static TimedLuts map(Aig source, LutSearch.Options options, Budget budget) {
    LutSearch.Result result = LutSearch.map(source, options, budget, Workers.SINGLE);
    assertThat(result.outcome()).isEqualTo(NetlistProof.Outcome.PROVED);
    Simulation expected = Simulation.exhaustive(source);
    GateNetlist netlist = result.luts().netlist();
    int wrong = 0;
    for (int pattern = 0; pattern < 1 << source.inputCount(); pattern++) {
      int[] values = evaluate(netlist, pattern);
      for (int i = 0; i < source.outputCount(); i++) {
        long bit = expected.word(source.output(i), pattern / Long.SIZE) >>> pattern & 1;
        wrong += values[netlist.outputs().get(i)] == bit ? 0 : 1;
      }
    }
    assertThat(wrong).isZero();
    return result.luts();
  }

  private static int[] evaluate(GateNetlist netlist, int pattern) {
    int[] values = new int[netlist.inputCount() + netlist.gates().size()];
    Arrays.setAll(values, signal -> pattern >> signal & 1);
    int signal = netlist.inputCount();
    for (GateNetlist.Gate gate : netlist.gates()) {
      int minterm = 0;
      for (int pin = 0; pin < gate.fanins().length; pin++) {
        minterm |= values[gate.fanins()[pin]] << pin;
      }
      values[signal++] = (int) (((GateNetlist.Lut) gate).table()[minterm / 64] >>> minterm & 1);
    }
    return values;
  }

  private static int delay(GateNetlist netlist, int[] primary) {
    return netlist.outputs().stream()
        .mapToInt(signal -> arrival(netlist, signal, primary, BOXES))
        .max()
        .orElseThrow();
  }

  /** Follows every path, and fails on one that reaches box number {@code limit} or a later one. */
  private static int arrival(GateNetlist netlist, int signal, int[] primary, int limit) {
    if (signal < PRIMARY_INPUTS) {
      return primary[signal];
    }
    int latest = 0;
    if (signal < netlist.inputCount()) {
      int box = signal - PRIMARY_INPUTS;
      assertThat(box).isLessThan(limit);
      for (int pin = 0; pin < 2; pin++) {
        int driver = netlist.outputs().get(2 * box + pin);
        latest = Math.max(latest, arrival(netlist, driver, primary, box) + BOX_DELAYS.get(pin));
      }
      return latest;
    }
    int[] fanins = netlist.gates().get(signal - netlist.inputCount()).fanins();
    for (int pin = 0; pin < fanins.length; pin++) {
      latest = Math.max(latest, arrival(netlist, fanins[pin], primary, limit) + 10 * (pin + 1));
    }
    return latest;
  }

  /** Later logic also has terms that are equal to earlier signals, but read a box's output. */
  private static Aig aroundBoxes(Random random) {
    var builder = new AigBuilder(PRIMARY_INPUTS + BOXES);
    var pool = new ArrayList<>(Arrays.stream(builder.inputs(), 0, PRIMARY_INPUTS).boxed().toList());
    for (int box = 0; box <= BOXES; box++) {
      for (int step = 0; step < 8; step++) {
        int a = pool.get(random.nextInt(pool.size())) ^ random.nextInt(2);
        int b = pool.get(pool.size() - 1 - random.nextInt(3)) ^ random.nextInt(2);
        pool.add(random.nextBoolean() ? builder.and(a, b) : builder.xor(a, b));
      }
      builder.addOutputs(pool.get(pool.size() - 1), pool.get(pool.size() - 3));
      if (box < BOXES) {
        int out = builder.input(PRIMARY_INPUTS + box);
        int early = pool.get(pool.size() - 1);
        pool.add(builder.or(builder.and(early, out), builder.and(early, Literal.not(out))));
        pool.add(out);
      }
    }
    return builder.build();
  }
}
