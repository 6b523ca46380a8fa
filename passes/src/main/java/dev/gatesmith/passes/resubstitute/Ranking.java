package dev.gatesmith.passes.resubstitute;

/** Keeps the few items with the highest scores, best first; among equals, the earliest. */
final class Ranking {
  private final int[] items;
  private final int[] scores;
  private int size;

  Ranking(int capacity) {
    items = new int[capacity];
    scores = new int[capacity];
  }

  int size() {
    return size;
  }

  int item(int rank) {
    return items[rank];
  }

  int score(int rank) {
    return scores[rank];
  }

  void clear() {
    size = 0;
  }

  void add(int item, int score) {
    if (size < items.length) {
      size++;
    } else if (score <= scores[size - 1]) {
      return;
    }
    int rank = size - 1;
    for (; rank > 0 && scores[rank - 1] < score; rank--) {
      items[rank] = items[rank - 1];
      scores[rank] = scores[rank - 1];
    }
    items[rank] = item;
    scores[rank] = score;
  }
}
