package dev.gatesmith.search.generate;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.model.inference.Decoder;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.model.inference.Step;
import dev.gatesmith.tokenizer.features.Observation;
import dev.gatesmith.tokenizer.sequence.PartialCircuit;
import dev.gatesmith.tokenizer.sequence.SlotCompletion;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Draws several circuits for one source from a policy, as one batch. Samples are decoded once for
 * as long as their tokens agree.
 *
 * <p>It follows "Arithmetic Sampling: Parallel Diverse Decoding for Large Language Models". Each
 * sample is a point from 0 to 1, and a step divides that range among the tokens by probability. The
 * points are evenly spaced, so the samples repeat each other less than independent ones would.
 *
 * <p>The policy is asked only where there is a choice. A {@link SlotCompletion} takes no decoding
 * step, and later steps do not attend to it.
 *
 * <pre>{@code
 * List<Aig> structures = Sampler.sample(policy, source, 8, random).circuits();
 * }</pre>
 */
public final class Sampler {
  /** A circuit for each distinct sequence, and how often the policy was asked for a token. */
  public record Samples(List<Aig> circuits, int decodedSteps) {}

  /**
   * The samples that have written the same tokens so far: the points {@code from} to {@code to}.
   */
  private final class Prefix {
    final int lane = lanes++;
    final PartialCircuit circuit = new PartialCircuit(source);
    final Observation observation = new Observation(circuit);
    final SlotCompletion completion = new SlotCompletion(circuit);
    final int[] tokens = new int[source.lengthLimit()];
    @Nullable Step last;
    int from;
    int to;

    void write(int token) {
      tokens[circuit.length()] = token;
      circuit.write(token);
    }

    /** Finishes slots up to the next one that has a choice. */
    void writeSoleTokens() {
      boolean isForced = true;
      while (isForced && !circuit.isComplete()) {
        int[] sole = completion.soleTokens();
        isForced = sole.length > 0;
        // The length limit may complete the circuit in the middle of a gate.
        for (int i = 0; i < sole.length && !circuit.isComplete(); i++) {
          write(sole[i]);
        }
      }
    }

    /** A new prefix that takes over this one's first points. */
    Prefix splitOff(int end) {
      var other = new Prefix();
      for (int place = 0; place < circuit.length(); place++) {
        other.write(tokens[place]);
      }
      other.last = last;
      other.from = from;
      other.to = end;
      from = end;
      return other;
    }
  }

  /** On ISCAS-85 windows, samples at 0.4 to 0.6 save more area than at 1, in fewer steps. */
  static final float TEMPERATURE = 0.4f;

  /** A token whose probability is this many powers of e below the highest is never drawn. */
  private static final float NEGLIGIBLE = 8;

  private static final double BELOW_ONE = Math.nextDown(1.0);

  private final SourceCircuit source;

  /** Within a prefix they rise, and are scaled to the range of its next token. */
  private final double[] points;

  private final List<Aig> circuits = new ArrayList<>();
  private int lanes;

  private Sampler(SourceCircuit source, int count, double shift) {
    this.source = source;
    points = new double[count];
    Arrays.setAll(points, sample -> (sample + shift) / count);
  }

  public static Samples sample(
      Policy policy, SourceCircuit source, int count, SplittableRandom random) {
    try (Decoder decoder = policy.encode(Collections.nCopies(count, source))) {
      return new Sampler(source, count, random.nextDouble()).run(decoder);
    }
  }

  private Samples run(Decoder decoder) {
    var empty = new Prefix();
    empty.to = points.length;
    List<Prefix> open = new ArrayList<>();
    keep(empty, open);
    int decodedSteps = 0;
    while (!open.isEmpty()) {
      var queries = new ArrayList<Decoder.Query>(open.size());
      for (Prefix prefix : open) {
        prefix.observation.update();
        queries.add(new Decoder.Query(prefix.lane, prefix.last, prefix.observation));
      }
      List<Step> steps = decoder.decode(queries);
      decodedSteps += steps.size();
      var longer = new ArrayList<Prefix>();
      for (int i = 0; i < steps.size(); i++) {
        extend(open.get(i), steps.get(i), longer);
      }
      open = longer;
    }
    return new Samples(circuits, decodedSteps);
  }

  /** Gives each token the points in its share of the range. */
  private void extend(Prefix prefix, Step step, List<Prefix> open) {
    prefix.last = step;
    float[] shares = shares(step.logits());
    int lastToken = shares.length - 1;
    while (shares[lastToken] == 0) {
      lastToken--;
    }
    double start = 0;
    for (int token = 0; token <= lastToken; start += shares[token++]) {
      int end = prefix.from;
      // Rounding may leave the shares short of 1, so the last token takes what is left.
      while (end < prefix.to && (token == lastToken || points[end] < start + shares[token])) {
        points[end] = Math.min(BELOW_ONE, (points[end] - start) / shares[token]);
        end++;
      }
      if (end == prefix.to) {
        prefix.write(token);
        keep(prefix, open);
        return;
      }
      if (end > prefix.from) {
        Prefix branch = prefix.splitOff(end);
        branch.write(token);
        keep(branch, open);
      }
    }
  }

  private static float[] shares(float[] logits) {
    float highest = Float.NEGATIVE_INFINITY;
    for (float logit : logits) {
      highest = logit > highest ? logit : highest;
    }
    float[] cooled = new float[logits.length];
    for (int token = 0; token < logits.length; token++) {
      float below = (logits[token] - highest) / TEMPERATURE;
      cooled[token] = below < -NEGLIGIBLE ? Float.NEGATIVE_INFINITY : below;
    }
    return SearchNode.softmax(cooled);
  }

  private void keep(Prefix prefix, List<Prefix> open) {
    prefix.writeSoleTokens();
    if (prefix.circuit.isComplete()) {
      circuits.add(prefix.circuit.toAig());
    } else {
      open.add(prefix);
    }
  }
}
