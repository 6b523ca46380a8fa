package dev.gatesmith.tokenizer.features;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.tokenizer.sequence.PartialCircuit;
import dev.gatesmith.tokenizer.sequence.Slot;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Features computed from the mask's truth tables, so that the model need not learn to evaluate
 * Boolean functions.
 *
 * <p>Costs are relative to the <em>fallback</em>: the cheapest literal that meets the slot's soft
 * sets. There always is one, since the source's output does. The {@link ErrorFeatures} come last,
 * and are zero when no error budget is left.
 */
final class MaskFeatures {
  static final int SLOT_WIDTH = 48 + ErrorFeatures.SLOT_WIDTH;
  static final int CANDIDATE_WIDTH = 32 + ErrorFeatures.CANDIDATE_WIDTH;

  private static final int NODE_COST_WIDTH = 4;
  private static final int NODE_WIDTH = 8;

  /** Counts of patterns are scaled to an 8-input table before their logarithm is taken. */
  private static final int REFERENCE_PATTERNS = 256;

  private static final float[] LOGARITHMS = new float[2 * REFERENCE_PATTERNS + 1];

  static {
    for (int i = 0; i < LOGARITHMS.length; i++) {
      LOGARITHMS[i] = (float) (StrictMath.log1p(i) / 3);
    }
  }

  private final PartialCircuit circuit;
  private final Aig source;
  private final int patterns;
  private final int patternBits;
  private final int[] references;
  private final SlotFit fit;
  private final UnbuiltCones cones;
  private final GateLookahead underAnd;
  private final GateLookahead underNand;
  private final @Nullable ErrorFeatures errorFeatures;
  private final float[] reciprocalSizes = new float[Slot.SETS];
  private int fallback;
  private float[] vector = new float[0];
  private int next;

  MaskFeatures(PartialCircuit circuit) {
    this.circuit = circuit;
    source = circuit.source().graph();
    patterns = Long.SIZE * circuit.source().specification().words();
    patternBits = Integer.numberOfTrailingZeros(patterns);
    int capacity = source.nodeCount() + circuit.source().lengthLimit();
    references = Arrays.copyOf(source.referenceCounts(), capacity);
    fit = new SlotFit(circuit, capacity);
    cones = new UnbuiltCones(circuit, capacity);
    underAnd = new GateLookahead(circuit, fit, cones, false, capacity);
    underNand = new GateLookahead(circuit, fit, cones, true, capacity);
    boolean mayErr = circuit.source().goal().mask().limit() > 0;
    errorFeatures = mayErr ? new ErrorFeatures(circuit, cones, capacity) : null;
  }

  /** Writes the slot's features into {@code step}, and a row for each literal. */
  void describe(float[] step, int stepOffset, float[] candidates) {
    fit.update();
    cones.update();
    underAnd.update();
    underNand.update();
    fallback = cheapestSolution();
    for (int which = 0; which < Slot.SETS; which++) {
      reciprocalSizes[which] = 1f / Math.max(1, fit.size(which));
    }
    vector = step;
    next = stepOffset;
    describeSlot();
    describeOutlook(underAnd);
    describeOutlook(underNand);
    ErrorFeatures tolerant = circuit.errorLeft() > 0 ? errorFeatures : null;
    if (tolerant != null) {
      tolerant.describeSlot(step, next);
    }
    vector = candidates;
    next = 0;
    for (int literal = 0; literal < 2 * circuit.candidateCount(); literal++) {
      describeFit(literal);
      if (Literal.isNegated(literal)) {
        repeatPositive(NODE_COST_WIDTH);
        describePairs(literal);
        repeatPositive(NODE_WIDTH);
        vector[next - NODE_WIDTH + 1] = vector[next - NODE_WIDTH];
      } else {
        describeCost(literal);
        describePairs(literal);
        describeNode(literal);
      }
      if (tolerant != null) {
        tolerant.describeLiteral(literal, candidates, next);
      } else if (errorFeatures != null) {
        Arrays.fill(candidates, next, next + ErrorFeatures.CANDIDATE_WIDTH, 0);
      }
      next += ErrorFeatures.CANDIDATE_WIDTH;
    }
  }

  private int cheapestSolution() {
    int best = Literal.NONE;
    for (int literal = 0; literal < 2 * circuit.gates().nodeCount(); literal++) {
      if (fit.solves(literal) && (best == Literal.NONE || cones.cost(literal) < cones.cost(best))) {
        best = literal;
      }
    }
    return best;
  }

  private void describeSlot() {
    for (int which = 0; which < Slot.SETS; which++) {
      putCount(fit.size(which), 1f / patterns);
    }
    put(fit.size(Slot.HARD_ON) == fit.size(Slot.SOFT_ON));
    put(fit.size(Slot.HARD_OFF) == fit.size(Slot.SOFT_OFF));
    put(circuit.depth() == 0);
    putSize(source.outputCount() - 1 - circuit.output());
    putSize(cones.laterCost());
    putSize(circuit.gateCount());
    int essential = Integer.bitCount(fit.essentialInputs());
    put(essential / 8f);
    int cost = cones.cost(fallback);
    putSize(cost);
    put(cost == 0);
    put(cost == 1);
    putSize(cones.ownCost(fallback, fallback));
    putDifference(cost - (essential - 1));
    put(Literal.isNegated(fallback));
    putDifference(circuit.gateCount() + cost + cones.laterCost() - source.gateCount());
  }

  private void describeOutlook(GateLookahead outlook) {
    int cost = cones.cost(fallback);
    putPair(outlook.bestPairCost(), cost);
    putPair(outlook.bestOwnCost(), cones.ownCost(fallback, fallback));
    float scale = reciprocalSizes[outlook.falseSet()];
    putCount(outlook.unsettled(0), scale);
    put(outlook.unsettled(2) * scale);
    put(outlook.unsettled(cost / 2) * scale);
    put(outlook.unsettled(cost - 1) == 0);
    put(outlook.bestPairCost() < cost);
  }

  private void describeFit(int literal) {
    for (int which = 0; which < Slot.SETS; which++) {
      putCount(fit.misses(literal, which), reciprocalSizes[which]);
    }
    put(logarithm(fit.influence(literal)));
    put(logarithm(fit.influence(Literal.not(literal))));
    put(fit.influence(literal) > 0 && fit.influence(Literal.not(literal)) == 0);
    put(fit.solves(literal));
  }

  private void describeCost(int literal) {
    int cost = cones.cost(literal);
    int fallbackCost = cones.cost(fallback);
    putSize(cost);
    put(cost == 0);
    putSize(cones.ownCost(literal, literal));
    putSize(cones.jointCost(literal, fallback) - fallbackCost);
  }

  /** Copies what does not depend on the phase from the row before. */
  private void repeatPositive(int width) {
    System.arraycopy(vector, next - CANDIDATE_WIDTH, vector, next, width);
    next += width;
  }

  private void describePairs(int literal) {
    put(literal == fallback);
    putPair(underAnd.pairCost(literal), cones.cost(fallback));
    put(
        underAnd.pairCost(literal) != GateLookahead.NO_PAIR
            && underAnd.pairCost(literal) == underAnd.bestPairCost());
  }

  /** The second feature says that the literal is a negated gate: the first, in the other phase. */
  private void describeNode(int literal) {
    int node = Literal.node(literal);
    boolean isGate = source.isGate(node);
    int support = circuit.gates().support(node);
    int spareInputs = Integer.bitCount(support & ~fit.essentialInputs());
    put(isGate);
    put(false);
    put(node >= source.nodeCount());
    putSize(references[node]);
    put(Integer.bitCount(support & fit.essentialInputs()) / 4f);
    putSize(spareInputs);
    putDifference(cones.cost(literal) - Integer.bitCount(support) + 1);
    put(true);
  }

  /** A fraction, a logarithm and an is-zero flag. */
  private void putCount(int count, float scale) {
    float[] row = vector;
    int at = next;
    row[at] = count * scale;
    row[at + 1] = logarithm(count);
    // Arithmetic, since a branch on the count cannot be predicted.
    row[at + 2] = (count - 1) >>> (Integer.SIZE - 1);
    next = at + 3;
  }

  /** Whether there is a pair, and what it saves. */
  private void putPair(int cost, int fallbackCost) {
    put(cost != GateLookahead.NO_PAIR);
    putDifference(cost != GateLookahead.NO_PAIR ? fallbackCost - cost : 0);
  }

  private void putDifference(int gates) {
    put(gates < 0 ? -sizeOf(-gates) : sizeOf(gates));
  }

  private void putSize(int gates) {
    put(sizeOf(gates));
  }

  static float sizeOf(int gates) {
    return 1.5f * LOGARITHMS[Math.min(gates, LOGARITHMS.length - 1)];
  }

  /** On the scale of the patterns' counts. */
  static float logarithmOfShare(double share) {
    return LOGARITHMS[(int) Math.ceil(share * REFERENCE_PATTERNS)];
  }

  /** Rounds up, so that only no patterns give zero. */
  private float logarithm(int count) {
    return LOGARITHMS[(count * REFERENCE_PATTERNS + patterns - 1) >> patternBits];
  }

  private void put(boolean flag) {
    put(flag ? 1f : 0f);
  }

  private void put(float value) {
    vector[next++] = value;
  }
}
