package dev.gatesmith.mapper.match;

import dev.gatesmith.cells.library.LibraryCell;
import java.util.List;

/**
 * A cell's input pins ordered into slots. Symmetric pins form a group of adjacent slots, fastest
 * first.
 */
final class Pinout {
  final LibraryCell cell;
  final double area;

  /** For each slot: its pin, that pin's delay, and where its group starts and ends. */
  final int[] pins;

  final double[] delays;
  final int[] groupStarts;
  final int[] groupEnds;
  final double leastDelay;
  final double greatestDelay;

  Pinout(LibraryCell cell, List<int[]> groups, Units units) {
    this.cell = cell;
    area = units.scaledArea(cell.area());
    pins = new int[cell.inputCount()];
    delays = new double[pins.length];
    groupStarts = new int[pins.length];
    groupEnds = new int[pins.length];
    int end = 0;
    for (int[] group : groups) {
      int start = end;
      for (int pin : group) {
        groupStarts[end] = start;
        groupEnds[end] = start + group.length;
        insert(pin, units.scaledTime(cell.delays().get(pin)), start, end++);
      }
    }
    double least = pins.length == 0 ? 0 : Double.POSITIVE_INFINITY;
    double greatest = 0;
    for (double delay : delays) {
      least = Math.min(least, delay);
      greatest = Math.max(greatest, delay);
    }
    leastDelay = least;
    greatestDelay = greatest;
  }

  private void insert(int pin, double delay, int start, int end) {
    int slot = end;
    for (; slot > start && delays[slot - 1] > delay; slot--) {
      pins[slot] = pins[slot - 1];
      delays[slot] = delays[slot - 1];
    }
    pins[slot] = pin;
    delays[slot] = delay;
  }
}
