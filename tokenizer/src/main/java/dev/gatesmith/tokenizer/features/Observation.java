package dev.gatesmith.tokenizer.features;

import dev.gatesmith.tokenizer.sequence.PartialCircuit;
import dev.gatesmith.tokenizer.sequence.TokenizerConfig;
import dev.gatesmith.tokenizer.sequence.TreePosition;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What the decoder reads at one step. It follows one partial circuit and reuses its arrays. */
public final class Observation {
  /** The error budget that is left, as a fraction and a logarithm; zero when exact. */
  private static final int ERROR_BUDGET = 2;

  private static final double USUAL_ERROR_RATE = 0.1;

  private final PartialCircuit circuit;
  private final @Nullable MaskFeatures maskFeatures;
  private final float[] step;
  private final float[] candidates;
  private final boolean[] allowed;
  private int tokenCount;

  public Observation(PartialCircuit circuit) {
    this.circuit = circuit;
    TokenizerConfig config = circuit.source().config();
    int literals = 2 * circuit.source().candidateLimit();
    maskFeatures = config.maskFeatures() ? new MaskFeatures(circuit) : null;
    step = new float[stepWidth(config)];
    candidates = new float[literals * candidateWidth(config)];
    allowed = new boolean[literals + 2];
  }

  public static int stepWidth(TokenizerConfig config) {
    return TokenVectors.width(config)
        + ERROR_BUDGET
        + (config.maskFeatures() ? MaskFeatures.SLOT_WIDTH : 0);
  }

  public static int candidateWidth(TokenizerConfig config) {
    return config.maskFeatures() ? MaskFeatures.CANDIDATE_WIDTH : 0;
  }

  /** How many of a step's last features are about the error budget. */
  public static int stepErrorWidth(TokenizerConfig config) {
    return config.maskFeatures() ? ErrorFeatures.SLOT_WIDTH : 0;
  }

  /** How many of a literal's last features are about the error budget. */
  public static int candidateErrorWidth(TokenizerConfig config) {
    return config.maskFeatures() ? ErrorFeatures.CANDIDATE_WIDTH : 0;
  }

  /** Describes the circuit's open slot. */
  public void update() {
    TokenizerConfig config = circuit.source().config();
    Arrays.fill(step, 0);
    TreePosition.encode(circuit.slot().position(), config.treeDepth(), step, 0);
    if (circuit.length() > 0) {
      TokenVectors.writeToken(circuit.source(), circuit.lastToken(), circuit.lastNode(), step, 0);
    }
    double share = circuit.source().goal().mask().share(circuit.errorLeft());
    step[TokenVectors.width(config)] = (float) Math.min(2, share / USUAL_ERROR_RATE);
    step[TokenVectors.width(config) + 1] = MaskFeatures.logarithmOfShare(share);
    tokenCount = circuit.tokenCount();
    for (int token = 0; token < tokenCount; token++) {
      allowed[token] = circuit.allows(token);
    }
    if (maskFeatures != null) {
      maskFeatures.describe(step, TokenVectors.width(config) + ERROR_BUDGET, candidates);
    }
  }

  /** The slot's position, the last token, the error budget and the slot's mask features. */
  public float[] step() {
    return step;
  }

  /** A row of mask features for each literal that has a token. */
  public float[] candidates() {
    return candidates;
  }

  /** Whether the features about the error budget can be other than zero. */
  public boolean mayErr() {
    return circuit.errorLeft() > 0;
  }

  public int tokenCount() {
    return tokenCount;
  }

  public boolean allows(int token) {
    return allowed[token];
  }

  /** Sets to negative infinity those of {@code count} logits whose tokens may not be written. */
  public void mask(float[] logits, int offset, int count) {
    for (int token = 0; token < count; token++) {
      if (token >= tokenCount || !allowed[token]) {
        logits[offset + token] = Float.NEGATIVE_INFINITY;
      }
    }
  }
}
