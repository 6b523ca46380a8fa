package dev.gatesmith.model.djl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.index.NDIndex;
import ai.djl.ndarray.types.Shape;
import dev.gatesmith.model.inference.CachedPath;
import dev.gatesmith.model.inference.Decoder;
import dev.gatesmith.model.inference.Step;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import dev.gatesmith.tokenizer.sequence.Token;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** Decodes one position of every lane at once, over a key-value cache that stays on the device. */
final class BatchDecoder implements Decoder {
  private final Transformer transformer;
  private final NDManager memory;
  private final Transformer.Memory encoded;
  private final List<CachedPath> paths;
  private final int lanes;
  private final int capacity;
  private final int rowWidth;

  /** [lane × position, cache row]. */
  private final NDArray cache;

  BatchDecoder(Transformer transformer, List<SourceCircuit> sources, NDManager memory) {
    this.transformer = transformer;
    this.memory = memory;
    lanes = sources.size();
    capacity = sources.stream().mapToInt(SourceCircuit::lengthLimit).max().orElseThrow();
    rowWidth = transformer.config().cacheWidth();
    paths = sources.stream().map(source -> new CachedPath(capacity)).toList();
    cache = memory.zeros(new Shape((long) lanes * capacity, rowWidth));
    int nodes = sources.stream().mapToInt(SourceCircuit::candidateLimit).max().orElseThrow();
    encoded = transformer.encode(SourceBatch.of(sources, nodes, memory));
  }

  @Override
  public List<Step> decode(List<Query> queries) {
    try (NDManager scratch = memory.newSubManager()) {
      loadMissingRows(queries, scratch);
      int tokens = queries.stream().mapToInt(q -> q.observation().tokenCount()).max().orElseThrow();
      var steps =
          new StepBatch(
              transformer.config().tokenizer(), lanes, 1, Token.literal(tokens) / 2, scratch);
      queries.forEach(query -> steps.put(query.lane(), 0, query.observation()));
      int past = queries.stream().mapToInt(q -> Step.placeAfter(q.previous())).max().orElseThrow();
      NDArray cached = cache.get(scratch, new NDIndex(":")).reshape(lanes, capacity, rowWidth);
      var fresh = new NDList();
      Transformer.History history =
          (layer, keys, values) -> {
            fresh.add(keys);
            fresh.add(values);
            return transformer.context(
                keys.concat(columns(cached, past, 2 * layer), 1),
                values.concat(columns(cached, past, 2 * layer + 1), 1));
          };
      float[] logits =
          transformer.decode(encoded, steps, history, mask(queries, past, scratch)).toFloatArray();
      float[] rows = NDArrays.concat(fresh, 2).toFloatArray();
      return queries.stream()
          .map(
              query ->
                  new Step(
                      query.previous(),
                      slice(logits, query.lane() * tokens, query.observation().tokenCount()),
                      slice(rows, query.lane() * rowWidth, rowWidth)))
          .toList();
    }
  }

  @Override
  public void close() {
    memory.close();
  }

  private void loadMissingRows(List<Query> queries, NDManager scratch) {
    var places = LongStream.builder();
    var missing = new ArrayList<Step>();
    for (Query query : queries) {
      paths
          .get(query.lane())
          .moveTo(
              query.previous(),
              step -> {
                places.add((long) query.lane() * capacity + step.place());
                missing.add(step);
              });
    }
    if (!missing.isEmpty()) {
      var rows = FloatBuffer.allocate(missing.size() * rowWidth);
      missing.forEach(step -> rows.put(step.cacheRow()));
      cache.set(
          new NDIndex("{}", scratch.create(places.build().toArray())),
          scratch.create(rows.array(), new Shape(missing.size(), rowWidth)));
    }
  }

  /** The first positions of the cache's {@code index}th key or value. */
  private NDArray columns(NDArray cached, int positions, int index) {
    int width = transformer.config().width();
    return cached.get(":, :{}, {}:{}", positions, index * width, (index + 1) * width);
  }

  /** Each lane sees its new position, which comes first, and as many others as it has. */
  private NDArray mask(List<Query> queries, int past, NDManager scratch) {
    float[] mask = new float[lanes * (past + 1)];
    for (Query query : queries) {
      int row = query.lane() * (past + 1);
      int seen = 1 + Step.placeAfter(query.previous());
      Arrays.fill(mask, row + seen, row + past + 1, Float.NEGATIVE_INFINITY);
    }
    return scratch.create(mask, new Shape(lanes, 1, 1, past + 1L));
  }

  private static float[] slice(float[] values, int from, int count) {
    return Arrays.copyOfRange(values, from, from + count);
  }
}
