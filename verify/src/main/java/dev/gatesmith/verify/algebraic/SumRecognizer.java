package dev.gatesmith.verify.algebraic;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.arithmetic.BitPolynomial;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.verify.equivalence.Equivalence;
import dev.gatesmith.verify.equivalence.Verdict;
import dev.gatesmith.verify.error.Word;
import dev.gatesmith.verify.sat.Solver.Answer;
import java.util.Optional;

/**
 * Recognizes one word of a circuit as an adder, a multiplier or another {@link BitPolynomial}, from
 * its function alone.
 *
 * <pre>{@code
 * var recognizer = new SumRecognizer(graph, word);
 * BitPolynomial guess = recognizer.guess(budget).orElseThrow();
 * boolean isProved = recognizer.check(guess, 100_000, budget).proof().isPresent();
 * }</pre>
 */
public final class SumRecognizer {
  private static final double REWRITING_SHARE = 0.8;

  /**
   * Whether a word is a polynomial.
   *
   * @param isDecided false if the work or the time ran out, which proves nothing
   * @param proof if it is, words that complete "proved by"
   */
  public record Finding(boolean isDecided, Optional<String> proof) {}

  private final Aig cone;
  private final boolean signed;

  public SumRecognizer(Aig graph, Word word) {
    var builder = new AigBuilder(graph.inputCount(), graph.gateCount());
    int[] outputs = builder.append(graph, builder.inputs());
    word.outputs().forEach(output -> builder.addOutput(outputs[output]));
    cone = builder.build();
    signed = word.signed();
  }

  /** A polynomial that never wraps, and that agrees with the word on some simulated inputs. */
  public Optional<BitPolynomial> guess(Budget budget) {
    return PolynomialFit.of(cone, signed, budget).filter(BitPolynomial::neverWraps);
  }

  /**
   * Checks that the word's value is the polynomial's on every input. Both methods show that their
   * low bits agree, which is enough because neither leaves the word's range.
   *
   * @param conflicts for an equivalence check with the polynomial's own circuit, if rewriting is
   *     undecided
   * @throws IllegalArgumentException if the polynomial may wrap, or is for another kind of word
   */
  public Finding check(BitPolynomial claim, long conflicts, Budget budget) {
    if (claim.inputCount() != cone.inputCount()
        || claim.width() != cone.outputCount()
        || claim.signed() != signed
        || !claim.neverWraps()) {
      throw new IllegalArgumentException("the polynomial does not fit the word");
    }
    Answer answer = BackwardRewriting.compare(cone, claim, budget.share(REWRITING_SHARE));
    if (answer != Answer.UNKNOWN) {
      return new Finding(
          true, Optional.of("algebraic rewriting").filter(any -> answer == Answer.EQUAL));
    }
    Verdict verdict =
        Equivalence.check(
            cone, claim.toAig(), Equivalence.Options.withConflicts(conflicts), budget);
    return verdict instanceof Verdict.Proved proved
        ? new Finding(true, Optional.of(proved.method().description()))
        : new Finding(verdict instanceof Verdict.Different, Optional.empty());
  }
}
