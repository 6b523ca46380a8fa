package dev.gatesmith.approx.network;

import dev.gatesmith.approx.problem.Cost;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A mutable graph with every node's values on a sample. A trial change is simulated incrementally
 * in spare rows, only as far as it alters values, and can then be committed or forgotten.
 *
 * <p>Each node has an array of its own, because only then does the JIT compiler vectorize the
 * loops.
 */
public final class Network {
  private static final int WORK_PER_ROW = 12;
  private static final int WORDS_PER_WORK = 4;
  private static final long[] NO_ROW = {};

  public final TargetNode target;
  public Wiring wiring;

  /** The wiring after the change last given to {@link #rewire}. */
  public Wiring rewired;

  /** In nanoseconds, roughly. */
  public long work;

  private final int words;
  private final long[][] values;

  /** Like {@link #values}, but with the rows that the change being tried has altered. */
  private final long[][] rows;

  private final IntList altered = new IntList();

  /** Row {@code i} holds the trial values of the node that was altered {@code i}th. */
  private final long[][] spareRows;

  private final IntList spareNodes = new IntList();
  private long[] targetRow = NO_ROW;

  /** Allocates room for the graph to grow by a third. */
  public Network(Aig graph, int words, Cost.Kind kind) {
    int capacity = graph.nodeCount() + graph.gateCount() / 3 + 2 * LocalChange.MAX_GATES;
    this.words = words;
    target = new TargetNode(capacity);
    wiring = new Wiring(graph, capacity, kind);
    rewired = new Wiring(graph, capacity, kind);
    values = new long[capacity][];
    rows = new long[capacity][];
    spareRows = new long[capacity + 1][];
    Arrays.fill(values, NO_ROW);
    Arrays.fill(spareRows, NO_ROW);
  }

  /** Simulates the graph, in the rows of a network that is no longer needed if there is one. */
  public void simulate(long[][] inputs, @Nullable Network old) {
    if (old != null) {
      int reusable = Math.min(values.length, old.values.length);
      System.arraycopy(old.values, 0, values, 0, reusable);
      System.arraycopy(old.spareRows, 0, spareRows, 0, reusable);
    }
    values[0] = allocated(values[0]);
    System.arraycopy(inputs, 0, values, 1, inputs.length);
    System.arraycopy(values, 0, rows, 0, rows.length);
    for (int i = 0; i < wiring.gateCount; i++) {
      int gate = wiring.order[i];
      values[gate] = allocated(values[gate]);
      rows[gate] = values[gate];
      and(values[gate], wiring.fanins0[gate], wiring.fanins1[gate], 0, words);
    }
    listSpareNodes();
  }

  public long[] values(int literal) {
    return values[Literal.node(literal)];
  }

  public boolean hasRoom() {
    return spareNodes.size() >= LocalChange.MAX_GATES;
  }

  int spareNode(int index) {
    return spareNodes.get(index);
  }

  /** The values of an output's node under the change being tried; the output may negate them. */
  public long[] outputRow(int output) {
    return output == target.output && targetRow != NO_ROW
        ? targetRow
        : rows[Literal.node(wiring.outputs[output])];
  }

  public boolean isAltered(int output) {
    return outputRow(output) != values(wiring.outputs[output]);
  }

  public void rewire(LocalChange change) {
    rewired.copyChanged(wiring, target, change);
    work += 5L * wiring.gateCount;
  }

  /** Tries the negation of the target on some words. */
  public void flip(int from, int to) {
    forgetTrial();
    propagate(Literal.of(target.node, true), from, to);
  }

  /** Tries a change on some words. */
  public void attempt(LocalChange change, int from, int to) {
    forgetTrial();
    for (int i = 0; i < change.gateCount; i++) {
      int gate = change.nodes[i];
      values[gate] = allocated(values[gate]);
      rows[gate] = values[gate];
      and(values[gate], change.fanins0[i], change.fanins1[i], from, to);
    }
    propagate(change.result, from, to);
  }

  /** Keeps the change that was last rewired, and attempted on every word. */
  public void commit() {
    // The target keeps its own values, since the change may still read it.
    for (int i = 1; i < altered.size(); i++) {
      int gate = altered.get(i);
      long[] old = values[gate];
      values[gate] = spareRows[i];
      spareRows[i] = old;
    }
    forgetTrial();
    Wiring old = wiring;
    wiring = rewired;
    rewired = old;
    listSpareNodes();
  }

  public void forgetTrial() {
    while (!altered.isEmpty()) {
      int node = altered.pop();
      rows[node] = values[node];
    }
    targetRow = NO_ROW;
  }

  private void propagate(int replacement, int from, int to) {
    if (!alters(target.node, replacement, replacement, from, to)) {
      return;
    }
    if (target.output != TargetNode.NO_OUTPUT) {
      targetRow = rows[target.node];
      rows[target.node] = values[target.node];
    }
    for (int i = 0; i < target.coneCount; i++) {
      int gate = target.cone[i];
      int a = wiring.fanins0[gate];
      int b = wiring.fanins1[gate];
      if (rows[Literal.node(a)] != values(a) || rows[Literal.node(b)] != values(b)) {
        alters(gate, a, b, from, to);
      }
    }
    work += 2L * target.coneCount;
  }

  /** Gives a node the AND of two literals as its trial values, unless those are its own. */
  private boolean alters(int node, int a, int b, int from, int to) {
    long[] row = allocated(spareRows[altered.size()]);
    spareRows[altered.size()] = row;
    and(row, a, b, from, to);
    if (Arrays.equals(row, from, to, values[node], from, to)) {
      return false;
    }
    rows[node] = row;
    altered.add(node);
    return true;
  }

  private void and(long[] result, int a, int b, int from, int to) {
    long[] rowA = rows[Literal.node(a)];
    long[] rowB = rows[Literal.node(b)];
    long negateA = Literal.negationMask(a);
    long negateB = Literal.negationMask(b);
    for (int word = from; word < to; word++) {
      result[word] = (rowA[word] ^ negateA) & (rowB[word] ^ negateB);
    }
    work += WORK_PER_ROW + (to - from) / WORDS_PER_WORK;
  }

  private long[] allocated(long[] row) {
    return row == NO_ROW ? new long[words] : row;
  }

  private void listSpareNodes() {
    spareNodes.clear();
    for (int node = wiring.inputCount + 1; node < values.length && !hasRoom(); node++) {
      if (wiring.references[node] == 0) {
        spareNodes.add(node);
      }
    }
  }
}
