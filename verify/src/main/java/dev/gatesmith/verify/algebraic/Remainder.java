package dev.gatesmith.verify.algebraic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The polynomial that backward rewriting works on. Its variables are 0 or 1, so none has a power,
 * and its coefficients are taken modulo a power of two. In this form a function is zero on every
 * input just if it has no monomial.
 */
final class Remainder {
  /** A product of distinct variables. The empty one is 1. */
  static final class Monomial {
    private final int[] variables;
    private final int hash;

    private Monomial(int[] sorted) {
      variables = sorted;
      int mixed = 0;
      for (int variable : sorted) {
        mixed = (mixed + variable + 1) * 0x9E3779B1;
      }
      hash = mixed;
    }

    static Monomial of(int... variables) {
      int[] sorted = variables.clone();
      Arrays.sort(sorted);
      int count = 0;
      for (int variable : sorted) {
        if (count == 0 || sorted[count - 1] != variable) {
          sorted[count++] = variable;
        }
      }
      return new Monomial(Arrays.copyOf(sorted, count));
    }

    /** This monomial with one of its variables replaced by another monomial. */
    Monomial replacing(int variable, Monomial factor) {
      int[] all = Arrays.copyOf(factor.variables, factor.variables.length + variables.length - 1);
      int count = factor.variables.length;
      for (int other : variables) {
        if (other != variable) {
          all[count++] = other;
        }
      }
      return of(all);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Monomial that && Arrays.equals(variables, that.variables);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  /** What was added to a monomial's coefficient. */
  private record Addition(Monomial monomial, BigInteger amount) {}

  private final BigInteger mask;
  private final Map<Monomial, BigInteger> coefficients = new HashMap<>();
  private final List<Set<Monomial>> occurrences = new ArrayList<>();
  private final List<Addition> uncommitted = new ArrayList<>();
  private long additions;

  Remainder(int variables, int bits) {
    mask = BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE);
    for (int variable = 0; variable < variables; variable++) {
      occurrences.add(new HashSet<>());
    }
  }

  int size() {
    return coefficients.size();
  }

  int occurrences(int variable) {
    return occurrences.get(variable).size();
  }

  /** The work so far. */
  long additions() {
    return additions;
  }

  void add(Monomial monomial, BigInteger amount) {
    uncommitted.add(new Addition(monomial, amount));
    change(monomial, amount);
  }

  /** Replaces a variable by a polynomial, which may hold that variable itself. */
  void substitute(int variable, Map<Monomial, BigInteger> replacement) {
    var removed = new ArrayList<Addition>();
    for (Monomial monomial : occurrences.get(variable)) {
      removed.add(new Addition(monomial, coefficients.getOrDefault(monomial, BigInteger.ZERO)));
    }
    removed.forEach(old -> add(old.monomial, old.amount.negate()));
    for (Addition old : removed) {
      replacement.forEach(
          (factor, times) ->
              add(old.monomial.replacing(variable, factor), old.amount.multiply(times)));
    }
  }

  void commit() {
    uncommitted.clear();
  }

  /** Takes back everything since the last {@link #commit}. */
  void rollBack() {
    uncommitted.forEach(addition -> change(addition.monomial, addition.amount.negate()));
    uncommitted.clear();
  }

  private void change(Monomial monomial, BigInteger amount) {
    additions++;
    BigInteger old = coefficients.getOrDefault(monomial, BigInteger.ZERO);
    BigInteger sum = old.add(amount).and(mask);
    if (sum.signum() != 0) {
      coefficients.put(monomial, sum);
    } else {
      coefficients.remove(monomial);
    }
    if (old.signum() != sum.signum()) {
      for (int variable : monomial.variables) {
        if (sum.signum() != 0) {
          occurrences.get(variable).add(monomial);
        } else {
          occurrences.get(variable).remove(monomial);
        }
      }
    }
  }
}
