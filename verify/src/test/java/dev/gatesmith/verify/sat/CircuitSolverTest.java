package dev.gatesmith.verify.sat;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.verify.sat.Solver.Answer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CircuitSolverTest {
  @Property(tries = 150, seed = "1")
  void oneSolverAnswersManyComparisonsAsBruteForceDoes(@ForAll long seed) {
    var random = new Random(seed);
    Aig graph = TestCircuits.random(seed, 1 + random.nextInt(8), 120, 14);
    var builder = new AigBuilder(graph.inputCount());
    int[] outputs = builder.append(graph, builder.inputs());
    List<BitSet> tables = BruteForce.tables(graph);
    Solver solver = solver(builder, Budget.unlimited());
    for (int i = 0; i < outputs.length; i++) {
      for (int j = 0; j <= i; j++) {
        var differing = (BitSet) tables.get(i).clone();
        differing.xor(tables.get(j));
        // An abandoned search must leave nothing behind that misleads the next.
        solver.compare(outputs[j], Literal.not(outputs[i]), 1);
        requireAnswer(solver, outputs[i], outputs[j], differing, graph.inputCount());
      }
    }
  }

  @Property(tries = 100, seed = "3")
  void oneSolverAnswersManyCubesAsBruteForceDoes(@ForAll long seed) {
    var random = new Random(seed);
    int inputs = 1 + random.nextInt(8);
    Aig graph = TestCircuits.random(seed, inputs, 120, 14);
    var builder = new AigBuilder(inputs);
    int[] outputs = builder.append(graph, builder.inputs());
    List<BitSet> tables = BruteForce.tables(graph);
    Solver solver = solver(builder, Budget.unlimited());
    for (int i = 0; i < 30; i++) {
      // The longest cubes repeat their literals, and so have more levels than nodes.
      int[] cube = new int[i == 0 ? 300 : random.nextInt(6)];
      var minterms = new BitSet();
      minterms.set(0, 1 << inputs);
      for (int k = 0; k < cube.length; k++) {
        int output = random.nextInt(i == 0 ? 2 : outputs.length);
        cube[k] = outputs[output];
        minterms.and(tables.get(output));
      }
      assertThat(solver.compareCubeWithFalse(cube, Long.MAX_VALUE))
          .isEqualTo(minterms.isEmpty() ? Answer.EQUAL : Answer.DIFFERENT);
    }
  }

  @Property(tries = 150, seed = "2")
  void decidesRandomClauseSetsNearTheThreshold(@ForAll long seed) {
    var random = new Random(seed);
    var builder = new AigBuilder(10);
    int all = Literal.TRUE;
    for (int i = 0; i < 46; i++) {
      int clause = Literal.FALSE;
      for (int k = 0; k < 3; k++) {
        clause = builder.or(clause, Literal.of(1 + random.nextInt(10), random.nextBoolean()));
      }
      all = builder.and(all, clause);
    }
    builder.addOutput(all);
    BitSet models = BruteForce.tables(builder.build()).get(0);
    requireAnswer(solver(builder, Budget.unlimited()), all, Literal.FALSE, models, 10);
  }

  @Test
  void provesThatNinePigeonsDoNotFitEightHoles() {
    var builder = new AigBuilder(9 * 8);
    int fit = pigeonsFit(builder, 9, 8);
    Solver solver = solver(builder, Budget.unlimited());
    assertThat(solver.compare(fit, Literal.FALSE, Long.MAX_VALUE)).isEqualTo(Answer.EQUAL);
  }

  @Test
  void stopsAtTheConflictLimit() {
    var builder = new AigBuilder(14 * 13);
    int fit = pigeonsFit(builder, 14, 13);
    Solver solver = solver(builder, Budget.unlimited());
    assertThat(solver.compare(fit, Literal.FALSE, 500)).isEqualTo(Answer.UNKNOWN);
    assertThat(solver.conflicts()).isBetween(500L, 550L);
  }

  @Test
  void stopsWithinASearchWhenTheBudgetEnds() {
    var builder = new AigBuilder(14 * 13);
    int fit = pigeonsFit(builder, 14, 13);
    var asked = new AtomicInteger();
    Solver solver =
        solver(builder, Budget.unlimited().cancelledBy(() -> asked.incrementAndGet() > 3));
    assertThat(solver.compare(fit, Literal.FALSE, Long.MAX_VALUE)).isEqualTo(Answer.UNKNOWN);
    assertThat(solver.conflicts()).isLessThan(1000);
  }

  private static Solver solver(AigBuilder builder, Budget budget) {
    return new CircuitSolver(builder, builder.nodeCount(), budget);
  }

  /** Also requires that every completion of a witness is among the differing minterms. */
  private static void requireAnswer(Solver solver, int a, int b, BitSet differing, int inputs) {
    Answer answer = solver.compare(a, b, Long.MAX_VALUE);
    assertThat(answer).isEqualTo(differing.isEmpty() ? Answer.EQUAL : Answer.DIFFERENT);
    if (answer == Answer.DIFFERENT) {
      var completions = new BitSet();
      int[] witness = solver.witness();
      for (int minterm = 0; minterm < 1 << inputs; minterm++) {
        completions.set(minterm, satisfies(minterm, witness));
      }
      assertThat(completions.isEmpty()).isFalse();
      completions.andNot(differing);
      assertThat(completions.isEmpty()).isTrue();
    }
  }

  private static boolean satisfies(int minterm, int[] literals) {
    return Arrays.stream(literals)
        .allMatch(literal -> (minterm >> (Literal.node(literal) - 1) & 1) != (literal & 1));
  }

  private static int pigeonsFit(AigBuilder builder, int pigeons, int holes) {
    int fit = Literal.TRUE;
    for (int pigeon = 0; pigeon < pigeons; pigeon++) {
      int housed = Literal.FALSE;
      for (int hole = 0; hole < holes; hole++) {
        int sits = builder.input(pigeon * holes + hole);
        housed = builder.or(housed, sits);
        for (int other = 0; other < pigeon; other++) {
          fit =
              builder.and(fit, Literal.not(builder.and(sits, builder.input(other * holes + hole))));
        }
      }
      fit = builder.and(fit, housed);
    }
    return fit;
  }
}
