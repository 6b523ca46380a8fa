package dev.gatesmith.passes.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.truth.Npn;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RewriteLibraryTest {
  private static final int[] VARIABLES = {0xAAAA, 0xCCCC, 0xF0F0, 0xFF00};
  private static final RewriteLibrary LIBRARY = RewriteLibrary.SHIPPED;

  /** This is the proof of every replacement that rewriting makes. */
  @Test
  void everyCircuitComputesEveryFunctionThatMatchesIt() {
    int wrong = 0;
    for (int function = 0; function <= 0xFFFF; function++) {
      int match = Npn.match(function);
      NpnClassStructures structures = LIBRARY.structures(match);
      int[] tables = simulate(structures, match);
      int expected = Npn.negatesOutput(match) ? ~function & 0xFFFF : function;
      for (int output : structures.outputs) {
        wrong += value(tables, output) == expected ? 0 : 1;
      }
    }
    assertThat(wrong).isZero();
  }

  @Test
  void thereAre222ClassesOfAtMostElevenGates() {
    assertThat(classes()).hasSize(222).allMatch(structures -> smallest(structures) <= 11);
  }

  @Test
  void wellKnownFunctionsHaveTheirKnownSizes() {
    int[] functions = {0x0000, 0xAAAA, 0x8888, 0x6666, 0xCACA, 0xE8E8, 0x9696, 0x8000, 0x6996};
    assertThat(Arrays.stream(functions).map(f -> smallest(LIBRARY.structures(Npn.match(f)))))
        .containsExactly(0, 0, 1, 3, 3, 4, 6, 3, 9);
  }

  /** There are 15 binary trees over four labelled leaves. */
  @Test
  void anAndOfFourHasAllItsTrees() {
    NpnClassStructures structures = LIBRARY.structures(Npn.match(0x8000));
    assertThat(Arrays.stream(structures.circuits).filter(gates -> gates.length == 3)).hasSize(15);
  }

  @Test
  void everyClassFitsTheRewritersArrays() {
    assertThat(classes())
        .allMatch(structures -> structures.nodeCount() <= NpnClassStructures.MAX_NODES);
  }

  private static Set<NpnClassStructures> classes() {
    var classes = new HashSet<NpnClassStructures>();
    for (int function = 0; function <= 0xFFFF; function++) {
      classes.add(LIBRARY.structures(Npn.match(function)));
    }
    return classes;
  }

  private static int smallest(NpnClassStructures structures) {
    return Arrays.stream(structures.circuits).mapToInt(gates -> gates.length).min().orElseThrow();
  }

  private static int[] simulate(NpnClassStructures structures, int match) {
    int[] tables = new int[structures.nodeCount()];
    for (int input = 0; input < VARIABLES.length; input++) {
      tables[input + 1] = value(VARIABLES, Npn.driver(match, input));
    }
    for (int gate = NpnClassStructures.FIRST_GATE; gate < tables.length; gate++) {
      tables[gate] =
          value(tables, structures.fanins[2 * gate])
              & value(tables, structures.fanins[2 * gate + 1]);
    }
    return tables;
  }

  private static int value(int[] tables, int literal) {
    return tables[Literal.node(literal)] ^ (Literal.isNegated(literal) ? 0xFFFF : 0);
  }
}
