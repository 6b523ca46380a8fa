package dev.gatesmith.tokenizer.features;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.tokenizer.sequence.Goal;
import dev.gatesmith.tokenizer.sequence.MappedContext;
import dev.gatesmith.tokenizer.sequence.PartialCircuit;
import dev.gatesmith.tokenizer.sequence.ProbeFunctions;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import dev.gatesmith.tokenizer.sequence.TargetSequence;
import dev.gatesmith.tokenizer.sequence.TokenizerConfig;
import java.util.Arrays;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class CostFeaturesTest {
  private static final TokenizerConfig CONFIG = new TokenizerConfig(true, true, 8, 60, 6);
  private static final float UNTIMED = Float.POSITIVE_INFINITY;
  private static final int BINATE_INPUTS = 13;
  private static final int UNATE_INPUTS_READ_TWICE = 14;
  private static final int URGENCY = 17;

  @Test
  void aTokenTellsInWhichPhasesTheCoverMakesItsNode() {
    Aig and = graph(2, gates -> gates.addOutput(gates.and(gates.input(0), gates.input(1))));
    Aig nandAndInverter =
        graph(
            2,
            gates -> {
              int product = gates.and(gates.input(0), gates.input(1));
              gates.addOutputs(Literal.not(product), product);
            });

    float[][] rows = rows(source(and, nandAndInverter, new float[] {1, 0.5f}, UNTIMED));

    assertThat(rows[0]).startsWith(1, 1, 0.25f, 0.5f);
    assertThat(rows[1]).startsWith(1, 0, 0, 0);
  }

  @Test
  void anInputReadTwiceIsToldFromOneThatMustBe() {
    Aig xor = graph(2, gates -> gates.addOutput(gates.xor(gates.input(0), gates.input(1))));
    Aig unfactored =
        graph(
            3,
            gates -> {
              int[] x = gates.inputs();
              gates.addOutput(gates.or(gates.and(x[0], x[1]), gates.and(x[0], x[2])));
            });

    float[] parity = rows(source(xor, xor, new float[] {2}, UNTIMED))[0];
    float[] sum = rows(source(unfactored, unfactored, new float[] {2}, UNTIMED))[0];

    assertThat(parity[BINATE_INPUTS]).isEqualTo(MaskFeatures.sizeOf(2));
    assertThat(parity[UNATE_INPUTS_READ_TWICE]).isZero();
    assertThat(sum[BINATE_INPUTS]).isZero();
    assertThat(sum[UNATE_INPUTS_READ_TWICE]).isEqualTo(MaskFeatures.sizeOf(1));
  }

  @Test
  void lessSlackIsMoreUrgent() {
    Aig and = graph(2, gates -> gates.addOutput(gates.and(gates.input(0), gates.input(1))));

    assertThat(rows(source(and, and, new float[] {1}, UNTIMED))[1][URGENCY]).isZero();
    assertThat(rows(source(and, and, new float[] {1}, 0))[1][URGENCY]).isEqualTo(2);
  }

  @Test
  void aMappedTargetKeepsTheShapeOfItsTrees() {
    Aig chain =
        graph(
            4,
            gates -> {
              int[] x = gates.inputs();
              gates.addOutput(gates.and(gates.and(gates.and(x[0], x[1]), x[2]), x[3]));
            });
    Aig balanced =
        graph(
            4,
            gates -> {
              int[] x = gates.inputs();
              gates.addOutput(gates.and(gates.and(x[0], x[2]), gates.and(x[1], x[3])));
            });
    SourceCircuit source = source(chain, chain, new float[] {2}, UNTIMED);

    var written = new PartialCircuit(source);
    Arrays.stream(TargetSequence.of(source, balanced).orElseThrow()).forEach(written::write);

    assertThat(written.toAig().depth()).isEqualTo(2);
  }

  @Test
  void theProbesAreDistinct() {
    assertThat(ProbeFunctions.all()).hasSize(ProbeFunctions.COUNT).doesNotHaveDuplicates();
  }

  private static Aig graph(int inputs, Consumer<AigBuilder> body) {
    var gates = new AigBuilder(inputs);
    body.accept(gates);
    return gates.build();
  }

  private static SourceCircuit source(Aig logic, Aig cover, float[] areas, float slack) {
    var context =
        new MappedContext(
            new float[ProbeFunctions.COUNT],
            cover,
            areas,
            new float[logic.inputCount()],
            new float[] {slack});
    return new SourceCircuit(Goal.exact(Specification.exact(logic)), CONFIG, context);
  }

  private static float[][] rows(SourceCircuit source) {
    int width = CostFeatures.TOKEN_WIDTH;
    float[] all = new float[source.length() * width];
    new CostFeatures(source, source.context()).writeTokens(all, 0);
    float[][] rows = new float[source.length()][];
    Arrays.setAll(rows, row -> Arrays.copyOfRange(all, row * width, (row + 1) * width));
    return rows;
  }
}
