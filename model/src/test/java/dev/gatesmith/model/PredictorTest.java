package dev.gatesmith.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.checkpoint.PredictorCheckpoint;
import dev.gatesmith.model.checkpoint.PredictorConfig;
import dev.gatesmith.model.checkpoint.TrainedLibrary;
import dev.gatesmith.model.djl.Device;
import dev.gatesmith.model.djl.PredictorLearner;
import dev.gatesmith.model.simd.SimdPredictor;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PredictorTest {
  private static final PredictorConfig CONFIG =
      new PredictorConfig("cuts", 1, List.of(3, 20, 5, 1), new TrainedLibrary("cells.lib", "1f"));
  private static final PredictorCheckpoint MODEL = PredictorCheckpoint.untrained(CONFIG, 1);

  @SuppressWarnings("ArrayRecordComponent")
  private record Rows(float[] features, float[] labels) implements PredictorLearner.Group {}

  /** Of different lengths, so that a batch needs padding. */
  private static final List<Rows> GROUPS =
      List.of(
          new Rows(new float[] {1, -2, 0.5f, 0, 3, 1}, new float[] {0.25f, 0.75f}),
          new Rows(new float[] {2, 2, -1, -3, 0, 1, 0.5f, 0.5f, 4}, new float[] {0, 1, 0}));

  @Test
  void aStoredPredictorOfFormatThreeOpensAndPredictsByItsWeights() {
    var stored = PredictorCheckpoint.read(Path.of("src/test/resources/predictor-v3.safetensors"));
    float[] outputs = new float[2];

    new SimdPredictor(stored).predict(new float[] {5, 2, 1, 4}, 2, outputs, 0);

    // Its weights compute |a - b| + 0.5.
    assertThat(outputs).containsExactly(3.5f, 3.5f);
    assertThat(stored.config().library()).isEqualTo(new TrainedLibrary("cells.lib", "1f"));
  }

  @Test
  void neitherKindOfCheckpointOpensAsTheOther() {
    assertThatThrownBy(() -> Checkpoint.fromBytes("file", MODEL.toBytes()))
        .hasMessageContaining("file: the model is of the part 'cuts'");
    assertThatThrownBy(
            () -> PredictorCheckpoint.read(Path.of("src/test/resources/checkpoint-v2.safetensors")))
        .hasMessageContaining("the model is a transformer");
  }

  @ParameterizedTest
  @EnumSource(PredictorLearner.Loss.class)
  void pyTorchsLossAndGradientAreThoseOfTheKernelsOutputs(PredictorLearner.Loss loss) {
    TinyModels.assumePyTorch();
    try (var learner = new PredictorLearner(Device.CPU, loss)) {
      PredictorLearner.Result result = learner.gradient(MODEL, GROUPS);

      assertThat(result.loss()).isCloseTo(lossOf(MODEL, loss), within(1e-5));
      for (String name : MODEL.weights().keySet()) {
        double slope =
            (lossOf(nudged(name, 1e-3f), loss) - lossOf(nudged(name, -1e-3f), loss)) / 2e-3;
        assertThat((double) result.tensors().get(name)[0]).as(name).isCloseTo(slope, within(2e-4));
      }
    }
  }

  private static PredictorCheckpoint nudged(String name, float change) {
    PredictorCheckpoint copy = PredictorCheckpoint.fromBytes("copy", MODEL.toBytes());
    copy.tensor(name)[0] += change;
    return copy;
  }

  private static double lossOf(PredictorCheckpoint model, PredictorLearner.Loss loss) {
    double squares = 0;
    double crossEntropy = 0;
    for (Rows group : GROUPS) {
      float[] outputs = new float[group.labels().length];
      new SimdPredictor(model).predict(group.features(), outputs.length, outputs, 0);
      double odds = IntStream.range(0, outputs.length).mapToDouble(i -> Math.exp(outputs[i])).sum();
      for (int i = 0; i < outputs.length; i++) {
        squares += Math.pow(outputs[i] - group.labels()[i], 2);
        crossEntropy -= group.labels()[i] * (outputs[i] - Math.log(odds));
      }
    }
    return loss == PredictorLearner.Loss.RANKING ? crossEntropy / 2 : squares / 5;
  }
}
