package dev.gatesmith.model.simd;

import dev.gatesmith.model.checkpoint.ModelConfig;
import java.util.Arrays;

/** One attention block's keys and values, and the attention over them. */
final class KeyValueCache {
  private final Kernels kernels;
  private final int width;
  private final int headWidth;
  private final int capacity;
  private final float keyScale;

  /** Transposed, a position to a column, so that a head's scores are one product. */
  private final float[] keys;

  private final float[] values;
  private final float[] scores;

  KeyValueCache(ModelConfig config, Kernels kernels, int positions) {
    this.kernels = kernels;
    width = config.width();
    headWidth = config.headWidth();
    capacity = Kernels.wholeVectors(positions);
    keyScale = (float) (1 / Math.sqrt(headWidth));
    keys = new float[width * capacity];
    values = new float[positions * width];
    scores = new float[capacity];
  }

  /** A cache of the first rows of the scratch space's keys and values. */
  static KeyValueCache of(ModelConfig config, Kernels kernels, Scratch scratch, int count) {
    var cache = new KeyValueCache(config, kernels, count);
    for (int place = 0; place < count; place++) {
      cache.putKey(place, scratch.keys, place * cache.width);
    }
    System.arraycopy(scratch.values, 0, cache.values, 0, cache.values.length);
    return cache;
  }

  /** Takes a position's key and value, which follow each other in {@code row}. */
  void put(int place, float[] row, int at) {
    putKey(place, row, at);
    System.arraycopy(row, at + width, values, place * width, width);
  }

  /** Writes what one row of the queries reads from the first positions into the contexts. */
  void attend(Scratch scratch, int row, int count) {
    float[] contexts = scratch.contexts;
    int at = row * width;
    Arrays.fill(contexts, at, at + width, 0);
    int padded = Kernels.wholeVectors(count);
    for (int head = 0; head < width; head += headWidth) {
      Arrays.fill(scores, 0, padded, 0);
      kernels.multiplyAdd(
          scratch.queries,
          at + head,
          headWidth,
          keys,
          head * capacity,
          capacity,
          scores,
          0,
          padded);
      // The padding must not be the highest score.
      Arrays.fill(scores, count, padded, scores[0]);
      kernels.exponentiate(scores, padded, kernels.highest(scores, padded));
      float sum = 0;
      for (int i = 0; i < count; i++) {
        sum += scores[i];
      }
      kernels.multiplyAdd(scores, 0, count, values, head, width, contexts, at + head, headWidth);
      float scale = 1 / sum;
      for (int i = at + head; i < at + head + headWidth; i++) {
        contexts[i] *= scale;
      }
    }
  }

  private void putKey(int place, float[] row, int at) {
    for (int i = 0; i < width; i++) {
      keys[i * capacity + place] = keyScale * row[at + i];
    }
  }
}
