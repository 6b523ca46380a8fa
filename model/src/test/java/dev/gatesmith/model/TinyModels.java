package dev.gatesmith.model;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.fixtures.TestCircuits;
import dev.gatesmith.model.checkpoint.ModelConfig;
import dev.gatesmith.model.djl.PyTorch;
import dev.gatesmith.tokenizer.sequence.Goal;
import dev.gatesmith.tokenizer.sequence.MappedContext;
import dev.gatesmith.tokenizer.sequence.ProbeFunctions;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import dev.gatesmith.tokenizer.sequence.TokenizerConfig;
import java.util.Random;

/** Configurations small enough for tests. */
public final class TinyModels {
  private TinyModels() {}

  /** Its widths are no multiples of a vector's, so the kernels' odd ends run too. */
  public static ModelConfig tiny(boolean pointerTokens, boolean maskFeatures) {
    var tokenizer = new TokenizerConfig(pointerTokens, maskFeatures, 8, 60, 6);
    return new ModelConfig(20, 2, 24, 1, 2, 10, false, tokenizer);
  }

  /** A random source whose outputs are its gates, with random areas and times. */
  public static SourceCircuit mappedSource(long seed, TokenizerConfig tokenizer) {
    Aig logic = TestCircuits.random(seed, 5, 6 + (int) (seed % 12), 2);
    var random = new Random(seed);
    var context =
        new MappedContext(
            floats(ProbeFunctions.COUNT, random),
            logic,
            floats(2, random),
            floats(5, random),
            floats(2, random));
    return new SourceCircuit(Goal.exact(Specification.exact(logic)), tokenizer, context);
  }

  private static float[] floats(int count, Random random) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = 3 * random.nextFloat();
    }
    return values;
  }

  /** Skips on a platform that PyTorch has no library for, but never in CI. */
  public static void assumePyTorch() {
    assumeTrue(System.getenv("CI") != null || PyTorch.isAvailable());
  }
}
