package dev.gatesmith.model.simd;

import dev.gatesmith.model.checkpoint.ModelConfig;
import dev.gatesmith.model.inference.CachedPath;
import dev.gatesmith.model.inference.Decoder;
import dev.gatesmith.model.inference.Step;
import dev.gatesmith.model.simd.Layers.Attention;
import dev.gatesmith.tokenizer.features.Observation;
import dev.gatesmith.tokenizer.features.TokenVectors;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decodes the queries of one call together, as the rows of a matrix. A row's result does not depend
 * on the others. Lanes of the same source share its encoding.
 */
final class MatrixDecoder implements Decoder {
  /** What the decoder reads of an encoded source. */
  private final class Memory {
    final SourceCircuit source;
    final List<KeyValueCache> caches = new ArrayList<>();
    final float[] pointerKeys;

    Memory(SourceCircuit source) {
      this.source = source;
      var rows = new Scratch(config, source.length());
      float[] states = network.encoder.encode(source, rows);
      for (Attention cross : network.crossAttention) {
        cross.project(states, source.length(), rows);
        caches.add(KeyValueCache.of(config, network.kernels, rows, source.length()));
      }
      pointerKeys =
          network.pointerHead == null ? new float[0] : network.pointerHead.keys(source, states);
    }
  }

  /** One sequence being written. */
  private final class Lane {
    final Memory memory;
    final CachedPath path;
    final List<KeyValueCache> caches = new ArrayList<>();
    final float[] candidates;

    /** The keys and values of the step being decoded. */
    float[] cacheRow = new float[0];

    Lane(Memory memory) {
      this.memory = memory;
      int length = memory.source.lengthLimit();
      path = new CachedPath(length);
      for (int layer = 0; layer < config.decoderLayers(); layer++) {
        caches.add(new KeyValueCache(config, network.kernels, length));
      }
      candidates = new float[2 * memory.source.candidateLimit() * config.candidateHidden()];
    }

    void load(Step step) {
      for (int layer = 0; layer < caches.size(); layer++) {
        caches.get(layer).put(step.place(), step.cacheRow(), 2 * layer * width);
      }
    }
  }

  private final Network network;
  private final ModelConfig config;
  private final int width;
  private final int stepWidth;
  private final List<Memory> memories = new ArrayList<>();

  /** A lane is made when it is first asked, since samples that agree never need their own. */
  private final @Nullable Lane[] lanes;

  private final Scratch scratch;
  private final float[] inputs;
  private final float[] states;

  MatrixDecoder(Network network, List<SourceCircuit> sources) {
    this.network = network;
    config = network.config;
    width = config.width();
    stepWidth = Observation.stepWidth(config.tokenizer());
    for (SourceCircuit source : sources) {
      Memory last = memories.isEmpty() ? null : memories.get(memories.size() - 1);
      memories.add(last != null && last.source.equals(source) ? last : new Memory(source));
    }
    lanes = new Lane[sources.size()];
    scratch = new Scratch(config, sources.size());
    inputs = new float[sources.size() * stepWidth];
    states = new float[sources.size() * width];
  }

  @Override
  public List<Step> decode(List<Query> queries) {
    int count = queries.size();
    embed(queries);
    for (int layer = 0; layer < config.decoderLayers(); layer++) {
      attendToOwnSteps(queries, layer);
      attendToSource(queries, layer);
      network.feedForward.get(layer).addTo(states, count, scratch);
    }
    network.norm.apply(states, count, states);
    float[][] logits = logits(queries);
    var steps = new ArrayList<Step>(count);
    for (int row = 0; row < count; row++) {
      Query query = queries.get(row);
      query.observation().mask(logits[row], 0, logits[row].length);
      steps.add(new Step(query.previous(), logits[row], lane(query).cacheRow));
      lane(query).path.append(steps.get(row));
    }
    return steps;
  }

  private Lane lane(Query query) {
    Lane lane = lanes[query.lane()];
    if (lane == null) {
      lane = new Lane(memories.get(query.lane()));
      lanes[query.lane()] = lane;
    }
    return lane;
  }

  private void embed(List<Query> queries) {
    boolean mayErr = false;
    for (int row = 0; row < queries.size(); row++) {
      Query query = queries.get(row);
      Lane lane = lane(query);
      lane.path.moveTo(query.previous(), lane::load);
      lane.cacheRow = new float[config.cacheWidth()];
      System.arraycopy(query.observation().step(), 0, inputs, row * stepWidth, stepWidth);
      mayErr |= query.observation().mayErr();
    }
    int used = stepWidth - (mayErr ? 0 : Observation.stepErrorWidth(config.tokenizer()));
    network.embedding.applyFirstRows(inputs, queries.size(), used, states);
    for (int row = 0; network.candidateHead != null && row < queries.size(); row++) {
      Query query = queries.get(row);
      network.candidateHead.addSummary(
          query.observation(), lane(query).candidates, states, row * width);
    }
  }

  private void attendToOwnSteps(List<Query> queries, int layer) {
    Attention self = network.selfAttention.get(layer);
    int count = queries.size();
    int at = 2 * layer * width;
    self.norm.apply(states, count, scratch.normalized);
    self.project(scratch.normalized, count, scratch);
    self.query.apply(scratch.normalized, count, scratch.queries);
    for (int row = 0; row < count; row++) {
      Lane lane = lane(queries.get(row));
      int place = Step.placeAfter(queries.get(row).previous());
      System.arraycopy(scratch.keys, row * width, lane.cacheRow, at, width);
      System.arraycopy(scratch.values, row * width, lane.cacheRow, at + width, width);
      lane.caches.get(layer).put(place, lane.cacheRow, at);
      lane.caches.get(layer).attend(scratch, row, place + 1);
    }
    self.output.addTo(scratch.contexts, count, states);
  }

  private void attendToSource(List<Query> queries, int layer) {
    Attention cross = network.crossAttention.get(layer);
    int count = queries.size();
    cross.norm.apply(states, count, scratch.normalized);
    cross.query.apply(scratch.normalized, count, scratch.queries);
    for (int row = 0; row < count; row++) {
      Memory memory = lane(queries.get(row)).memory;
      memory.caches.get(layer).attend(scratch, row, memory.source.length());
    }
    cross.output.addTo(scratch.contexts, count, states);
  }

  private float[][] logits(List<Query> queries) {
    int count = queries.size();
    int vocabulary = TokenVectors.vocabulary(config.tokenizer());
    float[] direct = new float[count * vocabulary];
    network.vocabulary.addTo(states, count, direct);
    float[][] logits = new float[count][];
    for (int row = 0; row < count; row++) {
      logits[row] = new float[queries.get(row).observation().tokenCount()];
      System.arraycopy(
          direct, row * vocabulary, logits[row], 0, Math.min(vocabulary, logits[row].length));
    }
    PointerHead pointers = network.pointerHead;
    if (pointers != null) {
      float[] asked = pointers.queries(states, count);
      for (int row = 0; row < count; row++) {
        pointers.addScores(asked, row, lane(queries.get(row)).memory.pointerKeys, logits[row]);
      }
    }
    CandidateHead candidates = network.candidateHead;
    if (candidates != null) {
      CandidateHead.Questions asked = candidates.questions(states, count);
      for (int row = 0; row < count; row++) {
        Query query = queries.get(row);
        candidates.addScores(query.observation(), lane(query).candidates, asked, row, logits[row]);
      }
    }
    return logits;
  }
}
