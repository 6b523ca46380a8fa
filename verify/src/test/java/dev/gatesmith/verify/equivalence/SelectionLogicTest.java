package dev.gatesmith.verify.equivalence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.verify.equivalence.Equivalence.Options;
import dev.gatesmith.verify.sat.CircuitSolver;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Compare-and-select logic and wide multiplexers, and the two engines that are made for them. */
class SelectionLogicTest {
  @Test
  void provesAWideMaximumWithinBoundedWork() {
    assertThat(check(Selectors.maximumByTree(4, 96), Selectors.maximumByOneHot(4, 96), 100_000))
        .isInstanceOf(Verdict.Proved.class);
  }

  @Test
  void findsARareFaultInTheLastBitOfAMaximum() {
    Aig wrong = Variants.withRareFault(Selectors.maximumByOneHot(4, 48), 47, trigger(40));
    assertThat(check(Selectors.maximumByTree(4, 48), wrong, 100_000))
        .isInstanceOfSatisfying(
            Verdict.Different.class, different -> assertThat(different.output()).isEqualTo(47));
  }

  @Test
  void provesAReadPortWithinBoundedWorkAndFindsARareFaultInIt() {
    Aig tree = Selectors.readPortByTree(10);
    Aig decoder = Selectors.readPortByDecoder(10);
    assertThat(check(tree, decoder, 15_000)).isInstanceOf(Verdict.Proved.class);
    assertThat(check(tree, Variants.withRareFault(decoder, 0, trigger(40)), 100_000))
        .isInstanceOf(Verdict.Different.class);
  }

  @Test
  void selectLemmasProveNoOutputThatBruteForceRefutes() {
    Aig tree = Selectors.maximumByTree(3, 5);
    Aig oneHot = Selectors.maximumByOneHot(3, 5);
    int proofs =
        proofsUnderEveryFault(
            tree,
            oneHot,
            reduced -> {
              ProofWork work = unlimitedWork();
              var cut = new CommonCut(reduced, reduced.capacity());
              var cones = new ConeSolver(reduced, CircuitSolver::new, work);
              var prover = new SelectProver(reduced, cut, cones, CircuitSolver::new, work);
              return (a, b) -> prover.proves(a, b, 1000);
            });
    assertThat(proofs).isGreaterThan(20);
  }

  @Test
  void bddsProveNoOutputThatBruteForceRefutes() {
    int proofs =
        proofsUnderEveryFault(
            Selectors.readPortByTree(3),
            Variants.restructured(Variants.restructured(Selectors.readPortByDecoder(3), 1), 2),
            reduced -> new BddProver(reduced, unlimitedWork())::proves);
    assertThat(proofs).isPositive();
  }

  /** Plants a fault in no gate, and then in every third gate of the second graph in turn. */
  private static int proofsUnderEveryFault(
      Aig first, Aig second, Function<ReducedGraph, BiPredicate<Integer, Integer>> provers) {
    List<BitSet> right = BruteForce.tables(first);
    int proofs = 0;
    for (int gate = second.nodeCount(); second.isGate(gate); gate -= 3) {
      Aig faulty = Variants.withFault(second, gate);
      List<BitSet> tables = BruteForce.tables(faulty);
      Aig both = withWideSelects(first, faulty);
      var reduced = new ReducedGraph(both, new Merges(both));
      for (int node = both.firstGate(); node < both.nodeCount(); node++) {
        reduced.add(node);
      }
      BiPredicate<Integer, Integer> prover = provers.apply(reduced);
      for (int i = 0; i < first.outputCount(); i++) {
        int other = both.output(first.outputCount() + i);
        if (prover.test(reduced.copyOf(both.output(i)), reduced.copyOf(other))) {
          assertThat(tables.get(i)).isEqualTo(right.get(i));
          proofs++;
        }
      }
    }
    return proofs;
  }

  /** Both graphs, with extra outputs that give each select the fanout it has in a wide word. */
  private static Aig withWideSelects(Aig first, Aig second) {
    var builder = new AigBuilder(first.inputCount());
    builder.addOutputs(builder.append(first, builder.inputs()));
    builder.addOutputs(builder.append(second, builder.inputs()));
    Aig both = builder.build();
    var padded = new AigBuilder(both.inputCount());
    padded.addOutputs(padded.append(both, padded.inputs()));
    int[] fanouts = both.referenceCounts();
    for (int gate = both.firstGate(); gate < fanouts.length; gate++) {
      for (int i = 0; i < 16 && fanouts[gate] >= first.outputCount(); i++) {
        padded.addOutput(Literal.of(gate));
      }
    }
    return padded.build();
  }

  private static ProofWork unlimitedWork() {
    return new ProofWork(Long.MAX_VALUE, Budget.unlimited());
  }

  private static boolean[] trigger(int bits) {
    var random = new Random(bits);
    boolean[] trigger = new boolean[bits];
    for (int i = 0; i < bits; i++) {
      trigger[i] = random.nextBoolean();
    }
    return trigger;
  }

  private static Verdict check(Aig a, Aig b, long conflicts) {
    return Equivalence.check(a, b, Options.withConflicts(conflicts), Budget.unlimited());
  }
}
