package dev.gatesmith.circuit.edit;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Hashing;
import dev.gatesmith.circuit.aig.Literal;
import java.util.Arrays;

/**
 * A structurally hashed graph whose gates can be replaced in place.
 *
 * <p>Nodes keep the numbers they had in the source, new gates follow, and no number is used twice.
 * After a replacement the numbers are no longer in topological order; {@link #compact} restores it.
 *
 * <pre>{@code
 * var graph = EditableAig.copyOf(source);
 * graph.replace(gate, graph.and(a, b), (replaced, literal) -> {});
 * Aig result = graph.compact();
 * }</pre>
 */
public final class EditableAig {
  /** Is told of each gate whose fanouts move to another literal. */
  @FunctionalInterface
  public interface Listener {
    void replaced(int gate, int literal);
  }

  /** Ends a list of fanout edges. */
  public static final int NO_EDGE = 0;

  /**
   * Up to this many fanouts, scanning them is quicker than a hash lookup: they are usually in the
   * cache.
   */
  private static final int MAX_SCANNED_FANOUT = 4;

  private final Aig source;
  private final FanoutLists fanouts = new FanoutLists();
  private final IntList retired = new IntList();
  private final IntList unused = new IntList();
  private int end;

  /** Two literals a gate, the smaller first; both are 0 in any node that is not a live gate. */
  private int[] fanins = new int[0];

  private int[] references = new int[0];

  /** The literal that took a replaced gate's place, plus one; else 0. */
  private int[] successors = new int[0];

  private int[] buckets = new int[0];
  private int[] nextInBucket = new int[0];

  private EditableAig(Aig source) {
    this.source = source;
    end = source.firstGate();
    reserve(source.nodeCount() + source.gateCount() / 4 + 16);
    for (; end < source.nodeCount(); end++) {
      attach(end, source.fanin0(end), source.fanin1(end));
    }
    for (int i = 0; i < source.outputCount(); i++) {
      references[Literal.node(source.output(i))]++;
    }
  }

  public static EditableAig copyOf(Aig source) {
    return new EditableAig(source);
  }

  public int firstGate() {
    return source.firstGate();
  }

  /** One more than the last node's number. */
  public int end() {
    return end;
  }

  /** Whether a node is a gate that has been neither replaced nor dropped. */
  public boolean isLive(int node) {
    return fanins[2 * node + 1] != 0;
  }

  public int fanin0(int gate) {
    return fanins[2 * gate];
  }

  public int fanin1(int gate) {
    return fanins[2 * gate + 1];
  }

  /** A node's fanout count, outputs included. */
  public int references(int node) {
    return references[node];
  }

  /** A node's first fanout edge, or {@link #NO_EDGE}. */
  public int firstEdge(int node) {
    return fanouts.first(node);
  }

  public int nextEdge(int edge) {
    return fanouts.next(edge);
  }

  /** The gate that a fanout edge leads to. */
  public int fanout(int edge) {
    return edge >> 1;
  }

  /** The other fanin node of the gate that a fanout edge leads to. */
  public int sibling(int edge) {
    return Literal.node(fanins[edge ^ 1]);
  }

  /** The AND of two literals if it needs no new gate, else {@link Literal#NONE}. */
  public int find(int a, int b) {
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    if (Literal.isTrivialAnd(low, high)) {
      return Literal.trivialAnd(low, high);
    }
    if (references[Literal.node(high)] <= MAX_SCANNED_FANOUT) {
      return findAmongFanouts(high, low);
    }
    if (references[Literal.node(low)] <= MAX_SCANNED_FANOUT) {
      return findAmongFanouts(low, high);
    }
    for (int gate = buckets[bucket(low, high)]; gate != 0; gate = nextInBucket[gate]) {
      if (fanin0(gate) == low && fanin1(gate) == high) {
        return Literal.of(gate);
      }
    }
    return Literal.NONE;
  }

  /** The AND of two literals. A new gate has no fanout yet: see {@link #dropIfUnused}. */
  public int and(int a, int b) {
    int found = find(a, b);
    if (found != Literal.NONE) {
      return found;
    }
    if (end == references.length) {
      reserve(end + end / 2);
    }
    attach(end, a, b);
    return Literal.of(end++);
  }

  /** Drops a gate without fanouts, together with its maximum fanout-free cone (MFFC). */
  public void dropIfUnused(int node) {
    unused.add(node);
    while (!unused.isEmpty()) {
      int gate = unused.pop();
      if (references[gate] == 0 && isLive(gate)) {
        unused.add(Literal.node(fanin0(gate)));
        unused.add(Literal.node(fanin1(gate)));
        detach(gate);
      }
    }
  }

  /**
   * Moves a gate's fanouts to a literal that does not depend on the gate. Fanouts that thereby
   * become trivial or equal to another gate are replaced in turn, and unused gates are dropped.
   */
  public void replace(int gate, int literal, Listener listener) {
    retire(gate, literal);
    for (int i = 0; i < retired.size(); i++) {
      moveFanouts(retired.get(i), listener);
    }
    while (!retired.isEmpty()) {
      int successor = Literal.node(current(Literal.of(retired.pop())));
      references[successor]--;
      dropIfUnused(successor);
    }
  }

  /** What a literal has become through replacements. */
  public int current(int literal) {
    int result = literal;
    while (successors[Literal.node(result)] != 0) {
      result = (successors[Literal.node(result)] - 1) ^ (result & 1);
    }
    if (result != literal) {
      successors[Literal.node(literal)] = (result ^ (literal & 1)) + 1;
    }
    return result;
  }

  /** The live gates as an immutable graph, numbered depth first from the outputs. */
  public Aig compact() {
    var builder = new AigBuilder(source.inputCount(), source.gateCount());
    int[] copies = new int[end];
    Arrays.setAll(copies, node -> node < firstGate() ? Literal.of(node) : Literal.NONE);
    var pending = new IntList();
    for (int i = 0; i < source.outputCount(); i++) {
      int output = current(source.output(i));
      pending.add(Literal.node(output));
      copyPending(pending, copies, builder);
      builder.addOutput(Literal.translate(output, copies));
    }
    return builder.build();
  }

  private int findAmongFanouts(int literal, int other) {
    for (int edge = firstEdge(Literal.node(literal)); edge != NO_EDGE; edge = nextEdge(edge)) {
      if (fanins[edge ^ 1] == other && fanins[edge] == literal) {
        return Literal.of(fanout(edge));
      }
    }
    return Literal.NONE;
  }

  private void copyPending(IntList pending, int[] copies, AigBuilder builder) {
    while (!pending.isEmpty()) {
      int node = pending.last();
      int a = fanin0(node);
      int b = fanin1(node);
      if (copies[node] != Literal.NONE) {
        pending.pop();
      } else if (copies[Literal.node(a)] == Literal.NONE) {
        pending.add(Literal.node(a));
      } else if (copies[Literal.node(b)] == Literal.NONE) {
        pending.add(Literal.node(b));
      } else {
        copies[node] = builder.and(Literal.translate(a, copies), Literal.translate(b, copies));
      }
    }
  }

  /**
   * Takes a gate out and queues its fanouts. An extra reference keeps the successor alive until
   * they have moved.
   */
  private void retire(int gate, int successor) {
    references[Literal.node(successor)]++;
    successors[gate] = successor + 1;
    retired.add(gate);
    int a = Literal.node(fanin0(gate));
    int b = Literal.node(fanin1(gate));
    detach(gate);
    dropIfUnused(a);
    dropIfUnused(b);
  }

  private void moveFanouts(int gate, Listener listener) {
    int successor = current(Literal.of(gate));
    listener.replaced(gate, successor);
    for (int edge = firstEdge(gate); edge != NO_EDGE; edge = firstEdge(gate)) {
      int fanout = fanout(edge);
      int moved = successor ^ (fanins[edge] & 1);
      int other = fanins[edge ^ 1];
      int existing = find(moved, other);
      if (existing == Literal.NONE) {
        detach(fanout);
        attach(fanout, moved, other);
      } else {
        retire(fanout, existing);
      }
    }
    references[Literal.node(current(successor))] += references[gate];
    references[gate] = 0;
  }

  private void attach(int gate, int a, int b) {
    fanins[2 * gate] = Math.min(a, b);
    fanins[2 * gate + 1] = Math.max(a, b);
    for (int edge = 2 * gate; edge < 2 * gate + 2; edge++) {
      references[Literal.node(fanins[edge])]++;
      fanouts.add(Literal.node(fanins[edge]), edge);
    }
    hash(gate);
  }

  private void detach(int gate) {
    unhash(gate);
    for (int edge = 2 * gate; edge < 2 * gate + 2; edge++) {
      references[Literal.node(fanins[edge])]--;
      fanouts.remove(Literal.node(fanins[edge]), edge);
      fanins[edge] = 0;
    }
  }

  private void hash(int gate) {
    int bucket = bucket(fanin0(gate), fanin1(gate));
    nextInBucket[gate] = buckets[bucket];
    buckets[bucket] = gate;
  }

  private void unhash(int gate) {
    int bucket = bucket(fanin0(gate), fanin1(gate));
    int before = buckets[bucket];
    if (before == gate) {
      buckets[bucket] = nextInBucket[gate];
      return;
    }
    while (nextInBucket[before] != gate) {
      before = nextInBucket[before];
    }
    nextInBucket[before] = nextInBucket[gate];
  }

  private int bucket(int low, int high) {
    return Hashing.place(low, high, buckets.length);
  }

  private void reserve(int nodes) {
    fanins = Arrays.copyOf(fanins, 2 * nodes);
    references = Arrays.copyOf(references, nodes);
    successors = Arrays.copyOf(successors, nodes);
    fanouts.reserve(nodes);
    nextInBucket = new int[nodes];
    buckets = new int[2 * Integer.highestOneBit(nodes)];
    for (int gate = firstGate(); gate < end; gate++) {
      if (isLive(gate)) {
        hash(gate);
      }
    }
  }
}
