package dev.gatesmith.circuit.edit;

import java.util.Arrays;

/** A growing list of integers that also serves as the stack of a graph traversal. */
public final class IntList {
  private int[] items = new int[16];
  private int size;

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public int get(int index) {
    return items[index];
  }

  public void set(int index, int item) {
    items[index] = item;
  }

  public int last() {
    return items[size - 1];
  }

  public void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size++] = item;
  }

  public int pop() {
    return items[--size];
  }

  /** Where an item is in a sorted list, or a negative number as {@code binarySearch} gives. */
  public int search(int item) {
    return Arrays.binarySearch(items, 0, size, item);
  }

  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }

  public void clear() {
    size = 0;
  }
}
