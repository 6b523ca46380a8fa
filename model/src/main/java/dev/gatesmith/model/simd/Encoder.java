package dev.gatesmith.model.simd;

import dev.gatesmith.model.checkpoint.ModelConfig;
import dev.gatesmith.model.simd.Layers.Attention;
import dev.gatesmith.model.simd.Layers.FeedForward;
import dev.gatesmith.tokenizer.features.CostFeatures;
import dev.gatesmith.tokenizer.features.TokenVectors;
import dev.gatesmith.tokenizer.sequence.MappedContext;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The transformer's encoder, which takes all of a source's tokens as one matrix. Thread-safe. */
final class Encoder {
  private record CostEmbedding(Layers.Matrix token, Layers.Matrix window) {}

  private final ModelConfig config;
  private final Kernels kernels;
  private final Layers.Matrix embedding;
  private final @Nullable CostEmbedding costEmbedding;
  private final List<Attention> attention;
  private final List<FeedForward> feedForward;
  private final Layers.Norm norm;

  Encoder(ModelConfig config, Layers layers) {
    this.config = config;
    kernels = layers.kernels();
    embedding = layers.matrix("encoder.embedding", config.width());
    costEmbedding =
        config.mappedCost()
            ? new CostEmbedding(
                layers.matrix("encoder.cost", config.width()),
                layers.matrix("encoder.window", config.width()))
            : null;
    attention = layers.attention("encoder", ".self", config.encoderLayers());
    feedForward = layers.feedForward("encoder", config.encoderLayers());
    norm = layers.norm("encoder.norm");
  }

  /** A row for each of the source's tokens. The scratch space needs as many rows. */
  float[] encode(SourceCircuit source, Scratch scratch) {
    int count = source.length();
    float[] states = embed(source);
    for (int layer = 0; layer < attention.size(); layer++) {
      Attention self = attention.get(layer);
      self.norm.apply(states, count, scratch.normalized);
      self.project(scratch.normalized, count, scratch);
      self.query.apply(scratch.normalized, count, scratch.queries);
      KeyValueCache cache = KeyValueCache.of(config, kernels, scratch, count);
      for (int row = 0; row < count; row++) {
        cache.attend(scratch, row, count);
      }
      self.output.addTo(scratch.contexts, count, states);
      feedForward.get(layer).addTo(states, count, scratch);
    }
    norm.apply(states, count, states);
    return states;
  }

  private float[] embed(SourceCircuit source) {
    int count = source.length();
    int width = config.width();
    float[] states = new float[count * width];
    MappedContext context = source.context();
    if (costEmbedding != null && context != null && count > 0) {
      var features = new CostFeatures(source, context);
      float[] rows =
          new float[Math.max(CostFeatures.WINDOW_WIDTH, count * CostFeatures.TOKEN_WIDTH)];
      features.writeWindow(rows, 0);
      costEmbedding.window.addTo(rows, 1, states);
      for (int row = 1; row < count; row++) {
        System.arraycopy(states, 0, states, row * width, width);
      }
      features.writeTokens(rows, 0);
      costEmbedding.token.addTo(rows, count, states);
    }
    float[] tokens = new float[count * TokenVectors.width(config.tokenizer())];
    TokenVectors.writeSource(source, tokens, 0);
    embedding.addTo(tokens, count, states);
    return states;
  }
}
