package dev.gatesmith.agents.mapping.propose;

import dev.gatesmith.agents.llm.Reply;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;

/**
 * Counts replies in a row that are cut off, empty or refused. A streak of them means that the model
 * or its limits are wrong for the job, and that more requests would only cost tokens. Thread-safe.
 */
final class UnusableReplies {
  private static final int MAX_STREAK = 5;

  private final Set<String> faults = new LinkedHashSet<>();
  private int streak;
  private boolean wasEverUsable;

  synchronized void add(Reply reply) {
    String fault =
        switch (reply.usage().ending()) {
          case CUT_OFF -> "cut off at the limit on reply tokens";
          case REFUSED -> "refused";
          case COMPLETE -> reply.answer().isBlank() ? "empty" : "";
        };
    if (fault.isEmpty()) {
      streak = 0;
      faults.clear();
      wasEverUsable = true;
    } else {
      streak++;
      faults.add(fault);
    }
  }

  /** The reason to stop asking, once the streak is long enough. */
  synchronized Optional<String> longStreak() {
    return streak >= MAX_STREAK
        ? Optional.of(streak + " replies in a row were " + String.join(" or ", faults))
        : Optional.empty();
  }

  /** What was wrong, if there were replies and none was usable. */
  synchronized Optional<String> allUnusable() {
    return streak > 0 && !wasEverUsable
        ? Optional.of("every candidate's reply was " + String.join(" or ", faults))
        : Optional.empty();
  }
}
