package dev.gatesmith.verify.sat;

/** The decision candidates in VSIDS order: nodes in many recent conflicts come first. */
final class ActivityHeap {
  private static final double DECAY = 0.95;
  private static final double RESCALE_ABOVE = 1e100;

  private final double[] activities;

  /** A binary heap from position 1, so that position 0 means absent. */
  private final int[] heap;

  private final int[] positions;
  private final int[] known;
  private int knownCount;
  private int size;
  private double increment = 1;

  ActivityHeap(int capacity) {
    activities = new double[capacity];
    heap = new int[capacity + 1];
    positions = new int[capacity];
    known = new int[capacity];
  }

  /** Until a conflict bumps them, nodes rank in the order in which they were introduced. */
  void introduce(int node) {
    if (!knows(node)) {
      known[knownCount++] = node;
      activities[node] = 1.0 / (knownCount + 1);
    }
  }

  boolean knows(int node) {
    return activities[node] > 0;
  }

  boolean isEmpty() {
    return size == 0;
  }

  void add(int node) {
    if (positions[node] == 0) {
      siftUp(node, ++size);
    }
  }

  int removeFirst() {
    int first = heap[1];
    int last = heap[size--];
    if (size > 0) {
      siftDown(last);
    }
    positions[first] = 0;
    return first;
  }

  void bump(int node) {
    activities[node] += increment;
    if (positions[node] != 0) {
      siftUp(node, positions[node]);
    }
  }

  void decay() {
    increment /= DECAY;
    if (increment > RESCALE_ABOVE) {
      for (int i = 0; i < knownCount; i++) {
        activities[known[i]] = Math.max(Double.MIN_NORMAL, activities[known[i]] / increment);
      }
      increment = 1;
    }
  }

  /** Forgets every node. */
  void clear() {
    for (int i = 0; i < knownCount; i++) {
      activities[known[i]] = 0;
      positions[known[i]] = 0;
    }
    knownCount = 0;
    size = 0;
    increment = 1;
  }

  private void siftUp(int node, int from) {
    double activity = activities[node];
    int position = from;
    while (position > 1 && activities[heap[position >> 1]] < activity) {
      put(heap[position >> 1], position);
      position >>= 1;
    }
    put(node, position);
  }

  private void siftDown(int node) {
    double activity = activities[node];
    int position = 1;
    for (int child = 2; child <= size; child = 2 * position) {
      if (child < size && activities[heap[child + 1]] > activities[heap[child]]) {
        child++;
      }
      if (activities[heap[child]] <= activity) {
        break;
      }
      put(heap[child], position);
      position = child;
    }
    put(node, position);
  }

  private void put(int node, int position) {
    heap[position] = node;
    positions[node] = position;
  }
}
