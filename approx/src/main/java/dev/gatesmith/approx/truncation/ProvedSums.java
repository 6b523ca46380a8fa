package dev.gatesmith.approx.truncation;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.arithmetic.BitPolynomial;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.verify.algebraic.SumRecognizer;
import dev.gatesmith.verify.error.OutputLayout;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The words of a circuit that are proved to be sums of bits and partial products.
 *
 * @param byWord by the word's place in the layout
 * @param proofs the methods used, each in words that complete "proved by"
 * @param hasUnproved whether another word behaves as such a sum in simulation, but was not proved
 *     to
 */
public record ProvedSums(
    Map<Integer, BitPolynomial> byWord, Set<String> proofs, boolean hasUnproved) {
  public static final ProvedSums NONE = new ProvedSums(Map.of(), Set.of(), false);

  /** From about a 10-bit multiplier on, annealing alone ends far above a truncated form. */
  private static final int MANY_PRODUCTS = 100;

  /** Shares the conflicts among the words. */
  public static ProvedSums of(Aig source, OutputLayout layout, long conflicts, Budget budget) {
    var byWord = new TreeMap<Integer, BitPolynomial>();
    var proofs = new TreeSet<String>();
    boolean hasUnproved = false;
    int words = layout.words().size();
    for (int word = 0; word < words && budget.remains(); word++) {
      var recognizer = new SumRecognizer(source, layout.words().get(word));
      Optional<BitPolynomial> guess =
          recognizer.guess(budget).filter(sum -> !sum.terms().isEmpty());
      if (guess.isPresent()) {
        SumRecognizer.Finding finding = recognizer.check(guess.get(), conflicts / words, budget);
        hasUnproved |= !finding.isDecided();
        if (finding.proof().isPresent()) {
          byWord.put(word, guess.get());
          proofs.add(finding.proof().get());
        }
      }
    }
    return new ProvedSums(
        Collections.unmodifiableMap(byWord), Collections.unmodifiableSet(proofs), hasUnproved);
  }

  /** Whether every word is a large multiplier, so that the source's own gates will all go. */
  public boolean replaceEveryWordOf(OutputLayout layout) {
    return byWord.size() == layout.words().size()
        && byWord.values().stream()
            .allMatch(
                sum ->
                    sum.terms().stream().filter(BitPolynomial.Term::isProduct).count()
                        >= MANY_PRODUCTS);
  }
}
