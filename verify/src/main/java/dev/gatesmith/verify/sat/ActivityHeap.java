package dev.gatesmith.verify.sat;

/** The nodes that wait for a decision; those in many recent conflicts come first. */
final class ActivityHeap {
  private static final double DECAY = 0.95;
  private static final double RESCALE_ABOVE = 1e100;

  private final double[] activities;

  /** A binary heap from place 1, so that place 0 means absent. */
  private final int[] heap;

  private final int[] places;
  private final int[] known;
  private int knownCount;
  private int size;
  private double increment = 1;

  ActivityHeap(int capacity) {
    activities = new double[capacity];
    heap = new int[capacity + 1];
    places = new int[capacity];
    known = new int[capacity];
  }

  /** Until conflicts say otherwise, nodes rank in the order in which they were introduced. */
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
    if (places[node] == 0) {
      rise(node, ++size);
    }
  }

  int removeFirst() {
    int first = heap[1];
    int last = heap[size--];
    if (size > 0) {
      sink(last);
    }
    places[first] = 0;
    return first;
  }

  void bump(int node) {
    activities[node] += increment;
    if (places[node] != 0) {
      rise(node, places[node]);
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
      places[known[i]] = 0;
    }
    knownCount = 0;
    size = 0;
    increment = 1;
  }

  private void rise(int node, int from) {
    double activity = activities[node];
    int place = from;
    while (place > 1 && activities[heap[place >> 1]] < activity) {
      put(heap[place >> 1], place);
      place >>= 1;
    }
    put(node, place);
  }

  private void sink(int node) {
    double activity = activities[node];
    int place = 1;
    for (int child = 2; child <= size; child = 2 * place) {
      if (child < size && activities[heap[child + 1]] > activities[heap[child]]) {
        child++;
      }
      if (activities[heap[child]] <= activity) {
        break;
      }
      put(heap[child], place);
      place = child;
    }
    put(node, place);
  }

  private void put(int node, int place) {
    heap[place] = node;
    places[node] = place;
  }
}
