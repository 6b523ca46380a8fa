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

  /* A literal's row has its fit to the slot, and then these parts. */
  private static final int COST_AT = 16;
  private static final int PAIRS_AT = 20;
  private static final int NODE_AT = 24;
  private static final int EXACT_WIDTH = 32;

  static final int CANDIDATE_WIDTH = EXACT_WIDTH + ErrorFeatures.CANDIDATE_WIDTH;

  private static final int COUNT_WIDTH = 3;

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
    for (int node = 0; node < circuit.candidateCount(); node++) {
      describeLiterals(node, candidates);
    }
    for (int literal = 0;
        errorFeatures != null && literal < 2 * circuit.candidateCount();
        literal++) {
      int at = literal * CANDIDATE_WIDTH + EXACT_WIDTH;
      if (tolerant != null) {
        tolerant.describeLiteral(literal, candidates, at);
      } else {
        Arrays.fill(candidates, at, at + ErrorFeatures.CANDIDATE_WIDTH, 0);
      }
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

  /** Both phases of a node. This runs for each node at each step, so it writes at fixed places. */
  private void describeLiterals(int node, float[] rows) {
    int literal = Literal.of(node);
    int positive = literal * CANDIDATE_WIDTH;
    int negative = positive + CANDIDATE_WIDTH;
    describeFit(literal, rows, positive);
    describeFit(Literal.not(literal), rows, negative);
    describePairs(literal, rows, positive + PAIRS_AT);
    describePairs(Literal.not(literal), rows, negative + PAIRS_AT);
    describeCost(literal, rows, positive + COST_AT);
    describeNode(node, rows, positive + NODE_AT);
    System.arraycopy(rows, positive + COST_AT, rows, negative + COST_AT, PAIRS_AT - COST_AT);
    System.arraycopy(rows, positive + NODE_AT, rows, negative + NODE_AT, EXACT_WIDTH - NODE_AT);
    rows[negative + NODE_AT + 1] = rows[negative + NODE_AT];
  }

  private void describeFit(int literal, float[] row, int start) {
    int at = start;
    for (int which = 0; which < Slot.SETS; which++, at += COUNT_WIDTH) {
      writeCount(fit.misses(literal, which), reciprocalSizes[which], row, at);
    }
    int rising = fit.influence(literal);
    int falling = fit.influence(Literal.not(literal));
    row[at] = logarithm(rising);
    row[at + 1] = logarithm(falling);
    row[at + 2] = isZero(falling) & ~isZero(rising);
    row[at + 3] = isZero(fit.misses(literal, Slot.SOFT_ON) | fit.misses(literal, Slot.SOFT_OFF));
  }

  private void describeCost(int literal, float[] row, int at) {
    int cost = cones.cost(literal);
    row[at] = sizeOf(cost);
    row[at + 1] = isZero(cost);
    row[at + 2] = sizeOf(cones.ownCost(literal, literal));
    row[at + 3] = sizeOf(cones.jointCost(literal, fallback) - cones.cost(fallback));
  }

  private void describePairs(int literal, float[] row, int at) {
    int cost = underAnd.pairCost(literal);
    boolean hasPair = cost != GateLookahead.NO_PAIR;
    row[at] = literal == fallback ? 1 : 0;
    row[at + 1] = hasPair ? 1 : 0;
    row[at + 2] = hasPair ? differenceOf(cones.cost(fallback) - cost) : 0;
    row[at + 3] = hasPair && cost == underAnd.bestPairCost() ? 1 : 0;
  }

  /** The second feature says that the literal is a negated gate: the first, in the other phase. */
  private void describeNode(int node, float[] row, int at) {
    int support = circuit.gates().support(node);
    row[at] = source.isGate(node) ? 1 : 0;
    row[at + 1] = 0;
    row[at + 2] = node >= source.nodeCount() ? 1 : 0;
    row[at + 3] = sizeOf(references[node]);
    row[at + 4] = Integer.bitCount(support & fit.essentialInputs()) / 4f;
    row[at + 5] = sizeOf(Integer.bitCount(support & ~fit.essentialInputs()));
    row[at + 6] = differenceOf(cones.cost(Literal.of(node)) - Integer.bitCount(support) + 1);
    row[at + 7] = 1;
  }

  private void putCount(int count, float scale) {
    writeCount(count, scale, vector, next);
    next += COUNT_WIDTH;
  }

  /** A fraction, a logarithm and an is-zero flag. */
  private void writeCount(int count, float scale, float[] row, int at) {
    row[at] = count * scale;
    row[at + 1] = logarithm(count);
    row[at + 2] = isZero(count);
  }

  /** 1 or 0, by arithmetic, since a branch on a count cannot be predicted. */
  private static int isZero(int count) {
    return (count - 1) >>> (Integer.SIZE - 1);
  }

  /** Whether there is a pair, and what it saves. */
  private void putPair(int cost, int fallbackCost) {
    put(cost != GateLookahead.NO_PAIR);
    putDifference(cost != GateLookahead.NO_PAIR ? fallbackCost - cost : 0);
  }

  private void putDifference(int gates) {
    put(differenceOf(gates));
  }

  private static float differenceOf(int gates) {
    return Math.copySign(sizeOf(Math.abs(gates)), (float) gates);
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
