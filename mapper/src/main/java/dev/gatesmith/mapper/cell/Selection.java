package dev.gatesmith.mapper.cell;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.mapper.match.Match;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** For each literal, the cell that makes it. The inputs and the constants have none. */
final class Selection {
  private final MatchedCuts cuts;
  private final int[] cutLiterals;
  private final @Nullable Match[] matches;
  private final int[] cutOfLiteral;
  private final long[] wirings;
  private final double[] leafArrivals = new double[Match.SOURCES];

  Selection(MatchedCuts cuts, int nodeCount) {
    this.cuts = cuts;
    cutLiterals = cuts.literals();
    matches = new Match[2 * nodeCount];
    cutOfLiteral = new int[2 * nodeCount];
    wirings = new long[2 * nodeCount];
  }

  Selection copy() {
    var copy = new Selection(cuts, matches.length / 2);
    System.arraycopy(matches, 0, copy.matches, 0, matches.length);
    System.arraycopy(cutOfLiteral, 0, copy.cutOfLiteral, 0, matches.length);
    System.arraycopy(wirings, 0, copy.wirings, 0, matches.length);
    return copy;
  }

  void set(int literal, Match match, int cut) {
    matches[literal] = match;
    cutOfLiteral[literal] = cut;
  }

  /** Decides which leaf drives which pin of a literal's cell, given when each literal arrives. */
  void wire(int literal, double[] arrivals) {
    for (int i = leafCount(literal) - 1; i >= 0; i--) {
      leafArrivals[i] = arrivals[leaf(literal, i)];
    }
    wirings[literal] = match(literal).wire(leafArrivals);
  }

  boolean hasCell(int literal) {
    return matches[literal] != null;
  }

  Match match(int literal) {
    return Objects.requireNonNull(matches[literal]);
  }

  int cut(int literal) {
    return cutOfLiteral[literal];
  }

  /** Whether an inverter makes the literal from its negation. */
  boolean isInverted(int literal) {
    return matches[literal] != null && cutOfLiteral[literal] == cuts.inverterCut(literal);
  }

  /** Of a node's two literals, one that is not an inverter on the other. */
  int firstMade(int node) {
    return Literal.of(node, isInverted(Literal.of(node)));
  }

  double area(int literal) {
    Match match = matches[literal];
    return match == null ? 0 : match.area();
  }

  int leafCount(int literal) {
    Match match = matches[literal];
    return match == null ? 0 : match.leafCount();
  }

  int leaf(int literal, int index) {
    return match(literal).leaf(index, cutLiterals, cutOfLiteral[literal]);
  }

  /** The literal at a slot of a literal's cell, once that is wired. */
  int source(int literal, int slot) {
    int source = Match.source(wirings[literal], slot);
    return source >= Match.TIED_LOW ? source - Match.TIED_LOW : leaf(literal, source);
  }
}
