package dev.gatesmith.circuit.arithmetic;

import dev.gatesmith.circuit.arithmetic.BitPolynomial.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Bounds a sum of terms over all inputs, by variable elimination.
 *
 * <p>The heavy partial products of a multiplier lie in a band: each input meets only a few others
 * there. So the inputs can be taken one by one, with a table of the least and the greatest partial
 * sum for each assignment of those that still have a partner to come. That is exact. The products
 * that are too light to fit in the band count as if each could be 0 or 1 by itself, which can only
 * widen the range.
 */
final class PolynomialBounds {
  /** The most inputs that index the table. On a 16-bit multiplier the range is then within 2 %. */
  private static final int MAX_ACTIVE = 9;

  /** Sums are kept in longs, in units this many columns below the heaviest term. */
  private static final int COLUMNS_KEPT = 40;

  private final List<Term> terms;
  private final int unitColumn;
  private final Schedule schedule;

  /** For each step, the terms of its input alone or with an earlier one. */
  private final int[][] termsOfStep;

  private final int[] lightTerms;
  private final long[] least = new long[1 << MAX_ACTIVE];
  private final long[] greatest = new long[1 << MAX_ACTIVE];
  private final long[] added = new long[1 << MAX_ACTIVE];

  /** An order of the inputs, and the most that are active at once under it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Schedule(int[] order, int[] lastNeededAt, int maxActive, int lightestColumn) {}

  PolynomialBounds(int inputCount, List<Term> terms) {
    this.terms = terms;
    int top = terms.stream().mapToInt(Term::column).max().orElse(0);
    unitColumn = Math.max(0, top - COLUMNS_KEPT);
    Schedule widest = schedule(inputCount, top + 1);
    for (int column = top; column >= unitColumn; column--) {
      Schedule wider = schedule(inputCount, column);
      if (wider.maxActive > MAX_ACTIVE) {
        break;
      }
      widest = wider;
    }
    schedule = widest;
    int[] stepOf = new int[inputCount];
    List<List<Integer>> ofStep = new ArrayList<>();
    for (int step = 0; step < inputCount; step++) {
      stepOf[schedule.order[step]] = step;
      ofStep.add(new ArrayList<>());
    }
    for (int index = 0; index < terms.size(); index++) {
      Term term = terms.get(index);
      if (!isLight(term)) {
        ofStep.get(Math.max(stepOf[term.first()], stepOf[term.second()])).add(index);
      }
    }
    termsOfStep =
        ofStep.stream().map(each -> each.stream().mapToInt(i -> i).toArray()).toArray(int[][]::new);
    lightTerms = IntStream.range(0, terms.size()).filter(i -> isLight(terms.get(i))).toArray();
  }

  /** Holds the polynomial's value on every input. */
  static ValueRange of(BitPolynomial polynomial) {
    int[] ones = new int[polynomial.terms().size()];
    Arrays.fill(ones, 1);
    ValueRange eliminated =
        new PolynomialBounds(polynomial.inputCount(), polynomial.terms()).range(ones);
    return eliminated.intersect(termByTerm(polynomial.terms())).plus(polynomial.constant());
  }

  /** The range if every term could be 0 or 1 by itself. */
  static ValueRange termByTerm(List<Term> terms) {
    BigInteger min = BigInteger.ZERO;
    BigInteger max = BigInteger.ZERO;
    for (Term term : terms) {
      min = term.negative() ? min.add(term.weight()) : min;
      max = term.negative() ? max : max.add(term.weight());
    }
    return new ValueRange(min, max);
  }

  /** Holds the sum of the terms, each times its factor of -1, 0 or 1, on every input. */
  ValueRange range(int[] factors) {
    least[0] = 0;
    greatest[0] = 0;
    for (int index : lightTerms) {
      least[0] += Math.min(0, units(index, factors));
      greatest[0] += Math.max(0, units(index, factors));
    }
    var active = new ArrayList<Integer>();
    for (int step = 0; step < termsOfStep.length; step++) {
      introduce(step, active, factors);
      for (int place = active.size() - 1; place >= 0; place--) {
        if (schedule.lastNeededAt[active.get(place)] <= step) {
          eliminate(place, active.size());
          active.remove(place);
        }
      }
    }
    return new ValueRange(
        BigInteger.valueOf(least[0]).shiftLeft(unitColumn),
        BigInteger.valueOf(greatest[0]).shiftLeft(unitColumn));
  }

  private boolean isLight(Term term) {
    return term.column() < (term.isProduct() ? schedule.lightestColumn : unitColumn);
  }

  /** A term below the unit is light, so rounding it up to a whole unit only widens the range. */
  private long units(int index, int[] factors) {
    Term term = terms.get(index);
    long factor = term.negative() ? -factors[index] : factors[index];
    return factor << Math.max(0, term.column() - unitColumn);
  }

  /** Doubles the table. In its new half, the step's input is true. */
  private void introduce(int step, List<Integer> active, int[] factors) {
    int input = schedule.order[step];
    long[] withActive = new long[active.size()];
    added[0] = 0;
    for (int index : termsOfStep[step]) {
      Term term = terms.get(index);
      if (term.isProduct()) {
        withActive[active.indexOf(term.first() + term.second() - input)] += units(index, factors);
      } else {
        added[0] += units(index, factors);
      }
    }
    for (int place = 0; place < withActive.length; place++) {
      for (int row = 0; row < 1 << place; row++) {
        added[(1 << place) + row] = added[row] + withActive[place];
      }
    }
    int rows = 1 << active.size();
    for (int row = 0; row < rows; row++) {
      least[rows + row] = least[row] + added[row];
      greatest[rows + row] = greatest[row] + added[row];
    }
    active.add(input);
  }

  /** Halves the table, keeping the extremes over both values of one input. */
  private void eliminate(int place, int activeCount) {
    int bit = 1 << place;
    for (int row = 0; row < 1 << (activeCount - 1); row++) {
      int whenFalse = ((row >> place) << (place + 1)) | (row & (bit - 1));
      least[row] = Math.min(least[whenFalse], least[whenFalse | bit]);
      greatest[row] = Math.max(greatest[whenFalse], greatest[whenFalse | bit]);
    }
  }

  /** Orders the inputs greedily for the products from one column up. */
  private Schedule schedule(int inputCount, int lightestColumn) {
    BitSet[] waiting = new BitSet[inputCount];
    Arrays.setAll(waiting, input -> new BitSet());
    for (Term term : terms) {
      if (term.isProduct() && term.column() >= lightestColumn) {
        waiting[term.first()].set(term.second());
        waiting[term.second()].set(term.first());
      }
    }
    int[] order = new int[inputCount];
    int[] lastNeededAt = new int[inputCount];
    var taken = new BitSet();
    var active = new BitSet();
    int maxActive = 0;
    for (int step = 0; step < inputCount && maxActive <= MAX_ACTIVE; step++) {
      int input = next(waiting, taken, active);
      order[step] = input;
      taken.set(input);
      active.set(input);
      maxActive = Math.max(maxActive, active.cardinality());
      for (BitSet partners : waiting) {
        partners.clear(input);
      }
      for (int each : active.stream().toArray()) {
        lastNeededAt[each] = step;
        active.set(each, !waiting[each].isEmpty());
      }
    }
    return new Schedule(order, lastNeededAt, maxActive, lightestColumn);
  }

  /**
   * The input with the fewest partners to come, among those of the active input that is nearest to
   * its elimination.
   */
  private static int next(BitSet[] waiting, BitSet taken, BitSet active) {
    if (!active.isEmpty()) {
      return withFewestPartners(waiting, waiting[withFewestPartners(waiting, active)]);
    }
    var rest = (BitSet) taken.clone();
    rest.flip(0, waiting.length);
    return withFewestPartners(waiting, rest);
  }

  private static int withFewestPartners(BitSet[] waiting, BitSet inputs) {
    return inputs.stream()
        .reduce((a, b) -> waiting[b].cardinality() < waiting[a].cardinality() ? b : a)
        .orElseThrow();
  }
}
