package dev.gatesmith.model.simd;

import dev.gatesmith.model.checkpoint.ModelConfig;
import dev.gatesmith.model.inference.CachedPath;
import dev.gatesmith.model.inference.Decoder;
import dev.gatesmith.model.inference.Step;
import dev.gatesmith.model.simd.Layers.Attention;
import dev.gatesmith.model.simd.Layers.FeedForward;
import dev.gatesmith.tokenizer.features.Observation;
import dev.gatesmith.tokenizer.features.TokenVectors;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import dev.gatesmith.tokenizer.sequence.Token;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the transformer on one source: encodes it once, then decodes a step at a time. */
final class SequenceDecoder {
  private final ModelConfig config;
  private final Kernels kernels;
  private final SourceCircuit source;
  private final Scratch scratch;
  private final Layers.Matrix embedding;
  private final List<Attention> selfAttention;
  private final List<Attention> crossAttention;
  private final List<FeedForward> feedForward;
  private final Layers.Norm norm;
  private final Layers.Matrix vocabulary;
  private final List<KeyValueCache> selfCaches = new ArrayList<>();
  private final List<KeyValueCache> crossCaches = new ArrayList<>();
  private final CachedPath path;
  private final @Nullable PointerHead pointerHead;
  private final @Nullable CandidateHead candidateHead;
  private final float[] state;
  private final float[] vocabularyLogits;

  SequenceDecoder(ModelConfig config, Kernels kernels, Layers layers, SourceCircuit source) {
    this.config = config;
    this.kernels = kernels;
    this.source = source;
    scratch = new Scratch(config);
    state = new float[config.width()];
    vocabularyLogits = new float[TokenVectors.vocabulary(config.tokenizer())];
    embedding = layers.matrix("decoder.embedding", config.width());
    selfAttention = layers.attention("decoder", ".self", config.decoderLayers());
    crossAttention = layers.attention("decoder", ".cross", config.decoderLayers());
    feedForward = layers.feedForward("decoder", config.decoderLayers());
    norm = layers.norm("decoder.norm");
    vocabulary = layers.matrix("vocabulary", vocabularyLogits.length);
    path = new CachedPath(source.lengthLimit());
    float[][] memory = encode(layers);
    for (Attention attention : crossAttention) {
      selfCaches.add(new KeyValueCache(config, kernels, source.lengthLimit()));
      crossCaches.add(cacheOf(attention, memory));
    }
    pointerHead =
        config.tokenizer().pointerTokens()
            ? new PointerHead(kernels, layers, source, memory)
            : null;
    candidateHead =
        config.tokenizer().maskFeatures()
            ? new CandidateHead(config, kernels, layers, source)
            : null;
  }

  Step decode(Decoder.Query query) {
    Observation observation = query.observation();
    path.moveTo(query.previous(), this::load);
    embedding.apply(observation.step(), 0, state, 0);
    if (candidateHead != null) {
      candidateHead.addSummary(observation, state);
    }
    float[] cacheRow = runDecoder(Step.placeAfter(query.previous()));
    var step = new Step(query.previous(), logits(observation), cacheRow);
    path.append(step);
    return step;
  }

  private float[][] encode(Layers layers) {
    int tokenWidth = TokenVectors.width(config.tokenizer());
    float[] tokens = new float[source.length() * tokenWidth];
    TokenVectors.writeSource(source, tokens, 0);
    float[][] states = new float[source.length()][config.width()];
    Layers.Matrix tokenEmbedding = layers.matrix("encoder.embedding", config.width());
    for (int place = 0; place < states.length; place++) {
      tokenEmbedding.apply(tokens, place * tokenWidth, states[place], 0);
    }
    List<Attention> attentions = layers.attention("encoder", ".self", config.encoderLayers());
    List<FeedForward> feeds = layers.feedForward("encoder", config.encoderLayers());
    for (int layer = 0; layer < attentions.size(); layer++) {
      Attention attention = attentions.get(layer);
      float[][] normalized = normalize(attention.norm(), states);
      KeyValueCache cache = cacheOf(attention, normalized);
      for (int place = 0; place < states.length; place++) {
        attention.addTo(states[place], normalized[place], cache, states.length, scratch);
        feeds.get(layer).addTo(states[place], scratch);
      }
    }
    return normalize(layers.norm("encoder.norm"), states);
  }

  private float[][] normalize(Layers.Norm rowNorm, float[][] rows) {
    float[][] normalized = new float[rows.length][config.width()];
    for (int place = 0; place < rows.length; place++) {
      rowNorm.apply(rows[place], normalized[place]);
    }
    return normalized;
  }

  private KeyValueCache cacheOf(Attention attention, float[][] rows) {
    var cache = new KeyValueCache(config, kernels, rows.length);
    float[] keyAndValue = new float[2 * config.width()];
    for (int place = 0; place < rows.length; place++) {
      attention.project(rows[place], keyAndValue, 0);
      cache.put(place, keyAndValue, 0);
    }
    return cache;
  }

  private void load(Step step) {
    for (int layer = 0; layer < selfCaches.size(); layer++) {
      selfCaches.get(layer).put(step.place(), step.cacheRow(), 2 * layer * config.width());
    }
  }

  /** Takes {@code state} through the layers, and returns its keys and values. */
  private float[] runDecoder(int place) {
    float[] cacheRow = new float[config.cacheWidth()];
    float[] normalized = scratch.normalized();
    for (int layer = 0; layer < selfCaches.size(); layer++) {
      Attention self = selfAttention.get(layer);
      self.norm().apply(state, normalized);
      self.project(normalized, cacheRow, 2 * layer * config.width());
      selfCaches.get(layer).put(place, cacheRow, 2 * layer * config.width());
      self.addTo(state, normalized, selfCaches.get(layer), place + 1, scratch);
      Attention cross = crossAttention.get(layer);
      cross.norm().apply(state, normalized);
      cross.addTo(state, normalized, crossCaches.get(layer), source.length(), scratch);
      feedForward.get(layer).addTo(state, scratch);
    }
    norm.apply(state, state);
    return cacheRow;
  }

  private float[] logits(Observation observation) {
    vocabulary.apply(state, 0, vocabularyLogits, 0);
    float[] logits = Arrays.copyOf(vocabularyLogits, observation.tokenCount());
    if (pointerHead != null) {
      pointerHead.addScores(state, logits, Token.GATES);
    }
    if (candidateHead != null) {
      candidateHead.addScores(observation, state, logits);
    }
    observation.mask(logits, 0, logits.length);
    return logits;
  }
}
