package dev.gatesmith.tokenizer.features;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.tokenizer.sequence.ErrorBudget;
import dev.gatesmith.tokenizer.sequence.Goal;
import dev.gatesmith.tokenizer.sequence.PartialCircuit;
import dev.gatesmith.tokenizer.sequence.Slot;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import dev.gatesmith.tokenizer.sequence.Token;
import dev.gatesmith.tokenizer.sequence.TokenizerConfig;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** On (a & b) | (a & c), whose table of 8 patterns is repeated 8 times to fill a word. */
class MaskFeaturesTest {
  private static final int ROOM = 32;

  private final AigBuilder builder = new AigBuilder(3);
  private final int a = builder.input(0);
  private final int b = builder.input(1);
  private final int ab = builder.and(a, b);
  private final int ac = builder.and(a, builder.input(2));
  private final int output = builder.or(ab, ac);
  private final PartialCircuit circuit = start();
  private final SlotFit fit = new SlotFit(circuit, ROOM);
  private final UnbuiltCones cones = new UnbuiltCones(circuit, ROOM);

  @Test
  void aFirstFaninOwesTheOffSetOnlySoftly() {
    circuit.write(Token.AND);
    fit.update();

    assertThat(fit.size(Slot.HARD_OFF)).isZero();
    assertThat(fit.size(Slot.SOFT_OFF)).isEqualTo(8 * 5);
    assertThat(fit.misses(a, Slot.HARD_ON)).isZero();
    assertThat(fit.misses(a, Slot.SOFT_OFF)).isEqualTo(8);
    assertThat(fit.misses(b, Slot.SOFT_ON)).isEqualTo(8);
  }

  @Test
  void anInputThatASiblingSettledIsNoLongerNeeded() {
    circuit.write(Token.AND);
    circuit.write(Token.of(a));
    fit.update();

    assertThat(fit.essentialInputs()).isEqualTo(0b110);
    assertThat(fit.influence(b)).isEqualTo(8);
    assertThat(fit.influence(Literal.not(b))).isZero();
  }

  @Test
  void aPointerCostsOnlyWhatIsNotBuilt() {
    cones.update();
    assertThat(cones.cost(output)).isEqualTo(3);

    circuit.write(Token.NAND);
    circuit.write(Token.of(Literal.not(ab)));
    cones.update();

    assertThat(cones.cost(output)).isEqualTo(2);
    assertThat(cones.cost(ab)).isZero();
  }

  @Test
  void theOutlookSeesThatOneMoreGateWouldDo() {
    circuit.write(Token.AND);
    circuit.write(Token.of(a));
    var underNand = new GateLookahead(circuit, fit, cones, true, ROOM);
    fit.update();
    cones.update();
    underNand.update();

    assertThat(underNand.bestPairCost()).isEqualTo(1);
    assertThat(underNand.pairCost(Literal.not(b))).isEqualTo(1);
  }

  @Test
  void theFeaturesFillExactlyTheirStatedWidths() {
    float[] slot = new float[MaskFeatures.SLOT_WIDTH];
    float[] candidates = new float[2 * circuit.candidateCount() * MaskFeatures.CANDIDATE_WIDTH];
    Arrays.fill(slot, Float.NaN);
    Arrays.fill(candidates, Float.NaN);

    var source = circuit.source();
    var goal =
        Goal.within(source.specification(), ErrorBudget.ofPatterns(source.graph().inputCount(), 1));
    new MaskFeatures(new PartialCircuit(new SourceCircuit(goal, source.config())))
        .describe(slot, 0, candidates);

    assertThat(slot).doesNotContain(Float.NaN);
    assertThat(candidates).doesNotContain(Float.NaN);
  }

  private PartialCircuit start() {
    builder.addOutput(output);
    var config = new TokenizerConfig(true, true, 8, 100, 8);
    return new PartialCircuit(new SourceCircuit(Specification.exact(builder.build()), config));
  }
}
