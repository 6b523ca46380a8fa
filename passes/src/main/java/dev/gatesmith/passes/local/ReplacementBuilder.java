package dev.gatesmith.passes.local;

import dev.gatesmith.circuit.aig.AndGates;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.EditableAig;
import dev.gatesmith.passes.PassOptions;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;

/**
 * Evaluates candidate replacements for one gate without changing the graph, and keeps the one with
 * the highest gain: the gates freed from the {@link Mffc}, less the gates added.
 *
 * <p>After {@link #open}, each candidate is {@link #clear}, some calls of {@link #and}, and {@link
 * #offer}. A gate that the graph lacks gets a number past the graph's end.
 */
public final class ReplacementBuilder implements AndGates {
  /** A replacement with more new gates cannot gain, since the MFFC is cut off at this size. */
  public static final int MAX_GATES = Long.SIZE;

  private final Traversal traversal;
  private final EditableAig graph;
  private final Mffc cone;
  private final PassOptions options;
  private final SplittableRandom random;

  private int gate;
  private int leastGain;
  private int firstNew;
  private final int[] fanins = new int[2 * MAX_GATES];
  private final int[] levels = new int[MAX_GATES];
  private int size;
  private long kept;

  private final int[] bestFanins = new int[2 * MAX_GATES];
  private final int[] built = new int[MAX_GATES];
  private int bestSize;
  private int bestRoot;
  private int bestGain;
  private int bestLevel;
  private int ties;

  public ReplacementBuilder(Traversal traversal, PassOptions options) {
    this.traversal = traversal;
    this.options = options;
    graph = traversal.graph();
    cone = new Mffc(graph);
    random = new SplittableRandom(options.seed());
  }

  /** Starts on the gate that is being visited. */
  public void open(int visited) {
    gate = visited;
    firstNew = graph.end();
    cone.collect(gate);
    boolean isUphill = options.uphill() > 0 && random.nextDouble() < options.uphill();
    leastGain = !options.zeroGain() ? 1 : isUphill ? -1 : 0;
    forget();
  }

  /** Discards the candidates so far. */
  public void forget() {
    bestRoot = Literal.NONE;
    bestGain = leastGain;
    bestLevel = Integer.MAX_VALUE;
    ties = 0;
  }

  /** The MFFC's gates that stay if a replacement uses this literal, as a bit mask. */
  public long keptBy(int literal) {
    return cone.keptBy(literal);
  }

  /** How many gates are freed if those in the mask stay. */
  public int freed(long keptGates) {
    return cone.freed(keptGates);
  }

  /**
   * The most gates that a candidate may add and still match the best gain, if the gates in the mask
   * stay.
   */
  public int allowance(long keptGates) {
    return Mffc.keepsRoot(keptGates) ? -1 : cone.freed(keptGates) - bestGain;
  }

  /** The highest level that a replacement may have. */
  public int maxLevel() {
    return traversal.requiredLevel(gate);
  }

  public int level(int literal) {
    int node = Literal.node(literal);
    return node < firstNew ? traversal.level(node) : levels[node - firstNew];
  }

  public void clear() {
    size = 0;
    kept = 0;
  }

  /**
   * Looks up an AND in the structural hash table and updates its level; {@link Literal#NONE} if it
   * is absent.
   */
  private int find(int a, int b) {
    int found = graph.find(a, b);
    if (found != Literal.NONE && !traversal.isSettled(Literal.node(found))) {
      traversal.updateLevel(Literal.node(found));
    }
    return found;
  }

  @Override
  public int and(int a, int b) {
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    kept |= keptBy(a) | keptBy(b);
    int found = Literal.node(high) < firstNew ? find(low, high) : findNew(low, high);
    if (found != Literal.NONE) {
      return found;
    }
    if (size == MAX_GATES) {
      kept = -1;
      return low;
    }
    fanins[2 * size] = low;
    fanins[2 * size + 1] = high;
    levels[size] = 1 + Math.max(level(a), level(b));
    return Literal.of(firstNew + size++);
  }

  /** Ends a candidate. The caller has shown that {@code root} can replace the gate. */
  public void offer(int root) {
    int excess = size - allowance(kept | keptBy(root));
    int level = level(root);
    if (excess > 0 || level > maxLevel()) {
      return;
    }
    if (excess < 0 || (options.keepDepth() && level < bestLevel)) {
      ties = 0;
    } else if (options.keepDepth() && level > bestLevel) {
      return;
    }
    if (++ties == 1 || random.nextInt(ties) == 0) {
      System.arraycopy(fanins, 0, bestFanins, 0, 2 * size);
      bestSize = size;
      bestRoot = root;
      bestGain -= excess;
      bestLevel = level;
    }
  }

  /** The gates that the best candidate saves. */
  public int gain() {
    return bestGain;
  }

  public boolean hasReplacement() {
    return bestRoot != Literal.NONE;
  }

  /** Replaces the gate by the best candidate, if there is one. */
  public void commit() {
    if (hasReplacement()) {
      traversal.replace(gate, build(traversal, IntUnaryOperator.identity()));
      for (int node = graph.end() - 1; node >= firstNew; node--) {
        graph.dropIfUnused(node);
      }
    }
  }

  /**
   * Builds the best candidate in any graph; {@code copy} maps this graph's literals to that one's.
   */
  public int build(AndGates gates, IntUnaryOperator copy) {
    for (int i = 0; i < bestSize; i++) {
      int a = translate(bestFanins[2 * i], copy);
      built[i] = gates.and(a, translate(bestFanins[2 * i + 1], copy));
    }
    return translate(bestRoot, copy);
  }

  private int findNew(int low, int high) {
    if (Literal.isTrivialAnd(low, high)) {
      return Literal.trivialAnd(low, high);
    }
    for (int i = 0; i < size; i++) {
      if (fanins[2 * i] == low && fanins[2 * i + 1] == high) {
        return Literal.of(firstNew + i);
      }
    }
    return Literal.NONE;
  }

  private int translate(int literal, IntUnaryOperator copy) {
    int node = Literal.node(literal);
    return node < firstNew
        ? copy.applyAsInt(literal)
        : Literal.negateIf(built[node - firstNew], Literal.isNegated(literal));
  }
}
