package dev.gatesmith.model.simd;

import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.checkpoint.ModelConfig;
import dev.gatesmith.model.simd.Layers.Attention;
import dev.gatesmith.model.simd.Layers.FeedForward;
import dev.gatesmith.tokenizer.features.TokenVectors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parts of a transformer, looked up in its checkpoint once. Thread-safe. */
final class Network {
  final ModelConfig config;
  final Kernels kernels;
  final Encoder encoder;
  final Layers.Matrix embedding;
  final List<Attention> selfAttention;
  final List<Attention> crossAttention;
  final List<FeedForward> feedForward;
  final Layers.Norm norm;
  final Layers.Matrix vocabulary;
  final @Nullable PointerHead pointerHead;
  final @Nullable CandidateHead candidateHead;
  final @Nullable GainHead gainHead;

  Network(Checkpoint checkpoint, Kernels kernels) {
    this.kernels = kernels;
    config = checkpoint.config();
    var layers = new Layers(checkpoint, kernels);
    encoder = new Encoder(config, layers);
    embedding = layers.matrix("decoder.embedding", config.width());
    selfAttention = layers.attention("decoder", ".self", config.decoderLayers());
    crossAttention = layers.attention("decoder", ".cross", config.decoderLayers());
    feedForward = layers.feedForward("decoder", config.decoderLayers());
    norm = layers.norm("decoder.norm");
    vocabulary = layers.matrix("vocabulary", TokenVectors.vocabulary(config.tokenizer()));
    pointerHead =
        config.tokenizer().pointerTokens() ? new PointerHead(config.width(), layers) : null;
    candidateHead = config.tokenizer().maskFeatures() ? new CandidateHead(config, layers) : null;
    gainHead = config.mappedCost() ? new GainHead(config, layers) : null;
  }
}
