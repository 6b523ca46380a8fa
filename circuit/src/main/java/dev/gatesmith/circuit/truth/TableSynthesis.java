package dev.gatesmith.circuit.truth;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import java.util.List;
import java.util.Optional;

/**
 * A quick initial AIG for a truth table or a cover: the smallest of its factored covers, in either
 * polarity, and its Shannon decomposition.
 */
public final class TableSynthesis {
  /** A function with a larger cover is left to the decomposition. */
  private static final int MAX_CUBES = 2000;

  private static final int MAX_TABLE_VARIABLES = 16;

  private TableSynthesis() {}

  public static Aig ofTable(long[] table, int variables) {
    return withCovers(decomposed(List.of(table), variables), table, MAX_CUBES);
  }

  /**
   * True on {@code on} and false on {@code off}, by a cover that uses the other minterms freely.
   */
  public static Aig ofSets(long[] on, long[] off, int variables) {
    return smaller(
        factored(Isop.cover(on, TruthTables.complement(off), variables), false),
        factored(Isop.cover(off, TruthTables.complement(on), variables), true));
  }

  /** One output for each table. */
  public static Aig ofTables(List<long[]> tables, int variables) {
    var builder = new AigBuilder(variables);
    for (long[] table : tables) {
      builder.addOutputs(builder.append(ofTable(table, variables), builder.inputs()));
    }
    return smaller(builder.build(), decomposed(tables, variables));
  }

  /** Also minimizes a cover that has at least as many cubes as variables: it may list minterms. */
  public static Aig ofCover(Cover cover) {
    Aig given = factored(cover, false);
    int variables = cover.variables();
    boolean sparse = variables > TruthTables.WORD_VARIABLES && cover.cubeCount() < variables;
    if (variables > MAX_TABLE_VARIABLES || sparse) {
      return given;
    }
    long[] table = cover.table();
    Aig best = smaller(given, decomposed(List.of(table), variables));
    return withCovers(best, table, Math.min(MAX_CUBES, 2 * cover.cubeCount()));
  }

  private static Aig withCovers(Aig start, long[] table, int maxCubes) {
    Aig best = start;
    for (boolean negated : new boolean[] {false, true}) {
      long[] on = negated ? TruthTables.complement(table) : table;
      Optional<Cover> cover = Isop.cover(on, on, start.inputCount(), maxCubes);
      if (cover.isPresent()) {
        best = smaller(best, factored(cover.get(), negated));
      }
    }
    return best;
  }

  private static Aig factored(Cover cover, boolean negated) {
    var builder = new AigBuilder(cover.variables());
    int literal = Factoring.build(cover, builder, builder.inputs());
    builder.addOutput(Literal.negateIf(literal, negated));
    return builder.build();
  }

  private static Aig decomposed(List<long[]> tables, int variables) {
    var builder = new AigBuilder(variables);
    var shannon = new Shannon(builder);
    tables.forEach(table -> builder.addOutput(shannon.build(table, variables)));
    return builder.build();
  }

  private static Aig smaller(Aig first, Aig second) {
    return second.gateCount() < first.gateCount() ? second : first;
  }
}
