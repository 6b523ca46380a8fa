package dev.gatesmith.datapath.algebra;

import dev.gatesmith.circuit.arithmetic.SignedDigits;
import dev.gatesmith.circuit.word.WordGraph;
import dev.gatesmith.circuit.word.WordOperator;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;

/**
 * Builds several linear combinations from shifts and adders, with random choices. A pair of terms
 * that occurs more than once is added once, as in Hartley's subexpression elimination. That is done
 * on whole coefficients, which finds butterflies and symmetric taps, and again on their digits.
 */
final class AdderGraph {
  /** Past this many pairs of terms, none is shared. */
  private static final int MAX_PAIRS = 20_000;

  private static final int DIGIT_TRIES = 8;

  private final WordGraph graph;
  private final Random random;
  private final Map<BigInteger, List<SignedDigits.Digit>> digits = new HashMap<>();

  /** {@code first ± (second << distance)}, where a negative distance shifts the first instead. */
  private record Pair(int first, int second, int distance, boolean subtracts) {
    static Pair of(Multiple a, Multiple b) {
      return new Pair(a.node(), b.node(), b.shift() - a.shift(), a.isNegative() != b.isNegative());
    }
  }

  AdderGraph(WordGraph graph, Random random) {
    this.graph = graph;
    this.random = random;
  }

  /** The node of each row's sum. */
  List<Integer> build(List<List<Multiple>> combinations) {
    var rows = new ArrayList<List<Multiple>>();
    combinations.forEach(row -> rows.add(new ArrayList<>(row)));
    sharePairs(rows, random.nextInt(3) == 0 ? 0.3 : 0);
    rows.replaceAll(this::inDigits);
    sharePairs(rows, random.nextBoolean() ? 0.5 : 0.1);
    return rows.stream().map(this::sum).toList();
  }

  private int sum(List<Multiple> row) {
    int common = row.stream().mapToInt(Multiple::shift).min().orElse(0);
    List<Multiple> reduced =
        row.stream()
            .map(term -> new Multiple(term.node(), term.factor().shiftRight(common)))
            .toList();
    return graph.shiftLeft(Multiple.sum(graph, reduced), common);
  }

  private List<Multiple> inDigits(List<Multiple> row) {
    var terms = new ArrayList<Multiple>();
    for (Multiple term : row) {
      if (graph.isConstant(term.node())) {
        terms.add(term);
        continue;
      }
      for (SignedDigits.Digit digit : digits.computeIfAbsent(term.oddPart(), this::someDigits)) {
        BigInteger power = BigInteger.ONE.shiftLeft(digit.shift() + term.shift());
        terms.add(
            new Multiple(
                term.node(), digit.negated() != term.isNegative() ? power.negate() : power));
      }
    }
    return terms;
  }

  /** The fewest digits or one more: another spelling may have a pattern to share. */
  private List<SignedDigits.Digit> someDigits(BigInteger value) {
    List<SignedDigits.Digit> shortest = SignedDigits.shortest(value);
    int allowed = shortest.size() + (shortest.size() > 2 ? random.nextInt(2) : 0);
    for (int tries = random.nextBoolean() ? DIGIT_TRIES : 0; tries > 0; tries--) {
      var found = new ArrayList<SignedDigits.Digit>();
      BigInteger rest = value;
      while (rest.signum() != 0 && found.size() < allowed) {
        int shift = rest.getLowestSetBit();
        boolean negated =
            rest.bitCount() > 1 && rest.testBit(shift + 1) != (random.nextInt(3) == 0);
        found.add(new SignedDigits.Digit(shift, negated));
        rest = negated ? rest.add(BigInteger.ONE.shiftLeft(shift)) : rest.clearBit(shift);
      }
      if (rest.signum() == 0) {
        return found;
      }
    }
    return shortest;
  }

  private void sharePairs(List<List<Multiple>> rows, double stopChance) {
    if (rows.stream().mapToLong(row -> (long) row.size() * row.size() / 2).sum() > MAX_PAIRS) {
      return;
    }
    while (random.nextDouble() >= stopChance) {
      rows.forEach(
          row ->
              row.sort(Comparator.comparingInt(Multiple::node).thenComparingInt(Multiple::shift)));
      Optional<Pair> pair = commonestPair(rows);
      if (pair.isEmpty()) {
        return;
      }
      rows.forEach(row -> substitute(row, pair.get()));
    }
  }

  /** A pair counts once for each digit of its common factor. Close counts are ranked by chance. */
  private Optional<Pair> commonestPair(List<List<Multiple>> rows) {
    var counts = new LinkedHashMap<Pair, Double>();
    for (List<Multiple> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        double weight = SignedDigits.canonical(row.get(i).factor()).size();
        for (int j = i + 1; j < row.size(); j++) {
          if (canPair(row.get(i), row.get(j))) {
            counts.merge(Pair.of(row.get(i), row.get(j)), weight, Double::sum);
          }
        }
      }
    }
    counts.values().removeIf(count -> count < 2);
    // Operands that are not shifted against each other give the narrowest sum.
    counts.replaceAll(
        (pair, count) -> count + 1.5 * random.nextDouble() + (pair.distance == 0 ? 1 : 0));
    return counts.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
  }

  private boolean canPair(Multiple a, Multiple b) {
    return a.oddPart().equals(b.oddPart())
        && !graph.isConstant(a.node())
        && !graph.isConstant(b.node());
  }

  private void substitute(List<Multiple> row, Pair pair) {
    var joined = new ArrayList<Multiple>();
    for (int i = 0; i < row.size(); i++) {
      for (int j = i + 1; j < row.size(); j++) {
        if (canPair(row.get(i), row.get(j)) && Pair.of(row.get(i), row.get(j)).equals(pair)) {
          Multiple b = row.remove(j);
          joined.add(join(row.remove(i--), b));
          break;
        }
      }
    }
    row.addAll(joined);
  }

  /** The lower term is taken from the higher, so that a multiple of one word keeps its sign. */
  private Multiple join(Multiple a, Multiple b) {
    Multiple high = b.shift() > a.shift() ? b : a;
    Multiple low = b.shift() > a.shift() ? a : b;
    int distance = high.shift() - low.shift();
    WordOperator operator =
        a.isNegative() == b.isNegative() ? WordOperator.ADD : WordOperator.SUBTRACT;
    int shifted = graph.shiftLeft(high.node(), distance);
    int sum =
        operator == WordOperator.ADD
            ? graph.apply(operator, low.node(), shifted)
            : graph.apply(operator, shifted, low.node());
    return new Multiple(sum, high.factor().shiftRight(distance));
  }
}
