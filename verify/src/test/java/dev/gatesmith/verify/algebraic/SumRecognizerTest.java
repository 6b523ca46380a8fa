package dev.gatesmith.verify.algebraic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.AndGates;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.arithmetic.Arithmetic;
import dev.gatesmith.circuit.arithmetic.BitPolynomial;
import dev.gatesmith.circuit.arithmetic.CarryForm;
import dev.gatesmith.circuit.arithmetic.RowTree;
import dev.gatesmith.circuit.arithmetic.Words;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.verify.error.OutputLayout;
import dev.gatesmith.verify.sat.Solver.Answer;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SumRecognizerTest {
  private static final Budget UNLIMITED = Budget.unlimited();

  private static SumRecognizer recognizer(Aig graph, boolean signed) {
    return new SumRecognizer(graph, OutputLayout.whole(graph.outputCount(), signed).words().get(0));
  }

  private static int[] slice(int[] word, int from, int width) {
    return Arrays.copyOfRange(word, from, from + width);
  }

  @Test
  void aSignedMultiplierWithShuffledInputsIsProvedWithoutSat() {
    var places = new ArrayList<>(IntStream.range(0, 28).boxed().toList());
    Collections.shuffle(places, new Random(1));
    var builder = new AigBuilder(28);
    int[] inputs = places.stream().mapToInt(builder::input).toArray();
    builder.addOutputs(
        new Arithmetic(builder, CarryForm.MAJORITY)
            .multiply(
                Words.resize(slice(inputs, 0, 14), 28, true),
                Words.resize(slice(inputs, 14, 14), 28, true),
                28));
    Aig graph = builder.build();

    BitPolynomial guess = recognizer(graph, true).guess(UNLIMITED).orElseThrow();

    var minusOneTimesFive = new BitSet();
    IntStream.concat(IntStream.range(0, 14), IntStream.of(14, 16))
        .forEach(bit -> minusOneTimesFive.set(places.get(bit)));
    assertThat(guess.valueAt(minusOneTimesFive)).isEqualTo(-5);
    assertThat(recognizer(graph, true).check(guess, 0, UNLIMITED).proof())
        .contains("algebraic rewriting");
    assertThat(recognizer(graph, false).guess(UNLIMITED)).as("read as unsigned").isEmpty();
  }

  @Test
  void aMultiplyAddOnAWallaceTreeAndAPrefixAdderIsProved() {
    var builder = new AigBuilder(32);
    int[] inputs = builder.inputs();
    var sum = new RowTree(builder, 21);
    sum.addProduct(
        Words.resize(slice(inputs, 0, 10), 21, false),
        Words.resize(slice(inputs, 10, 10), 21, false),
        false);
    sum.add(Words.resize(slice(inputs, 20, 12), 21, false), false);
    builder.addOutputs(sum.total());
    SumRecognizer recognizer = recognizer(builder.build(), false);

    BitPolynomial guess = recognizer.guess(UNLIMITED).orElseThrow();

    assertThat(guess.terms()).hasSize(100 + 12);
    assertThat(recognizer.check(guess, 0, UNLIMITED).proof()).isPresent();
  }

  @Test
  void aMultiplierThatIsWrongOnOneInputIsGuessedButNotProved() {
    var builder = new AigBuilder(24);
    var arithmetic = new Arithmetic(builder);
    int[] inputs = builder.inputs();
    int[] product = arithmetic.multiply(slice(inputs, 0, 12), slice(inputs, 12, 12));
    int isRare = arithmetic.equal(inputs, Words.constant(BigInteger.valueOf(0x9A_5C37), 24));
    product[0] = builder.xor(product[0], isRare);
    builder.addOutputs(product);
    SumRecognizer recognizer = recognizer(builder.build(), false);

    BitPolynomial guess = recognizer.guess(UNLIMITED).orElseThrow();

    assertThat(recognizer.check(guess, 1000, UNLIMITED).proof()).isEmpty();
  }

  @Test
  void aSumThatWrapsIsNoPolynomial() {
    var builder = new AigBuilder(16);
    builder.addOutputs(
        new Arithmetic(builder).add(slice(builder.inputs(), 0, 8), slice(builder.inputs(), 8, 8)));

    assertThat(recognizer(builder.build(), false).guess(UNLIMITED)).isEmpty();
  }

  @Test
  void rewritingAgreesWithBruteForceOnEveryFaultOfASmallMultiplier() {
    BitPolynomial claim = BitPolynomial.product(3, 3, true);
    Aig exact = multiplierWithFault(-1);
    int harmless = 0;
    for (int fault = -1; fault < 120; fault++) {
      Aig graph = multiplierWithFault(fault);
      boolean isSame = BruteForce.tables(graph).equals(BruteForce.tables(exact));
      harmless += isSame ? 1 : 0;
      assertThat(BackwardRewriting.compare(graph, claim, UNLIMITED))
          .as("fault %s", fault)
          .isEqualTo(isSame ? Answer.EQUAL : Answer.DIFFERENT);
    }
    assertThat(harmless).isBetween(2, 100);
  }

  /** One gate of a signed 3-bit multiplier has a fanin stuck at 1. */
  private static Aig multiplierWithFault(int fault) {
    var builder = new AigBuilder(6);
    int[] count = {0};
    AndGates faulty = (a, b) -> builder.and(count[0]++ == fault ? Literal.TRUE : a, b);
    builder.addOutputs(
        new Arithmetic(faulty)
            .multiply(
                Words.resize(slice(builder.inputs(), 0, 3), 6, true),
                Words.resize(slice(builder.inputs(), 3, 3), 6, true),
                6));
    return builder.build();
  }
}
