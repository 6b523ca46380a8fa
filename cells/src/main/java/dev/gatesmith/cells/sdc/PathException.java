package dev.gatesmith.cells.sdc;

import java.util.Comparator;
import java.util.Set;

/**
 * A timing exception on the paths between two sets of ports, registers and clocks.
 *
 * @param from empty for any start
 * @param to empty for any end
 * @param value a delay or a number of cycles
 * @param specificity decides between exceptions of one kind: a start point outweighs an end point,
 *     and either outweighs any clocks
 */
record PathException(
    Kind kind, Set<SdcObject> from, Set<SdcObject> to, double value, int specificity) {
  /** Of two exceptions on one path, the greater applies. */
  static final Comparator<PathException> PRECEDENCE =
      Comparator.comparingInt((PathException exception) -> exception.kind.rank)
          .thenComparingInt(PathException::specificity)
          .thenComparingDouble(exception -> -exception.value);

  enum Kind {
    MULTICYCLE_OF_CAPTURE_CLOCK(0),
    MULTICYCLE_OF_LAUNCH_CLOCK(0),
    MAX_DELAY(1),
    MAX_DELAY_WITHOUT_LATENCY(1),
    FALSE_PATH(2);

    private final int rank;

    Kind(int rank) {
      this.rank = rank;
    }
  }

  /** What a later exception must share to replace this one. */
  record Scope(int rank, Set<SdcObject> from, Set<SdcObject> to) {}

  PathException(Kind kind, Set<SdcObject> from, Set<SdcObject> to, double value) {
    this(
        kind,
        from,
        to,
        value,
        (isPoint(from) ? 8 : from.isEmpty() ? 0 : 2) + (isPoint(to) ? 4 : to.isEmpty() ? 0 : 1));
  }

  boolean isMaxDelay() {
    return kind == Kind.MAX_DELAY || kind == Kind.MAX_DELAY_WITHOUT_LATENCY;
  }

  Scope scope() {
    return new Scope(kind.rank, from, to);
  }

  private static boolean isPoint(Set<SdcObject> objects) {
    return objects.stream().anyMatch(object -> object.kind() != SdcObject.Kind.CLOCK);
  }
}
