package dev.gatesmith.approx.accelerator.strategy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The designs that no other beats in gates and error together, and if wanted in depth too. */
public final class DesignFront {
  private final ToDoubleFunction<Design> error;
  private final boolean countsDepth;
  private final List<Design> members = new ArrayList<>();

  DesignFront(ToDoubleFunction<Design> error, boolean countsDepth) {
    this.error = error;
    this.countsDepth = countsDepth;
  }

  /** Returns whether the design became a member. */
  boolean add(Design design) {
    for (Design member : members) {
      if (dominates(member, design)) {
        return false;
      }
    }
    members.removeIf(member -> dominates(design, member));
    return members.add(design);
  }

  /** The fewest gates first. */
  public List<Design> members() {
    return members.stream()
        .sorted(Comparator.comparingInt(Design::gates).thenComparingDouble(error))
        .toList();
  }

  /** The member with the fewest gates whose normalized error is at most this. */
  public Optional<Design> bestWithin(double limit) {
    return members().stream().filter(member -> error.applyAsDouble(member) <= limit).findFirst();
  }

  private boolean dominates(Design one, Design other) {
    return one.gates() <= other.gates()
        && (!countsDepth || one.depth() <= other.depth())
        && error.applyAsDouble(one) <= error.applyAsDouble(other);
  }
}
