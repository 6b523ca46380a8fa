package dev.gatesmith.tokenizer.sequence;

import static dev.gatesmith.circuit.aig.Literal.not;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestSpecifications;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PartialCircuitTest {
  private static final TokenizerConfig PAPER = new TokenizerConfig(false, false, 8, 60, 32);
  private static final TokenizerConfig POINTERS = new TokenizerConfig(true, false, 8, 60, 8);

  /** Three-valued logic as 0, 1 and 2, where AND is the minimum and NOT is 2 minus the value. */
  private static final int UNKNOWN = 1;

  private static final int X0 = Literal.of(1);
  private static final int X1 = Literal.of(2);
  private static final int X2 = Literal.of(3);

  @Property(seed = "1", tries = 500)
  void randomTokensUnderTheMaskGiveAnEquivalentCircuit(
      @ForAll long seed, @ForAll boolean pointers) {
    Specification given = TestSpecifications.random(seed);
    var circuit = new PartialCircuit(new SourceCircuit(given, pointers ? POINTERS : PAPER));
    var random = new Random(seed);

    for (int attempt = 0; attempt < 2; attempt++) {
      circuit.reset();
      int reward = 0;
      while (!circuit.isComplete()) {
        reward += circuit.write(anyAllowed(circuit, random));
      }
      assertThat(TestSpecifications.isMet(given, circuit.toAig())).isTrue();
      assertThat(reward).isEqualTo(-circuit.toAig().gateCount());
    }
  }

  @Property(seed = "2", tries = 90)
  void theMaskAgreesWithThreeValuedEvaluation(@ForAll long seed, @ForAll boolean pointers) {
    Specification given = TestSpecifications.random(seed);
    var random = new Random(seed);
    int inputs = given.graph().inputCount();
    int kind = random.nextInt(3);
    long[] weights = random.longs(1 << inputs, kind == 2 ? 0 : 1, kind == 2 ? 9 : 2).toArray();
    long limit = kind == 0 ? 0 : random.nextInt(weights.length / 2);
    Goal goal =
        Goal.within(
            given,
            kind == 2
                ? ErrorBudget.weighted(weights, limit)
                : ErrorBudget.ofPatterns(inputs, limit));
    var circuit = new PartialCircuit(new SourceCircuit(goal, pointers ? POINTERS : PAPER));
    var written = new ArrayList<IntUnaryOperator>();

    while (!circuit.isComplete()) {
      for (int token = pointers ? 0 : Token.of(X0); token < circuit.tokenCount(); token++) {
        written.add(meaningOf(token, circuit));
        assertThat(circuit.allows(token)).isEqualTo(certainError(written, given, weights) <= limit);
        written.remove(written.size() - 1);
      }
      int token = anyAllowed(circuit, random);
      written.add(meaningOf(token, circuit));
      circuit.write(token);
    }

    assertThat(TestSpecifications.error(given, circuit.toAig(), weights))
        .isEqualTo(goal.error(circuit.toAig()))
        .isEqualTo(goal.budget().limit() - circuit.errorLeft());
  }

  /** Figure 3 of "Circuit Transformer": f(x2, x1, x0) is true at 010 and 111 only. */
  @Test
  void followsThePapersWorkedExample() {
    var circuit = new PartialCircuit(new SourceCircuit(workedExample(), PAPER));

    assertThat(allowed(circuit)).containsExactly("AND", "NAND");
    circuit.write(Token.AND);
    assertThat(allowed(circuit)).containsExactly("AND", "NAND", "x1");
    write(circuit, Token.of(X1), Token.NAND, Token.NAND);
    assertThat(allowed(circuit)).hasSize(8);
    write(circuit, Token.of(X0));
    assertThat(allowed(circuit)).containsExactly("AND", "NAND", "!x0", "!x1", "x2");
    write(circuit, Token.of(X2), Token.NAND, Token.of(not(X0)));
    assertThat(allowed(circuit)).containsExactly("AND", "NAND", "!x2");
    write(circuit, Token.of(not(X2)));

    assertThat(BruteForce.tables(circuit.toAig()).get(0).stream()).containsExactly(0b010, 0b111);
  }

  @Test
  void aForbiddenTokenIsRefused() {
    var circuit = new PartialCircuit(new SourceCircuit(workedExample(), PAPER));

    assertThatIllegalArgumentException().isThrownBy(() -> circuit.write(Token.of(X1)));
  }

  @Test
  void mergingEqualNodesGivesTheirGatesBack() {
    var builder = new AigBuilder(3);
    int all = builder.and(X0, builder.and(X1, X2));
    builder.addOutputs(all, not(all));
    var circuit =
        new PartialCircuit(new SourceCircuit(Specification.exact(builder.build()), PAPER));
    write(circuit, Token.AND, Token.of(X0), Token.AND, Token.of(X1), Token.of(X2));
    write(circuit, Token.NAND, Token.of(X2), Token.AND, Token.of(X0));

    assertThat(circuit.write(Token.of(X1))).isEqualTo(2);
    assertThat(circuit.toAig().gateCount()).isEqualTo(2);
  }

  @Property(seed = "3", tries = 50)
  void endlessGatesAreCompletedFromTheSource(@ForAll long seed, @ForAll boolean pointers) {
    var source = new SourceCircuit(TestSpecifications.random(seed), pointers ? POINTERS : PAPER);
    var circuit = new PartialCircuit(source);

    for (int i = 0; i < source.lengthLimit(); i++) {
      circuit.write(Token.gate(i % 3 == 0));
    }

    assertThat(TestSpecifications.isMet(source.specification(), circuit.toAig())).isTrue();
    if (!pointers) {
      assertThat(circuit.toAig().gateCount()).isEqualTo(source.graph().gateCount());
    }
  }

  private static Specification workedExample() {
    var builder = new AigBuilder(3);
    builder.addOutput(builder.and(X1, not(builder.xor(X0, X2))));
    return Specification.exact(builder.build());
  }

  private static void write(PartialCircuit circuit, int... tokens) {
    IntStream.of(tokens).forEach(circuit::write);
  }

  private static List<String> allowed(PartialCircuit circuit) {
    return IntStream.range(0, circuit.tokenCount())
        .filter(circuit::allows)
        .mapToObj(t -> Token.name(t, 3))
        .toList();
  }

  private static int anyAllowed(PartialCircuit circuit, Random random) {
    int[] allowed = IntStream.range(0, circuit.tokenCount()).filter(circuit::allows).toArray();
    return allowed[random.nextInt(random.nextInt(4) == 0 ? Token.GATES : allowed.length)];
  }

  /** A literal's value at each minterm, or -1 for AND and -2 for NAND. */
  private static IntUnaryOperator meaningOf(int token, PartialCircuit circuit) {
    if (Token.isGate(token)) {
      return minterm -> -1 - token;
    }
    long[] table =
        IntStream.range(0, circuit.source().specification().words())
            .mapToLong(word -> circuit.gates().tables().word(Token.literal(token), word))
            .toArray();
    return minterm -> 2 * (int) (table[minterm / 64] >> minterm & 1);
  }

  private static long certainError(
      List<IntUnaryOperator> written, Specification given, long[] weights) {
    long error = 0;
    for (int minterm = 0; minterm < 1 << given.graph().inputCount(); minterm++) {
      Iterator<IntUnaryOperator> tokens = written.iterator();
      boolean[] wanted = BruteForce.evaluate(given.graph(), minterm);
      for (int output = 0; output < wanted.length; output++) {
        int value = evaluate(tokens, minterm);
        if (value == (wanted[output] ? 0 : 2) && TestSpecifications.cares(given, output, minterm)) {
          error += weights[minterm];
          break;
        }
      }
    }
    return error;
  }

  private static int evaluate(Iterator<IntUnaryOperator> tokens, int minterm) {
    int meaning = tokens.hasNext() ? tokens.next().applyAsInt(minterm) : UNKNOWN;
    if (meaning >= 0) {
      return meaning;
    }
    int and = Math.min(evaluate(tokens, minterm), evaluate(tokens, minterm));
    return meaning == -1 ? and : 2 - and;
  }
}
