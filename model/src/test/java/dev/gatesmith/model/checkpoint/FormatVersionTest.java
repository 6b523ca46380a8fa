package dev.gatesmith.model.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.model.inference.Decoder;
import dev.gatesmith.model.inference.Step;
import dev.gatesmith.model.simd.SimdPolicy;
import dev.gatesmith.tokenizer.features.Observation;
import dev.gatesmith.tokenizer.sequence.ErrorBudget;
import dev.gatesmith.tokenizer.sequence.Goal;
import dev.gatesmith.tokenizer.sequence.PartialCircuit;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import dev.gatesmith.tokenizer.sequence.Token;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Stored weights mean something only with the features they were trained on, so both are pinned.
 */
class FormatVersionTest {
  private static final float[] VERSION_ONE_LOGITS = {
    0.317905f,
    0.132132f,
    -0.012014f,
    0.062860f,
    0.268269f,
    0.119849f,
    0.206232f,
    0.147288f,
    0.344422f,
    0.233914f,
    0.326991f,
    -0.105537f,
    0.236630f,
    0.214692f,
    0.162986f,
    0.106784f,
    0.550066f,
    0.124527f,
    0.394503f,
    0.081289f,
    0.054776f,
    0.002559f,
    0.431606f,
    0.024274f,
    0.317257f,
    0.025756f,
    0.212802f,
    0.240440f,
    0.251920f,
    -0.009133f
  };

  private static final float[] VERSION_TWO_LOGITS = {
    -0.169313f, -0.179698f, -0.562255f, -0.569170f, -0.827157f, -0.948252f
  };

  @Test
  void aVersionOneCheckpointStillOpensAndGivesItsLogits() {
    Checkpoint stored = Checkpoint.read(Path.of("src/test/resources/checkpoint-v1.safetensors"));

    assertThat(logitsAfterThreeGates(stored, 0)).containsExactly(VERSION_ONE_LOGITS, within(1e-5f));
  }

  @Test
  void aVersionTwoCheckpointStillOpensAndGivesItsLogitsUnderAnErrorBudget() {
    Checkpoint stored = Checkpoint.read(Path.of("src/test/resources/checkpoint-v2.safetensors"));

    assertThat(Arrays.copyOf(logitsAfterThreeGates(stored, 0.2), VERSION_TWO_LOGITS.length))
        .containsExactly(VERSION_TWO_LOGITS, within(1e-5f));
  }

  private static float[] logitsAfterThreeGates(Checkpoint stored, double errorRate) {
    var specification = Specification.exact(TestCircuits.random(25, 5, 24, 2));
    var goal = Goal.within(specification, ErrorBudget.ofRate(5, errorRate));
    var source = new SourceCircuit(goal, stored.config().tokenizer());
    var circuit = new PartialCircuit(source);
    var observation = new Observation(circuit);
    Decoder decoder = SimdPolicy.of(stored).encode(List.of(source));

    Step step = null;
    for (int token : new int[] {Token.AND, Token.NAND, Token.AND}) {
      observation.update();
      step = decoder.decode(List.of(new Decoder.Query(0, step, observation))).get(0);
      circuit.write(token);
    }
    return step.logits();
  }
}
