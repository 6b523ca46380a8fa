package dev.gatesmith.model.simd;

import dev.gatesmith.model.checkpoint.ModelConfig;

/** One thread's working matrices for the layers. */
final class Scratch {
  final float[] normalized;
  final float[] queries;
  final float[] keys;
  final float[] values;
  final float[] contexts;
  final float[] hidden;

  Scratch(ModelConfig config, int rows) {
    normalized = new float[rows * config.width()];
    queries = new float[normalized.length];
    keys = new float[normalized.length];
    values = new float[normalized.length];
    contexts = new float[normalized.length];
    hidden = new float[rows * config.feedForward()];
  }
}
