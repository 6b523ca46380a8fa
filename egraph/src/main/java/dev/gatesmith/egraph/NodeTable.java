package dev.gatesmith.egraph;

import static dev.gatesmith.egraph.EGraph.NONE;

import dev.gatesmith.circuit.edit.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The nodes of an e-graph in flat arrays, and the hash-cons that finds one by its parts. */
final class NodeTable {
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private final List<Operator> operators = new ArrayList<>();
  private long[] payloads = new long[16];
  private final IntList childrenEnd = new IntList();
  private final IntList children = new IntList();
  private final IntList replacedBy = new IntList();
  private final IntList hashes = new IntList();
  private final IntList nextInBucket = new IntList();
  private int[] buckets = emptyBuckets(16);

  int lookUp(Operator operator, long payload, int[] parts) {
    int node = buckets[hash(operator, payload, parts) & (buckets.length - 1)];
    while (node != NONE && !hasParts(node, operator, payload, parts)) {
      node = nextInBucket.get(node);
    }
    return node;
  }

  int add(Operator operator, long payload, int[] parts) {
    int node = operators.size();
    if (node == payloads.length) {
      grow();
    }
    operators.add(operator);
    payloads[node] = payload;
    for (int part : parts) {
      children.add(part);
    }
    childrenEnd.add(children.size());
    replacedBy.add(node);
    hashes.add(hash(operator, payload, parts));
    nextInBucket.add(NONE);
    link(node);
    return node;
  }

  /** Renames a node's children. Returns the node, or an identical one that now stands for it. */
  int rehash(int node, int[] parts) {
    unlink(node);
    for (int index = 0; index < parts.length; index++) {
      children.set(childrenStart(node) + index, parts[index]);
    }
    int twin = lookUp(operator(node), payloads[node], parts);
    if (twin != NONE) {
      replacedBy.set(node, twin);
      return twin;
    }
    hashes.set(node, hash(operator(node), payloads[node], parts));
    link(node);
    return node;
  }

  int representative(int node) {
    int at = node;
    while (replacedBy.get(at) != at) {
      replacedBy.set(at, replacedBy.get(replacedBy.get(at)));
      at = replacedBy.get(at);
    }
    return at;
  }

  Operator operator(int node) {
    return operators.get(node);
  }

  long payload(int node) {
    return payloads[node];
  }

  int arity(int node) {
    return childrenEnd.get(node) - childrenStart(node);
  }

  int child(int node, int index) {
    return children.get(childrenStart(node) + index);
  }

  private int childrenStart(int node) {
    return node == 0 ? 0 : childrenEnd.get(node - 1);
  }

  private boolean hasParts(int node, Operator operator, long payload, int[] parts) {
    boolean same =
        payloads[node] == payload && operator(node).equals(operator) && arity(node) == parts.length;
    for (int index = 0; same && index < parts.length; index++) {
      same = child(node, index) == parts[index];
    }
    return same;
  }

  private void link(int node) {
    int bucket = hashes.get(node) & (buckets.length - 1);
    nextInBucket.set(node, buckets[bucket]);
    buckets[bucket] = node;
  }

  private void unlink(int node) {
    int bucket = hashes.get(node) & (buckets.length - 1);
    int before = buckets[bucket];
    if (before == node) {
      buckets[bucket] = nextInBucket.get(node);
      return;
    }
    while (nextInBucket.get(before) != node) {
      before = nextInBucket.get(before);
    }
    nextInBucket.set(before, nextInBucket.get(node));
  }

  private void grow() {
    payloads = Arrays.copyOf(payloads, 2 * payloads.length);
    buckets = emptyBuckets(payloads.length);
    for (int node = 0; node < operators.size(); node++) {
      if (replacedBy.get(node) == node) {
        link(node);
      }
    }
  }

  private static int[] emptyBuckets(int count) {
    int[] empty = new int[count];
    Arrays.fill(empty, NONE);
    return empty;
  }

  private static int hash(Operator operator, long payload, int[] parts) {
    long hash = (operator.name().hashCode() * GOLDEN_RATIO + payload) * GOLDEN_RATIO;
    for (int part : parts) {
      hash = (hash + part) * GOLDEN_RATIO;
    }
    return (int) (hash >>> 32);
  }
}
