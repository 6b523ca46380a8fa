package dev.gatesmith.mapper;

import static dev.gatesmith.mapper.Netlists.assertComputes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.cut.CutEnumerator;
import dev.gatesmith.circuit.cut.CutRanking;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.lut.LutMapper;
import dev.gatesmith.mapper.lut.LutMapper.Method;
import dev.gatesmith.mapper.lut.LutTarget;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import dev.gatesmith.mapper.netlist.NetlistProof;
import dev.gatesmith.mapper.netlist.Timing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LutMapperTest {
  @Property(tries = 60, seed = "1")
  void everyMethodGivesRightLutsThatFit(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 8) int inputs, @ForAll Method method) {
    Aig source = TestCircuits.random(seed, 9, 80, 6);
    MappedNetlist netlist = map(source, inputs, method, 0, Netlists.allOutputs(source));
    assertComputes(netlist, source);
    assertThat(netlist.gates().gates()).allMatch(lut -> lut.fanins().length <= inputs);
    assertThat(netlist.gates().outputs()).doesNotHaveDuplicates().allMatch(signal -> signal >= 9);
  }

  /** A LUT's idle inputs are dropped, so a result may be shallower than any cover. */
  @Property(tries = 60, seed = "2")
  void flowMapAndTheFastMapperReachTheLeastDepthOfAllCuts(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 5) int inputs) {
    Aig source = TestCircuits.random(seed, 10, 90, 4);
    int least = Math.max(1, leastOverAllCuts(source, inputs, Math::max));
    var onlyFlow = new LutMapper.Options(LutTarget.uniform(inputs), Method.FLOW_MAP, 0, 1, 0);
    MappedNetlist flow =
        LutMapper.map(
            SubjectGraph.of(source), onlyFlow, new BitSet(), Budget.unlimited(), Workers.SINGLE);
    assertThat(Timing.ofLuts(flow.gates()).delay()).isLessThanOrEqualTo(least);
    assertThat(timing(source, inputs, Method.PRIORITY_CUTS, 0).delay()).isLessThanOrEqualTo(least);
  }

  @Property(tries = 100, seed = "3")
  void aTreeGetsTheFewestLutsAndMeetsTheBoundOfFengMeyerAndLombardi(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 8) int inputs,
      @ForAll @IntRange(min = 8, max = 22) int literals) {
    Aig tree = tree(new Random(seed), literals);
    int bound = (2 * literals - (inputs % 2 == 0 ? 2 : 1)) / inputs;
    assertThat((int) timing(tree, inputs, Method.TREE, 0).area())
        .isEqualTo(leastOverAllCuts(tree, inputs, Integer::sum))
        .isLessThanOrEqualTo(bound);
    double leastDepth = leastOverAllCuts(tree, inputs, Math::max);
    assertThat(timing(tree, inputs, Method.FLOW_MAP, 0).delay()).isEqualTo(leastDepth);
    assertThat(timing(tree, inputs, Method.PRIORITY_CUTS, 0).delay()).isEqualTo(leastDepth);
  }

  @Test
  void moreLevelsBuyFewerLuts() {
    Aig source = TestCircuits.random(4, 20, 1500, 20);
    Timing shallow = timing(source, 4, Method.PRIORITY_CUTS, 0);
    Timing deeper = timing(source, 4, Method.PRIORITY_CUTS, (int) shallow.delay() + 3);
    assertThat(deeper.delay()).isLessThanOrEqualTo(shallow.delay() + 3);
    assertThat(deeper.area()).isLessThan(shallow.area());
  }

  @Test
  void aTableTooShortToBeProvedIsRefused() {
    var netlist = new MappedNetlist.Builder(7);
    int[] fanins = {0, 1, 2, 3, 4, 5, 6};
    assertThatThrownBy(() -> netlist.addLut(new long[1], fanins, 0))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aVeryDeepChainOfFewInputsIsOneLut() {
    Aig chain = TestCircuits.chain(5, 100_000);
    MappedNetlist netlist = map(chain, 6, Method.PRIORITY_CUTS, 0, new BitSet());
    assertThat(netlist.gates().gates()).hasSize(1);
    assertThat(Netlists.proof(chain, netlist)).isEqualTo(NetlistProof.Outcome.PROVED);
  }

  private static MappedNetlist map(Aig source, int inputs, Method method, int depth, BitSet own) {
    var options =
        LutMapper.Options.usual(LutTarget.uniform(inputs), method, depth, source.gateCount());
    return LutMapper.map(SubjectGraph.of(source), options, own, Budget.unlimited(), new Workers(2));
  }

  private static Timing timing(Aig source, int inputs, Method method, int depth) {
    return Timing.ofLuts(map(source, inputs, method, depth, new BitSet()).gates());
  }

  /** Dynamic programming over every cut: the least depth with max, and a tree's LUTs with sum. */
  private static int leastOverAllCuts(Aig graph, int inputs, IntBinaryOperator combine) {
    var cuts =
        new CutEnumerator(new CutEnumerator.Options(inputs, 2000, false), CutRanking.FEWEST_LEAVES);
    int[] least = new int[graph.nodeCount()];
    for (int gate = graph.firstGate(); gate < least.length; gate++) {
      cuts.enumerate(gate, graph.fanin0(gate), graph.fanin1(gate));
      least[gate] = Integer.MAX_VALUE;
      for (int cut = cuts.firstCut(gate); cut < cuts.endCut(gate); cut++) {
        int cost = 0;
        for (int i = 0; i < cuts.size(cut); i++) {
          cost = combine.applyAsInt(cost, least[cuts.leaf(cut, i)]);
        }
        least[gate] = Math.min(least[gate], cost + 1);
      }
    }
    int worst = 0;
    for (int i = 0; i < graph.outputCount(); i++) {
      worst = Math.max(worst, least[Literal.node(graph.output(i))]);
    }
    return worst;
  }

  private static Aig tree(Random random, int literals) {
    var builder = new AigBuilder(literals);
    var roots = new ArrayList<>(Arrays.stream(builder.inputs()).boxed().toList());
    while (roots.size() > 1) {
      int a = roots.remove(random.nextInt(roots.size()));
      int b = roots.remove(random.nextInt(roots.size()));
      roots.add(Literal.negateIf(builder.and(a, b), random.nextBoolean()));
    }
    builder.addOutput(roots.get(0));
    return builder.build();
  }
}
