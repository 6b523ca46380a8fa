package dev.gatesmith.circuit.cut;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.truth.TruthTables;
import java.util.Arrays;

/**
 * Priority cuts: keeps the best few cuts of each node, none of which contains another.
 *
 * <p>It holds no reference to a graph. The caller gives each node's two fanin literals, fanins
 * first, so the graph may grow and change meanwhile, and nodes need not be numbered in topological
 * order. A fanin whose cuts are not held counts as an input.
 *
 * <pre>{@code
 * cuts.enumerate(gate, graph.fanin0(gate), graph.fanin1(gate));
 * for (int cut = cuts.firstCut(gate); cut < cuts.endCut(gate); cut++) {
 *   use(cuts.size(cut), cuts.leaf(cut, 0), cuts.function(cut));
 * }
 * }</pre>
 */
public final class CutEnumerator {
  /**
   * Which cuts to keep.
   *
   * @param maxCuts cuts kept for a node, not counting the trivial one, which is never listed
   * @param withFunctions whether to compute truth tables, which allows six leaves at most; leaves
   *     on which a cut's function does not depend are then dropped from it
   */
  public record Options(int maxLeaves, int maxCuts, boolean withFunctions) {
    public Options {
      if (maxLeaves < 2
          || maxCuts < 1
          || (withFunctions && maxLeaves > TruthTables.WORD_VARIABLES)) {
        throw new IllegalArgumentException(maxCuts + " cuts of " + maxLeaves + " leaves");
      }
    }
  }

  private static final int TRIVIAL_0 = 0;
  private static final int TRIVIAL_1 = 1;
  private static final int FIRST_SCRATCH = 2;

  private final int maxLeaves;
  private final int maxCuts;
  private final boolean withFunctions;
  private final CutRanking ranking;
  private final CutTable table;

  /** For each node, where its block of {@code maxCuts} cuts starts, or 0 if it has none. */
  private int[] firstCuts = new int[64];

  private int[] cutCounts = new int[64];
  private int[] freeBlocks = new int[16];
  private int freeBlockCount;
  private int tableEnd;

  /**
   * The scratch cuts: the first {@code keptCount} are the best so far, the next is the candidate.
   */
  private final int[] kept;

  private final long[] ranks;
  private int keptCount;

  public CutEnumerator(Options options, CutRanking ranking) {
    maxLeaves = options.maxLeaves();
    maxCuts = options.maxCuts();
    withFunctions = options.withFunctions();
    this.ranking = ranking;
    table = new CutTable(maxLeaves);
    kept = new int[maxCuts + 1];
    ranks = new long[maxCuts + 1];
    for (int i = 0; i < kept.length; i++) {
      kept[i] = FIRST_SCRATCH + i;
    }
    tableEnd = FIRST_SCRATCH + kept.length;
    table.reserve(tableEnd);
  }

  /** Computes, or computes again, the cuts of the AND of two literals. */
  public void enumerate(int node, int fanin0, int fanin1) {
    offerProducts(fanin0, fanin1, false);
    assignTo(node);
  }

  /** Offers each cut of the AND, or the NAND, of two literals to the node assigned next. */
  public void offerProducts(int fanin0, int fanin1, boolean negated) {
    int node0 = Literal.node(fanin0);
    int node1 = Literal.node(fanin1);
    table.setTrivial(TRIVIAL_0, node0);
    table.setTrivial(TRIVIAL_1, node1);
    int first0 = firstCut(node0);
    int first1 = firstCut(node1);
    int end0 = endCut(node0);
    int end1 = endCut(node1);
    long[] signatures = table.signatures;
    for (int i = first0 - 1; i < end0; i++) {
      int a = i < first0 ? TRIVIAL_0 : i;
      for (int j = first1 - 1; j < end1; j++) {
        int b = j < first1 ? TRIVIAL_1 : j;
        if (Long.bitCount(signatures[a] | signatures[b]) <= maxLeaves) {
          offerProduct(a, fanin0, b, fanin1, negated);
        }
      }
    }
  }

  /** Offers one cut, whose leaves are in rising order, to the node that is assigned next. */
  public void offer(int[] leaves, int from, int size, long function) {
    int cut = kept[keptCount];
    table.set(cut, leaves, from, size);
    table.functions[cut] = function;
    if (!isDominated(cut)) {
      insert(cut, rank(cut) + (withFunctions ? ranking.penalty(function, size) : 0));
    }
  }

  /** Makes the best of the cuts offered since the last call the cuts of a node, best first. */
  public void assignTo(int node) {
    if (node >= firstCuts.length) {
      firstCuts = Arrays.copyOf(firstCuts, 2 * node);
      cutCounts = Arrays.copyOf(cutCounts, 2 * node);
    }
    if (firstCuts[node] == 0) {
      firstCuts[node] = takeBlock();
    }
    for (int i = 0; i < keptCount; i++) {
      table.copy(kept[i], firstCuts[node] + i);
    }
    cutCounts[node] = keptCount;
    keptCount = 0;
  }

  public boolean holds(int node) {
    return firstCut(node) != 0;
  }

  /** Forgets a node's cuts, if any are held, and reuses their memory. */
  public void release(int node) {
    if (holds(node)) {
      if (freeBlockCount == freeBlocks.length) {
        freeBlocks = Arrays.copyOf(freeBlocks, 2 * freeBlockCount);
      }
      freeBlocks[freeBlockCount++] = firstCuts[node];
      firstCuts[node] = 0;
      cutCounts[node] = 0;
    }
  }

  /** A node's best cut. The numbers hold until the node is released or assigned again. */
  public int firstCut(int node) {
    return node < firstCuts.length ? firstCuts[node] : 0;
  }

  /** One more than the number of a node's last cut. */
  public int endCut(int node) {
    return node < firstCuts.length ? firstCuts[node] + cutCounts[node] : 0;
  }

  /** With functions, a node that is constant or equals another has a cut of 0 or 1 leaves. */
  public int size(int cut) {
    return table.size(cut);
  }

  /** A cut's leaves are nodes, in rising order. */
  public int leaf(int cut, int index) {
    return table.leaves[table.firstLeaf(cut) + index];
  }

  public void copyLeaves(int cut, int[] into, int at) {
    System.arraycopy(table.leaves, table.firstLeaf(cut), into, at, size(cut));
  }

  /** The node's truth table, repeated to fill the word; leaf {@code i} is variable {@code i}. */
  public long function(int cut) {
    return table.functions[cut];
  }

  private void offerProduct(int a, int literalA, int b, int literalB, boolean negated) {
    int cut = kept[keptCount];
    if (!table.merge(a, b, cut)) {
      return;
    }
    long rank = rank(cut);
    if (isOutranked(rank) || isDominated(cut)) {
      return;
    }
    if (withFunctions) {
      long product =
          (table.functionOver(a, cut) ^ Literal.negationMask(literalA))
              & (table.functionOver(b, cut) ^ Literal.negationMask(literalB));
      table.functions[cut] = negated ? ~product : product;
      if (table.minimizeSupport(cut)) {
        rank = rank(cut);
      }
      rank += ranking.penalty(function(cut), size(cut));
    }
    insert(cut, rank);
  }

  private long rank(int cut) {
    return ranking.rank(table.leaves, table.firstLeaf(cut), table.size(cut));
  }

  private boolean isOutranked(long rank) {
    return keptCount == maxCuts && rank >= ranks[maxCuts - 1];
  }

  private boolean isDominated(int cut) {
    for (int i = 0; i < keptCount; i++) {
      if (table.isSubset(kept[i], cut)) {
        return true;
      }
    }
    return false;
  }

  /** Drops the kept cuts that the candidate dominates, then sorts it in among the rest. */
  private void insert(int cut, long rank) {
    int count = 0;
    for (int i = 0; i <= keptCount; i++) {
      int other = kept[i];
      if (i == keptCount || !table.isSubset(cut, other)) {
        kept[i] = kept[count];
        kept[count] = other;
        ranks[count++] = ranks[i];
      }
    }
    int position = count - 1;
    for (; position > 0 && ranks[position - 1] > rank; position--) {
      kept[position] = kept[position - 1];
      ranks[position] = ranks[position - 1];
    }
    kept[position] = cut;
    ranks[position] = rank;
    keptCount = Math.min(count, maxCuts);
  }

  private int takeBlock() {
    if (freeBlockCount > 0) {
      return freeBlocks[--freeBlockCount];
    }
    tableEnd += maxCuts;
    table.reserve(tableEnd);
    return tableEnd - maxCuts;
  }
}
